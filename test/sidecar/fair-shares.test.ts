import { expect, test } from "vitest";
import { PlayerRota } from "../../sidecar/jobs/player-rota.ts";
import { fairShares } from "../../sidecar/threads/solver.ts";

test("a player with many solves gets no more time than a player with one", () => {
  expect(fairShares([["ann"], ["ann"], ["ann", "ann"], ["ann", "bo"], ["cy"]])).toEqual([
    0.25, 0.25, 0.25, 1.25, 1,
  ]);
});

test("a player with many matches to analyse gets no more turns than a player with one, and all are finished", () => {
  const rota = new PlayerRota();
  const left = { a1: 3, a2: 3, a3: 3, a4: 3, b1: 3 };
  const queue = Object.keys(left);
  const turns = [];
  for (const match of queue) {
    if (!rota.begin(match[0], match)) continue;
    turns.push(match);
    const next = rota.end(match[0], match, --left[match] > 0);
    if (next !== undefined) queue.push(next);
  }
  expect(turns.lastIndexOf("b1")).toBeLessThan(9);
  expect(Object.values(left)).toEqual([0, 0, 0, 0, 0]);
});

test("while one of a player's jobs runs, their others wait, and nobody else's does", () => {
  const rota = new PlayerRota();
  const begun = ["a1", "a2", "b1"].map((match) => rota.begin(match[0], match));
  expect(begun).toEqual([true, false, true]);
  expect([rota.end("a", "a1", true), rota.holderOf("a2"), rota.end("b", "b1", false)]).toEqual([
    "a2",
    "a",
    undefined,
  ]);
});
