import { expect, onTestFinished, test, vi } from "vitest";
import { Changes } from "../../core/store/changes/changes.ts";

const NEVER = new AbortController().signal;

/** `read` stands for the store, and gives version 5 unless it is told otherwise. */
function watching() {
  const read = vi.fn(async () => ({ _id: "m", version: 5 }));
  const changes = new Changes(undefined, read);
  onTestFinished(() => changes.close());
  const versionAfter = async (after, signal = NEVER) =>
    (await changes.matchAfter("m", { after, signal })).version;
  return { read, versionAfter };
}

test("a waiter is woken by another request's read of a later version", async () => {
  const { read, versionAfter } = watching();
  await versionAfter(4);
  const waiting = versionAfter(5);
  read.mockResolvedValueOnce({ version: 6 });
  await versionAfter(0);
  expect(await waiting).toBe(6);
});

test("a slow read does not replace a later version", async () => {
  const { read, versionAfter } = watching();
  let finish;
  read.mockReturnValueOnce(
    new Promise((resolve) => {
      finish = resolve;
    }),
  );
  read.mockResolvedValueOnce({ version: 7 });
  const slow = versionAfter(0);
  await versionAfter(0);
  finish({ version: 6 });
  await slow;
  expect(await versionAfter(7, AbortSignal.abort())).toBe(7);
});

test("waiting again for a match that has not changed costs no read", async () => {
  const { read, versionAfter } = watching();
  for (let polls = 0; polls < 3; polls++) await versionAfter(5, AbortSignal.abort());
  expect(read).toHaveBeenCalledTimes(1);
});
