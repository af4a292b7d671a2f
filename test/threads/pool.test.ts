import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { ThreadPool } from "../../core/threads/pool.ts";

const TASKS = fileURLToPath(new URL("tasks.js", import.meta.url));
const meeting = (wanted) => ({ arrived: new Int32Array(new SharedArrayBuffer(4)), wanted });

function startPool(options) {
  const pool = new ThreadPool(TASKS, options);
  onTestFinished(() => pool.close());
  return pool;
}

test.each([false, true])("tasks begin in the order asked, with overlap %s", async (overlap) => {
  const pool = startPool({ overlap });
  const order = Array.from({ length: 30 }, (_, index) => index + 1);
  expect(await Promise.all(order.map(() => pool.run("next")))).toEqual(order);
  expect(pool.pending).toBe(0);
});

test("tasks run side by side on several threads", async () => {
  const pool = startPool({ threads: 2, background: true });
  const both = meeting(2);
  expect(new Set(await Promise.all([pool.run("meet", both), pool.run("meet", both)])).size).toBe(2);
});

test("a task's error keeps its name and code", async () => {
  const failed = startPool().run("fail", "odd");
  await expect(failed).rejects.toMatchObject({ message: "It failed.", name: "OddError", code: "odd" });
  await expect(startPool().run("abort")).rejects.toMatchObject({ name: "AbortError" });
});

test("aborting stops a running task and skips a waiting one, and the thread keeps its state", async () => {
  const pool = startPool();
  const stop = new AbortController();
  const alone = meeting(2);
  await pool.run("next");
  const outcomes = Promise.allSettled([
    pool.run("meet", alone, stop.signal),
    pool.run("next", null, stop.signal),
  ]);
  await expect.poll(() => alone.arrived[0]).toBe(1);
  stop.abort("enough");
  expect((await outcomes).map(({ reason }) => reason)).toEqual(["enough", "enough"]);
  await expect(pool.run("next", null, stop.signal)).rejects.toBe("enough");
  expect(await pool.run("next")).toBe(2);
});

test("a crash fails its own task, and the next one gets a new thread", async () => {
  const pool = startPool();
  const [, crashed, after] = await Promise.allSettled([pool.run("next"), pool.run("exit"), pool.run("next")]);
  expect([crashed.reason.code, after.value]).toEqual(["crashed", 1]);
});

test("closing ends a task that would never finish, and refuses later ones", async () => {
  const pool = startPool();
  const endless = pool.run("meet", meeting(2)).catch(({ code }) => code);
  await pool.close();
  expect(await endless).toBe("closed");
  await expect(pool.run("next")).rejects.toMatchObject({ code: "closed" });
});

test("a pool keeps its process alive while it has work, and no longer", async () => {
  const script = `
    import { ThreadPool } from "#built/core/threads/pool.js";
    const pool = new ThreadPool(${JSON.stringify(TASKS)}, { threads: 2 });
    await pool.run("exit").catch(() => {});
    console.log(await pool.run("next"));`;
  const { stdout } = await promisify(execFile)(process.execPath, ["--input-type=module", "-e", script], {
    timeout: 30_000,
  });
  expect(stdout).toBe("1\n");
});
