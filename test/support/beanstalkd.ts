import { startDaemon } from "./daemon.ts";
import { freePort } from "./loopback-server.ts";
import { beanstalkdPath } from "./tools.ts";

/** A beanstalkd with no binlog, on a free loopback port. */
export async function startBeanstalkd(extraArgs = []) {
  if (!beanstalkdPath) throw new Error("beanstalkd is not on PATH. On Debian: apt-get install beanstalkd");
  const host = "127.0.0.1";
  const port = await freePort();
  const launch = () => startDaemon(beanstalkdPath, ["-l", host, "-p", port, ...extraArgs], { host, port });
  let daemon = await launch();
  return {
    url: `${host}:${port}`,
    port,
    /** Starts it again on the same port, with no jobs, whether or not it was still running. */
    async restart() {
      await daemon.kill();
      daemon = await launch();
    },
    /** SIGUSR1 makes it refuse new jobs, and SIGSTOP makes it stop answering. */
    signal: (signal) => daemon.signal(signal),
    kill: () => daemon.kill(),
    close: () => daemon.kill(),
  };
}
