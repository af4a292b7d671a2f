import { pino } from "pino";
import { afterAll, beforeAll, describe, test } from "vitest";
import { parseBeanstalkUrl } from "../../../sidecar/queue/address.ts";
import { BeanstalkQueue } from "../../../sidecar/queue/beanstalk.ts";
import { MemoryQueue } from "../../../sidecar/queue/memory.ts";
import { QueueUnavailableError } from "../../../sidecar/queue/queue.ts";
import { startBeanstalkd } from "../../support/beanstalkd.ts";
import { beanstalkdPath } from "../../support/tools.ts";

const USUAL = { priority: 10, timeToRun: 60 };

describe.concurrent.each(["memory", "beanstalkd"])("the queue in %s", (kind) => {
  let server;
  let tubes = 0;
  beforeAll(async () => {
    if (kind === "beanstalkd" && beanstalkdPath) server = await startBeanstalkd();
  });
  afterAll(() => server?.close());

  /** Each test has a queue and a tube to itself. */
  const it = (name, body) =>
    test.skipIf(kind === "beanstalkd" && !beanstalkdPath)(name, ({ expect, onTestFinished }) => {
      const queue = server
        ? new BeanstalkQueue(parseBeanstalkUrl(server.url), pino({ enabled: false }))
        : new MemoryQueue();
      onTestFinished(() => queue.close());
      const tube = `tube-${tubes++}`;
      return body({
        expect,
        queue,
        tube,
        put: (text, options = {}) => queue.put(tube, text, { ...USUAL, ...options }),
        reserve: (signal = new AbortController().signal) => queue.reserve(tube, signal),
        counts: async () => (await queue.counts()).find((each) => each.tube === tube),
      });
    });

  it("gives a tube's most urgent job first, then its oldest", async ({ expect, queue, put, reserve }) => {
    await queue.put("other", "x", { ...USUAL, priority: 0 });
    for (const [body, priority] of Object.entries({ c: 9, a: 1, d: 9, b: 5 })) await put(body, { priority });
    for (const body of "abcd") expect((await reserve()).body).toBe(body);
  });

  it("clears one tube of all but its reserved jobs", async ({
    expect,
    queue,
    tube,
    put,
    reserve,
    counts,
  }) => {
    await queue.put(`${tube}-other`, "kept", USUAL);
    for (const body of ["buried", "reserved", "ready"]) await put(body);
    await put("delayed", { delay: 60 });
    await (await reserve()).bury(0);
    await reserve();
    expect(await queue.clear(tube)).toBe(3);
    expect(await counts()).toEqual({ tube, ready: 0, delayed: 0, reserved: 1, buried: 0 });
    expect(await queue.clear(`${tube}-other`)).toBe(1);
  });

  it("hands any text to a consumer that waits, once", async ({ expect, put, reserve, counts }) => {
    const waiting = reserve();
    const body = `♠\r\nDELETED\r\n${"x".repeat(60_000)}`;
    await put(body);
    const job = await waiting;
    expect(job.body).toBe(body);
    expect(await counts()).toMatchObject({ ready: 0, reserved: 1 });
    expect([await job.delete(), await job.delete(), await job.touch()]).toEqual([true, false, false]);
    expect(await counts()).toMatchObject({ ready: 0, delayed: 0, reserved: 0, buried: 0 });
  });

  it("holds a delayed job back, even from a kick", async ({ expect, queue, tube, put, reserve, counts }) => {
    await put("much later", { priority: 0, delay: 600 });
    expect(await queue.kick(tube)).toBe(0);
    expect(await counts()).toMatchObject({ ready: 0, delayed: 1 });
    const began = performance.now();
    await put("later", { delay: 1 });
    expect((await reserve()).body).toBe("later");
    expect(performance.now() - began).toBeGreaterThan(900);
  });

  it("takes a job back when its time has run out", async ({ expect, put, reserve }) => {
    await put("slow", { timeToRun: 1 });
    const first = await reserve();
    // beanstalkd 1.12 forgets a deadline that it checks in the very microsecond, until the holder next speaks.
    const asking = setInterval(() => first.priority(), 200);
    const second = await reserve().finally(() => clearInterval(asking));
    expect([await first.touch(), await first.bury(1), await second.delete()]).toEqual([false, false, true]);
  });

  it("leaves a job with a consumer that touches it", async ({ expect, put, reserve }) => {
    await put("long", { timeToRun: 2 });
    const job = await reserve();
    const touching = setInterval(() => job.touch(), 200);
    await put("after its time", { delay: 3 });
    const next = await reserve().finally(() => clearInterval(touching));
    expect([next.body, await job.delete()]).toEqual(["after its time", true]);
  });

  it("releases a job with a new priority and a delay", async ({ expect, put, reserve, counts }) => {
    await put("a");
    await put("b");
    expect(await (await reserve()).release(11, 0)).toBe(true);
    const [b, a] = [await reserve(), await reserve()];
    expect([b.body, await b.priority(), a.body, await a.priority()]).toEqual(["b", 10, "a", 11]);
    await a.release(11, 600);
    expect(await counts()).toMatchObject({ ready: 0, delayed: 1, reserved: 1 });
  });

  it("lists buried jobs without disturbing them, and kicks them", async (context) => {
    const { expect, queue, tube, put, reserve, counts } = context;
    for (const [body, priority] of Object.entries({ a: 3, b: 2, c: 1 })) {
      await put(body);
      expect(await (await reserve()).bury(priority)).toBe(true);
    }
    const listed = await queue.buried(tube);
    expect(listed.map(({ body }) => body)).toEqual(["a", "b", "c"]);
    expect(await queue.buried(tube)).toEqual(listed);
    expect(await counts()).toMatchObject({ ready: 0, reserved: 0, buried: 3 });
    expect(await queue.kick(tube)).toBe(3);
    expect([(await reserve()).body, await queue.buried(tube)]).toEqual(["c", []]);
  });

  it("loses no job to a reserve that is called off", async ({ expect, put, reserve, counts }) => {
    const calling = new AbortController();
    const waiting = reserve(calling.signal);
    await expect.poll(counts).toBeDefined();
    calling.abort();
    await put("a");
    expect([await waiting, await reserve(calling.signal), (await reserve()).body]).toEqual([null, null, "a"]);
  });

  it("settles everything when it is closed", async ({ expect, queue, put, reserve }) => {
    await put("a");
    const job = await reserve();
    const waiting = reserve();
    await queue.close();
    expect([await waiting, await job.delete()]).toEqual([null, false]);
    await expect(put("b")).rejects.toThrow(QueueUnavailableError);
  });
});
