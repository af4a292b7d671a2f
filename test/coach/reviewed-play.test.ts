import { describe, expect, test } from "vitest";
import { HEADS_UP } from "../support/games.ts";
import { isMarkedDown, reviewPlay } from "./reviewed-play.ts";

const decisionsOf = async (bot) =>
  (await reviewPlay(HEADS_UP, bot, { hands: 40, seed: 77 })).flatMap(({ advice }) => advice);

describe("in seeded play", { timeout: 240_000 }, () => {
  test("whatever the strategy does at least a tenth of the time is fine", async () => {
    const usual = (await decisionsOf("blueprint")).filter(({ usual }) => usual);
    expect(usual.length).toBeGreaterThan(80);
    expect(usual.filter(({ grade, cost }) => grade !== "fine" || cost !== 0)).toEqual([]);
  });

  test.each([
    ["call", 0.1],
    ["shove", 0.9],
  ])("a player who can only %s is marked down in over %d of decisions", async (bot, share) => {
    const decisions = await decisionsOf(bot);
    expect(decisions.filter(isMarkedDown).length / decisions.length).toBeGreaterThan(share);
  });
});
