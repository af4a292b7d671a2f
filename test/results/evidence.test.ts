import { expect, test } from "vitest";
import { callBot, foldBot, raiseBot, randomBot } from "../../core/bots/simple.ts";
import { SHIPPED_GAMES } from "../../core/poker/shipped-games.ts";
import { resultsOf } from "../../core/results/figures/player-results.ts";
import { addDeal, addHand, newTally } from "../../core/results/figures/tally.ts";
import { verdictOf } from "../../core/results/verdict/verdict.ts";
import { HEADS_UP, shipped } from "../support/games.ts";
import { playHands } from "./logs.ts";

function plainMatch(game, bots, hands, seed) {
  const tally = newTally(bots.length);
  for (const { seats, payoffs } of playHands(game, bots, { hands, seed })) {
    addHand(tally, { seats, payoffs, estimates: {} });
  }
  return tally;
}

/** Equal bots, so moving them round the table only changes who is credited. */
function duplicateMatch(game, bots, hands, seed) {
  const tally = newTally(bots.length);
  const replays = bots.map((_, turn) =>
    playHands(game, bots, { hands, seed, botSeed: 1e6 * (turn + 1) + seed }),
  );
  for (let deal = 0; deal < hands; deal++) {
    const results = replays.map((replay, turn) => {
      const { seats, payoffs } = replay.next().value;
      return { seats: seats.map((seat) => (seat + turn) % bots.length), payoffs, estimates: {} };
    });
    addDeal(tally, results);
  }
  return tally;
}

test.each(SHIPPED_GAMES)("call against call in duplicate scores exactly zero in $name", ({ game }) => {
  const tally = duplicateMatch(game, game.blinds.map(callBot), 1000, 1);
  for (const result of resultsOf(game, tally)) {
    expect(result).toMatchObject({ hands: 1000 * game.players, total: 0, mbbPerHand: 0, ci95: null });
  }
});

test.each([2, 10, 1000])("fold against raise loses exactly 750 mbb a hand over %d hands", (hands) => {
  const tally = plainMatch(HEADS_UP, [foldBot(HEADS_UP), raiseBot(HEADS_UP)], hands, 1);
  expect(resultsOf(HEADS_UP, tally).map(({ mbbPerHand }) => mbbPerHand)).toEqual([-750, 750]);
});

// Over 1,000 matches, a true 95% falls outside 93% to 97% about once in 250 sets of seeds.
test.each([
  ["plain", "holdem.nolimit.2p.reverse_blinds", plainMatch],
  ["plain", "kuhn.limit.3p", plainMatch],
  ["duplicate", "leduc.limit.2p", duplicateMatch],
])("between equal bots, the %s interval in %s holds zero about 19 times in 20", (_, name, play) => {
  const game = shipped(name);
  const bots = game.blinds.map(() => randomBot(game));
  let held = 0;
  let alarms = 0;
  for (let seed = 0; seed < 1000; seed++) {
    const tally = play(game, bots, 60, seed);
    const [{ mbbPerHand, ci95 }] = resultsOf(game, tally);
    if (Math.abs(mbbPerHand) <= ci95) held++;
    if (verdictOf(tally).lead === "beyond_luck") alarms++;
  }
  expect(held).toBeGreaterThanOrEqual(930);
  expect(held).toBeLessThanOrEqual(970);
  expect(alarms).toBeLessThanOrEqual(70);
});
