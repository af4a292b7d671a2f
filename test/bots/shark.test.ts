import { expect, test } from "vitest";
import { createBot } from "../../core/bots/create.ts";
import { drawChances } from "../../core/bots/shark/draws.ts";
import { sampleShowdowns } from "../../core/bots/shark/equity.ts";
import { sampleHoldings } from "../../core/bots/shark/holdings.ts";
import { blankNotes, readNotes } from "../../core/bots/shark/opponent-model.ts";
import { narrowRanges } from "../../core/bots/shark/ranges.ts";
import { sharkBot } from "../../core/bots/shark/shark.ts";
import { parseCards } from "../../core/poker/cards.ts";
import { parseMatchState } from "../../core/poker/notation/state.ts";
import { seededRandom } from "../../core/poker/random.ts";
import { allIn } from "../bench/bots-plans.ts";
import { HEADS_UP, shipped } from "../support/games.ts";
import { answers, playBots, shareOf } from "./tables.ts";

const SIX = shipped("holdem.nolimit.6p");
const fresh = (line, game = HEADS_UP) => answers(game, sharkBot(game, {}), line);

function equityIn(line) {
  const state = parseMatchState(HEADS_UP, `MATCHSTATE:${line}`);
  const random = seededRandom(1);
  const results = Array.from({ length: 10 }, () => {
    const holdings = sampleHoldings(HEADS_UP, [...state.hole.flat(), ...state.board], 300, random);
    const ranges = narrowRanges(HEADS_UP, state, holdings, readNotes(blankNotes(), state));
    return [...sampleShowdowns(HEADS_UP, state, ranges, random)[0].results];
  }).flat();
  return results.reduce((sum, result) => sum + (result + 1) / 2, 0) / results.length;
}

async function sharkAfter(opponent, hands) {
  const shark = sharkBot(HEADS_UP, {});
  await playBots(HEADS_UP, [shark, opponent], {
    hands,
  });
  return shark;
}

test.each([
  ["AsAh", 0.852],
  ["7c2d", 0.346],
])("before anyone acts, %s has its known equity against a random hand", (hole, known) => {
  expect(Math.abs(equityIn(`1:0::|${hole}`) - known)).toBeLessThan(0.02);
});

test("a pair is worth less the more the opponent has bet", () => {
  const [checked, bet, raised] = ["cc/cc/c", "cc/cc/r300", "r300c/r900r2700c/r8000"].map((betting) =>
    equityIn(`1:0:${betting}:|Td9d/Kc9h4s/2c`),
  );
  expect(checked).toBeGreaterThan(bet + 0.1);
  expect(bet).toBeGreaterThan(raised + 0.1);
});

test.each([
  ["a flush draw", "Ah7h", "Kh9h2c", 9],
  ["an open-ended straight draw", "8c7d", "9h6s2c", 8],
  ["a gutshot to the wheel", "Ac2d", "3h5sKc", 4],
  ["a low draw that an ace completes", "2c3d", "4h5sKc", 8],
  ["only the board's draw", "2c2d", "9h8h7h6h", 0],
])("the outs of %s are counted", (_, hole, board, outs) => {
  const cards = parseCards(board);
  const perOut = (5 - cards.length) / (50 - cards.length);
  expect(drawChances(HEADS_UP, cards)(parseCards(hole))).toBeCloseTo(outs * perOut);
});

test("it opens to a round amount, and with more hands on the button than under the gun", () => {
  expect(new Set(fresh("1:0::|AsKs"))).toEqual(new Set(["r250"]));
  expect(shareOf("f", fresh("2:0::||Kd9c|||", SIX))).toBeGreaterThan(0.9);
  expect(shareOf("r", fresh("5:0:fff:|||||Kd9c", SIX))).toBeGreaterThan(0.9);
});

test("it bets round amounts, of the same sizes for value and as a bluff", () => {
  const sizes = (hole) => {
    const given = answers(HEADS_UP, sharkBot(HEADS_UP, {}), `1:0:r250c/cc/cc/c:|${hole}/Kc9h4s/2c/Jd`, 200);
    return [...new Set(given.filter((answer) => answer !== "c"))].sort();
  };
  expect(sizes("6s5s")).toEqual(sizes("QsTs"));
  expect(sizes("QsTs")).toEqual(["r500", "r600", "r650", "r750"]);
});

test("it bluffs some of its worst hands, and checks down those of middling worth", () => {
  const bluffs = shareOf("r", fresh("1:0:r250c/cc/cc/c:|6s5s/Kc9h4s/2c/Jd"));
  expect(bluffs).toBeGreaterThan(0.1);
  expect(bluffs).toBeLessThan(0.8);
  expect(shareOf("r", fresh("1:0:r250c/cc/cc/c:|AsQd/Kc9h4s/2c/Jd"))).toBeLessThan(0.1);
});

test("it sometimes slow-plays a monster, but never when that would end the hand", () => {
  const bets = shareOf("r", fresh("1:0:r250c/c:|KsKd/Kc9h4s"));
  expect(bets).toBeGreaterThan(0.6);
  expect(bets).toBeLessThan(1);
  expect(shareOf("r", fresh("1:0:r250c/cc/cc/c:|QsTs/Kc9h4s/2c/Jd"))).toBe(1);
});

test("it calls a stranger's all-in with aces alone of these, and a habitual one's with more", async () => {
  expect(shareOf("c", fresh("0:0:r20000:AsAh|"))).toBe(1);
  expect(shareOf("f", fresh("0:0:r20000:Kd9c|"))).toBe(1);
  const wise = await sharkAfter(allIn(HEADS_UP), 100);
  expect(shareOf("c", answers(HEADS_UP, wise, "0:100:r20000:Kd9c|"))).toBe(1);
  expect(shareOf("f", answers(HEADS_UP, wise, "0:100:r20000:7c2d|"))).toBe(1);
});

test("it stops bluffing a player who always calls", async () => {
  const wise = await sharkAfter(await createBot("call", HEADS_UP), 60);
  expect(shareOf("r", answers(HEADS_UP, wise, "1:60:r250c/cc/cc/c:|6s5s/Kc9h4s/2c/Jd"))).toBe(0);
});

test("it wins at a table of simple bots", async () => {
  const game = shipped("holdem.limit.3p");
  const bots = await Promise.all(["shark", "call", "random"].map((name) => createBot(name, game)));
  const [shark, ...others] = await playBots(game, bots, { hands: 300 });
  expect(shark).toBeGreaterThan(Math.max(0, ...others));
});
