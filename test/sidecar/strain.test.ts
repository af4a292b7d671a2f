import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Strain } from "../../sidecar/strain.ts";

beforeEach(() => void vi.useFakeTimers({ toFake: ["performance"] }));
afterEach(() => void vi.useRealTimers());

function after({ quick, slow, player = undefined }) {
  const strain = new Strain();
  for (let answer = 0; answer < quick + slow; answer++)
    strain.noteAnswer(player ?? String(answer), answer < quick ? 5 : 100);
  vi.advanceTimersByTime(500);
  return strain;
}

test.each([
  ["many quick answers with a few slow ones", { quick: 80, slow: 20 }],
  ["a few tables on a slow machine", { quick: 0, slow: 19 }],
  ["one player's many slow answers", { quick: 0, slow: 100, player: "flat out" }],
])("%s hold no match back", (_, answers) => {
  expect(after(answers).room).toBe(Number.POSITIVE_INFINITY);
});

test("many slow answers stop new matches, which then start a few at a time, and later freely", () => {
  const strain = after({ quick: 75, slow: 25 });
  expect(strain.room).toBe(0);
  vi.advanceTimersByTime(3000);
  expect(strain.room).toBe(5);
  for (let start = 0; start < 5; start++) strain.noteStart();
  expect(strain.room).toBe(0);
  vi.advanceTimersByTime(500);
  expect(strain.room).toBe(5);
  vi.advanceTimersByTime(30_000);
  expect([strain.room, strain.isCautious]).toEqual([Number.POSITIVE_INFINITY, false]);
});
