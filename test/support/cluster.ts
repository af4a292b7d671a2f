import { startBeanstalkd } from "./beanstalkd.ts";
import { runCli, startCli } from "./cli.ts";
import { startMongo } from "./mongodb.ts";

/**
 * MongoDB and beanstalkd, and real `web` and `sidecar` processes on them. `close` ends all that it started.
 * `startDatabase` may start another deployment than a standalone.
 */
export async function startCluster(settings = {}, startDatabase = startMongo) {
  const [mongo, beanstalkd] = await Promise.all([startDatabase(), startBeanstalkd()]);
  const env = { MONGODB_URI: mongo.uri, BEANSTALK_URL: beanstalkd.url, ...settings };
  const started = [];
  function launch(args, options) {
    started.push(startCli(args, { ...options, env: { ...env, ...options.env } }));
    return started.at(-1);
  }
  return {
    mongo,
    beanstalkd,
    env,
    started,
    async addWeb(options = {}, command = "web") {
      const web = launch([command, "--port", 0], options);
      return { ...web, url: (await web.waitFor(/http:\S+/))[0] };
    },
    async addSidecar(options = {}) {
      const sidecar = launch(["sidecar"], options);
      return { ...sidecar, id: (await sidecar.waitFor(/Sidecar (\w+) is running/))[1] };
    },
    /** Runs an operator's command, and gives its JSON. */
    async operate(...args) {
      const { status, stdout, stderr } = await runCli([...args, "--json"], { env });
      if (status !== 0) throw new Error(stderr);
      return JSON.parse(stdout);
    },
    async close() {
      await Promise.all(started.map((process) => process.kill()));
      await Promise.all([mongo.close(), beanstalkd.close()]);
    },
  };
}
