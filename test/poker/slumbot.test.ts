import * as fc from "fast-check";
import { expect, test } from "vitest";
import { makeBetting, parseBetting } from "../../core/poker/notation/action.ts";
import { makeSlumbotBetting, parseSlumbotBetting } from "../../core/poker/notation/slumbot.ts";
import { HEADS_UP, randomPlay } from "../support/games.ts";

test.each([
  ["b200c/kb200c/kk/kk", "r200c/cr400c/cc/cc"],
  ["ck/", "cc/"],
  ["b20000c///", "r20000c///"],
  ["f", "f"],
  ["b200b20000f", "r200r20000f"],
])("%s is %s", (slumbot, acpc) => {
  expect(makeSlumbotBetting(HEADS_UP, parseBetting(HEADS_UP, acpc))).toBe(slumbot);
  for (const text of [slumbot, slumbot.replace(/\/+$/, "")])
    expect(makeBetting(HEADS_UP, parseSlumbotBetting(HEADS_UP, text))).toBe(acpc);
});

test.each([
  ["k", "Illegal check"],
  ["cc", "Illegal call"],
  ["cf", "Illegal fold"],
  ["b199", "from 200 to 20000"],
  ["b200c/b19801", "from 100 to 19800"],
  ["b20000b20000", "only a call or a fold"],
  ["r200", "is not an action"],
  ["fc", "The hand is over"],
])("%s is refused", (text, message) => {
  expect(() => parseSlumbotBetting(HEADS_UP, text)).toThrow(message);
});

test("any hand's betting reads back as itself", async () => {
  const property = fc.property(fc.nat(), (seed) => {
    for (const { betting } of randomPlay(HEADS_UP, seed))
      expect(parseSlumbotBetting(HEADS_UP, makeSlumbotBetting(HEADS_UP, betting))).toEqual(betting);
  });
  await fc.assert(property, { seed: 1 });
});
