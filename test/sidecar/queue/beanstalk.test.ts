import { join } from "node:path";
import { createInterface } from "node:readline";
import { pino } from "pino";
import { describe, expect, onTestFinished, test } from "vitest";
import { parseBeanstalkUrl } from "../../../sidecar/queue/address.ts";
import { BeanstalkQueue } from "../../../sidecar/queue/beanstalk.ts";
import { QueueUnavailableError } from "../../../sidecar/queue/queue.ts";
import { startBeanstalkd } from "../../support/beanstalkd.ts";
import { startDaemon } from "../../support/daemon.ts";
import { serveOnLoopback } from "../../support/loopback-server.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { beanstalkdPath } from "../../support/tools.ts";

function connect(...urls) {
  const queue = new BeanstalkQueue(parseBeanstalkUrl(urls.join()), pino({ enabled: false }));
  onTestFinished(() => queue.close());
  return {
    queue,
    put: (body) => queue.put("jobs", body, { priority: 1, timeToRun: 60 }),
    reserve: () => queue.reserve("jobs", new AbortController().signal),
    watched: () =>
      expect.poll(() => queue.counts()).toContainEqual(expect.objectContaining({ tube: "jobs" })),
  };
}

async function start(args = []) {
  const server = await startBeanstalkd(args);
  onTestFinished(server.close);
  return server;
}

describe.skipIf(!beanstalkdPath)("on beanstalkd", () => {
  test("puts are refused while it is down, and a consumer waits through the restart", async () => {
    const server = await start();
    const { put, reserve, watched } = connect(server.url);
    await put("old");
    const held = await reserve();
    const waiting = reserve();
    await server.kill();
    await expect(put("lost")).rejects.toThrow(QueueUnavailableError);
    await expect(put("lost")).rejects.toThrow(
      `beanstalkd at ${server.url} cannot be reached (ECONNREFUSED).`,
    );
    await server.restart();
    await watched();
    await put("new");
    const job = await waiting;
    // The new job has the old one's id, and must not be deleted in its place.
    expect([job.body, await held.delete(), await job.delete()]).toEqual(["new", false, true]);
  });

  test.each(["SIGKILL", "SIGSTOP", "SIGUSR1"])(
    "producer and consumer fail over together after %s",
    async (signal) => {
      const [first, second] = [await start(), await start()];
      const { queue, put, reserve, watched } = connect(first.url, second.url);
      const waiting = reserve();
      await watched();
      first.signal(signal);
      const probe = () =>
        queue.put("probes", "", { priority: 1, timeToRun: 1 }).then(() => connect(second.url).queue.counts());
      await expect.poll(probe).toContainEqual(expect.objectContaining({ tube: "probes" }));
      await put("a");
      expect((await waiting).body).toBe("a");
      expect(await connect(second.url).queue.counts()).toContainEqual(
        expect.objectContaining({ reserved: 1 }),
      );
    },
  );

  test("a lone server that drains takes no jobs, and still gives out those it has", async () => {
    const server = await start();
    const { put, reserve } = connect(server.url);
    await put("a");
    server.signal("SIGUSR1");
    await expect.poll(() => put("b").catch(String)).toMatch(/^QueueUnavailableError: .* is draining/);
    expect((await reserve()).body).toBe("a");
  });

  test("a job that is too big, or a tube's bad name, is refused, and the next job is taken", async () => {
    const { queue, put, reserve } = connect((await start(["-z", 10])).url);
    await expect(put("x".repeat(11))).rejects.toThrow("A job of 11 bytes is too big");
    await expect(queue.kick("jobs\r\nquit")).rejects.toThrow("cannot be the name of a tube");
    await put("a");
    expect((await reserve()).body).toBe("a");
  });

  test("a Unix socket serves as well", async () => {
    const path = join(scratchFolder(), "b.sock");
    onTestFinished((await startDaemon(beanstalkdPath, ["-l", `unix:${path}`], { path })).kill);
    const { put, reserve } = connect(`unix:${path}`);
    await put("a");
    expect((await reserve()).body).toBe("a");
  });
});

describe("replies that a healthy beanstalkd does not give", () => {
  const USUAL = {
    use: "USING jobs",
    watch: "WATCHING 2",
    ignore: "WATCHING 1",
    put: "INSERTED 1",
    "reserve-with-timeout": "RESERVED 1 1\r\na",
  };

  /** Answers the first use of one command with `reply`, and every other as usual. */
  async function connectToOdd(command, reply) {
    const odd = new Map([[command, reply]]);
    const server = await serveOnLoopback((socket) => {
      const answer = (line) => {
        const [word] = line.split(" ");
        const text = odd.get(word) ?? USUAL[word];
        odd.delete(word);
        if (text) socket.write(`${text}\r\n`);
      };
      createInterface(socket)
        .on("line", answer)
        .on("error", () => {});
    });
    onTestFinished(server.close);
    return connect(`127.0.0.1:${server.port}`);
  }

  test.each([
    "OUT_OF_MEMORY",
    "BURIED 7",
    "INTERNAL_ERROR",
    "BAD_FORMAT",
    "EXPECTED_CRLF",
    "UNKNOWN_COMMAND",
    "HTTP/1.1 400 Bad Request",
    "OK 1\r\n{",
  ])("%j refuses one put, and the next goes through", async (reply) => {
    const { put } = await connectToOdd("put", reply);
    await expect(put("a")).rejects.toThrow(QueueUnavailableError);
    await expect(put("a")).resolves.toBeUndefined();
  });

  test.each(["TIMED_OUT", "DEADLINE_SOON", "OUT_OF_MEMORY", "INTERNAL_ERROR"])(
    "a reserve outlasts %s",
    async (reply) => {
      const { reserve } = await connectToOdd("reserve-with-timeout", reply);
      expect((await reserve()).body).toBe("a");
    },
  );

  test("a release that is answered with BURIED is not taken for done", async () => {
    const { reserve } = await connectToOdd("release", "BURIED");
    expect(await (await reserve()).release(1, 0)).toBe(false);
  });
});
