import { pino } from "pino";
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { StoreUnavailableError } from "../../../core/store/collection.ts";
import { countJobs, kickBuriedJobs, listBuriedJobs } from "../../../sidecar/jobs/inspect.ts";
import { JOB_KINDS, JOB_NAMES, tubeOf } from "../../../sidecar/jobs/kinds.ts";
import { JobWorker } from "../../../sidecar/jobs/worker.ts";
import { MemoryQueue } from "../../../sidecar/queue/memory.ts";

const ACT = { name: "act", match: "m", seat: 0, state: "MATCHSTATE:0:0::AsKd|", action: "c" };
const START = { name: "start", match: "m" };
const ANALYSE = { name: "analyse", match: "m" };

let queue;
beforeEach(() => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "setInterval", "clearInterval", "Date"] });
  queue = new MemoryQueue();
});
afterEach(async () => {
  await queue.close();
  vi.useRealTimers();
});

/** Moves the clock on, and lets the worker do all that it can at each second. */
async function pass(seconds = 0) {
  for (let second = 0; second <= seconds; second++) {
    if (second > 0) await vi.advanceTimersByTimeAsync(1000);
    for (let turn = 0; turn < 5; turn++) await new Promise(setImmediate);
  }
}

function startWorker(given = {}, sidecarId = "one") {
  const ran = [];
  const logged = [];
  const handlerOf = (name) => ({
    ...given[name],
    async run(job) {
      ran.push(job);
      return given[name]?.run(job);
    },
  });
  const handlers = Object.fromEntries(JOB_NAMES.map((name) => [name, handlerOf(name)]));
  const log = pino({}, { write: (line) => logged.push(line) });
  const worker = new JobWorker({ queue, sidecarId, log, handlers });
  worker.start();
  return { worker, ran, logged, count: (name) => ran.filter((job) => job.name === name).length };
}

/** A handler whose jobs last until `finish`. */
function slow() {
  let finish;
  const finished = new Promise((resolve) => {
    finish = () => resolve(undefined);
  });
  onTestFinished(finish);
  return { run: () => finished, finish };
}

const total = async (state) => (await countJobs(queue)).reduce((sum, tube) => sum + tube[state], 0);

test("a job runs once, then its follow-up, and nothing is left, not even a timer", async () => {
  const { worker, ran } = startWorker({ start: { run: () => ANALYSE } });
  await worker.enqueue(START);
  await pass();
  expect(ran).toEqual([START, ANALYSE]);
  expect([await total("ready"), await total("reserved"), vi.getTimerCount()]).toEqual([0, 0, 0]);
});

test("a paused sidecar leaves starts to others, and still gets its own actions", async () => {
  const [one, two] = [startWorker(), startWorker({}, "two")];
  one.worker.pause("start", true);
  for (const job of [START, ACT, START, ACT]) await one.worker.enqueue(job);
  await pass();
  expect([one.ran, two.ran]).toEqual([
    [ACT, ACT],
    [START, START],
  ]);
  await two.worker.stop();
  await one.worker.enqueue(START);
  one.worker.pause("start", false);
  await pass();
  expect([one.count("start"), two.count("start")]).toEqual([1, 2]);
});

test("a job that arrives just as its kind is paused is given back", async () => {
  const { worker, ran } = startWorker();
  const queued = worker.enqueue(START);
  worker.pause("start", true);
  await queued.then(() => pass());
  expect([ran, await total("ready")]).toEqual([[], 1]);
});

test("slow starts and analyses keep to their concurrency, are touched, and hold up no action", async () => {
  const handler = slow();
  const { worker, count } = startWorker({ start: handler, analyse: handler });
  for (let n = 0; n < 20; n++) await Promise.all([worker.enqueue(START), worker.enqueue(ANALYSE)]);
  await pass(2 * JOB_KINDS.analyse.timeToRun);
  await worker.enqueue(ACT);
  await pass();
  expect([count("start"), count("analyse"), count("act")]).toEqual([
    JOB_KINDS.start.concurrency,
    JOB_KINDS.analyse.concurrency,
    1,
  ]);
  expect(await total("reserved")).toBe(JOB_KINDS.start.concurrency + JOB_KINDS.analyse.concurrency);
  handler.finish();
  await pass(10);
  expect([count("start"), count("analyse")]).toEqual([20, 20]);
});

test("a sidecar that is behind with actions asks for no more starts", async () => {
  const act = slow();
  const { worker, count } = startWorker({ act });
  for (let n = 0; n < JOB_KINDS.act.concurrency; n++) await worker.enqueue(ACT);
  await pass();
  for (let n = 0; n < 5; n++) await worker.enqueue(START);
  await pass();
  // The reserve that was already waiting takes one.
  expect(count("start")).toBe(1);
  act.finish();
  await pass();
  expect(count("start")).toBe(5);
});

test("a failing job waits longer each time, is buried, and has all its attempts again when kicked", async () => {
  const error = new Error(`No action answers ${ACT.state} now.`);
  const began = Date.now();
  const times = [];
  const buried = vi.fn(() => Promise.reject(new Error("The store is away.")));
  const run = () => {
    times.push(Date.now() - began);
    throw error;
  };
  const { worker, logged } = startWorker({ act: { run, buried } });
  await worker.enqueue(ACT);
  await pass(30);
  expect([times, buried.mock.calls]).toEqual([[0, 1000, 3000], [[ACT, error]]]);
  expect(await listBuriedJobs(queue)).toEqual([
    { id: 1, tube: "acpc-poker.act.one", name: "act", match: "m" },
  ]);
  expect(logged.map((line) => JSON.parse(line).match)).toEqual(["m", "m", "m", "m"]);
  expect(logged.join()).not.toContain("AsKd");
  expect(await kickBuriedJobs(queue)).toBe(1);
  await pass(30);
  expect(times).toHaveLength(6);
});

test("an outage of the store uses up none of a job's attempts", async () => {
  const faults = [...Array(10).fill(new StoreUnavailableError("away")), new Error("1"), new Error("2")];
  const run = () => (faults.length > 0 ? Promise.reject(faults.shift()) : undefined);
  const { worker, ran } = startWorker({ start: { run } });
  await worker.enqueue(START);
  await pass(30);
  expect([ran.length, await total("buried"), await total("delayed")]).toEqual([13, 0, 0]);
});

test.each(["{", '{"name":"act","state":"AsKd"}', JSON.stringify(START)])(
  "the body %s is buried at once",
  async (body) => {
    const { ran, logged } = startWorker();
    await queue.put(tubeOf("act", "one"), body, { priority: 1, timeToRun: 1 });
    await pass();
    expect([ran, await total("buried"), logged.length]).toEqual([[], 1, 1]);
    expect(logged[0]).not.toContain("AsKd");
  },
);

test("stopping waits for the job in hand, queues its follow-up, and takes no other", async () => {
  const start = slow();
  const { worker, ran } = startWorker({ start: { run: () => start.run().then(() => ANALYSE) } });
  await worker.enqueue(START);
  await pass();
  const stopped = vi.fn();
  const stopping = worker.stop().then(stopped);
  await worker.enqueue(ACT);
  await pass(1);
  expect(stopped).not.toHaveBeenCalled();
  start.finish();
  await stopping;
  expect([ran, await total("reserved"), await total("ready")]).toEqual([[START], 0, 2]);
});

test("any sidecar's id makes a tube's name, and other programs' tubes are left alone", async () => {
  expect(tubeOf("act", "host:1 é")).toBe("acpc-poker.act.host(3a)1(20)(e9)");
  await queue.put("mail", "x", { priority: 1, timeToRun: 1 });
  await (await queue.reserve("mail", new AbortController().signal)).bury(1);
  expect([await countJobs(queue), await kickBuriedJobs(queue)]).toEqual([[], 0]);
});
