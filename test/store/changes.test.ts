import { expect, onTestFinished, test } from "vitest";
import { Changes } from "../../core/store/changes/changes.ts";

const NEVER = new AbortController().signal;
const at = (version) => async () => ({ _id: "m", version });

function watching() {
  const changes = new Changes();
  onTestFinished(() => changes.close());
  return changes;
}

test("a waiter is woken by another request's read of a later version", async () => {
  const changes = watching();
  await changes.matchAfter("m", 4, at(5), NEVER);
  const waiting = changes.matchAfter("m", 5, at(5), NEVER);
  await changes.matchAfter("m", 4, at(6), NEVER);
  expect((await waiting).version).toBe(6);
});

test("a slow read does not replace a later version", async () => {
  const changes = watching();
  let finish;
  const slow = changes.matchAfter(
    "m",
    0,
    () =>
      new Promise((resolve) => {
        finish = resolve;
      }),
    NEVER,
  );
  await changes.matchAfter("m", 0, at(7), NEVER);
  finish(at(6)());
  await slow;
  expect(changes.latest("m").version).toBe(7);
});

test("waiting again for a match that has not changed costs no read", async () => {
  const changes = watching();
  let reads = 0;
  const read = () => ++reads && at(5)();
  for (let polls = 0; polls < 3; polls++) await changes.matchAfter("m", 5, read, AbortSignal.abort());
  expect(reads).toBe(1);
});
