import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Pacer } from "../../core/acpc/pacer.ts";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function pacing() {
  const sent = [];
  return { sent, pacer: new Pacer({ queue: (line) => sent.push(line), flush() {} }) };
}

test("a client that answers only its turns gets every state at once", () => {
  const { sent, pacer } = pacing();
  pacer.queue("a", false);
  pacer.queue("ab", true);
  pacer.hear("ab:c");
  for (const line of ["abc", "abcd"]) pacer.queue(line, false);
  expect(sent).toEqual(["a", "ab", "abc", "abcd"]);
});

test("one that answers every state gets the next when it has answered, and the rest if it stops", () => {
  const { sent, pacer } = pacing();
  pacer.queue("a", false);
  pacer.hear("a:c");
  for (const line of ["b", "c", "d", "e"]) pacer.queue(line, false);
  expect(sent).toEqual(["a", "b"]);
  pacer.hear("b:c");
  expect(sent).toEqual(["a", "b", "c"]);
  vi.runAllTimers();
  expect(sent).toEqual(["a", "b", "c", "d", "e"]);
});
