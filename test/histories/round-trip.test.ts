// What we export as PokerStars text or as PHH reads back as the same hands.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { makePhhHand } from "../../core/histories/phh/writer.ts";
import { makePokerStarsHand } from "../../core/histories/pokerstars/writer.ts";
import { replayOf } from "../../core/histories/records/replay.ts";
import { applyAction, CALL, FOLD, legalActions, raiseTo, startBetting } from "../../core/poker/betting.ts";
import { shuffler } from "../../core/poker/deal.ts";
import { boardSize } from "../../core/poker/game.ts";
import { payoffsOf } from "../../core/poker/payoffs.ts";
import { quickRandom } from "../../core/poker/quick-random.ts";
import { randomBelow } from "../../core/poker/random.ts";
import { rotatedSetup } from "../../core/poker/setup.ts";
import { shipped } from "../support/games.ts";
import { recordsIn } from "../support/histories.ts";

const RUNS = Number(process.env.FUZZ_RUNS ?? 400);
const NAMES = ["Ann", "Ann_Lee", "Zoë", "folds", "7", "Seat", "Dealt", "李", "a.b", "Total"];

function playedAtRandom(game, random) {
  const betting = startBetting(game);
  while (betting.actor !== null) {
    const { fold, raise } = legalActions(game, betting);
    const choice = randomBelow(random, 10);
    const size = raise && Math.min(raise.max, raise.min + randomBelow(random, choice === 0 ? raise.max : 9));
    applyAction(game, betting, raise && choice < 2 ? raiseTo(game, size) : fold && choice < 5 ? FOLD : CALL);
  }
  const { hole, board } = shuffler(game)(random);
  return { number: 7, betting, hole, board: board.slice(0, boardSize(game, betting.round)) };
}

const matchSetup = fc
  .tuple(
    fc.constantFrom(
      "nolimit.2p.reverse_blinds",
      "nolimit.3p",
      "nolimit.6p",
      "limit.2p.reverse_blinds",
      "limit.3p",
    ),
    fc.nat(5),
  )
  .map(([name, firstSeat]) => rotatedSetup(shipped(`holdem.${name}`), firstSeat));

const WRITERS = {
  PHH: ({ game, players }, hand) => makePhhHand(game, hand, { players, payoffs: payoffsOf(hand) }, NAMES, 1),
  PokerStars: ({ game, seats, players }, hand) =>
    makePokerStarsHand(game, hand, {
      id: 7,
      table: "A table",
      at: new Date(0),
      names: players.map((player) => NAMES[player]),
      chairs: seats,
      hero: null,
    }),
};

test.each(Object.keys(WRITERS))(
  "any hand that is written as %s reads back with its players, cards, betting and result",
  async (format) => {
    const property = fc.property(matchSetup, fc.noBias(fc.nat()), async (setup, seed) => {
      const hand = playedAtRandom(setup.game, quickRandom(seed));
      const [record, ...more] = await recordsIn(WRITERS[format](setup, hand));
      const replay = replayOf(record);
      expect([more, record.players.map(({ name }) => name)]).toEqual([
        [],
        setup.players.map((player) => NAMES[player]),
      ]);
      expect(replay).toMatchObject({
        hand: { hole: hand.hole, board: hand.board, betting: { moves: hand.betting.moves } },
      });
      // The ACPC splits a pot exactly, and a record has hundredths.
      for (const [position, payoff] of payoffsOf(hand).entries())
        expect(Math.abs(record.players[position].net - 100 * payoff)).toBeLessThan(
          Number.isInteger(100 * payoff) ? 1e-6 : 3,
        );
    });
    await fc.assert(property, { seed: 27, numRuns: RUNS });
  },
);
