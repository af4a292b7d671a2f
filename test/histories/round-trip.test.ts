// What we export as PokerStars text or as PHH reads back as the same hands.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { makePhhHand } from "../../core/histories/phh/writer.ts";
import { makePokerStarsHand } from "../../core/histories/pokerstars/writer.ts";
import { replayOf } from "../../core/histories/records/replay.ts";
import { payoffsOf } from "../../core/poker/payoffs.ts";
import { quickRandom } from "../../core/poker/quick-random.ts";
import { rotatedSetup } from "../../core/poker/setup.ts";
import { shipped } from "../support/games.ts";
import { recordsIn } from "../support/histories.ts";
import { playedAtRandom, randomHouseSetup } from "../support/house-hands.ts";

const RUNS = Number(process.env.FUZZ_RUNS ?? 800);
const NAMES = ["Ann", "Ann_Lee", "Zoë", "folds", "7", "Seat", "Dealt", "李", "a.b", "Total"];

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

const houseSetup = fc.noBias(fc.nat()).map((seed) => randomHouseSetup(quickRandom(seed)));

const WRITERS = {
  PHH: (setup, hand) => makePhhHand(setup, hand, payoffsOf(hand), NAMES, 1),
  PokerStars: (setup, hand) =>
    makePokerStarsHand(setup, hand, {
      id: 7,
      table: "A table",
      tableSize: 10,
      at: new Date(0),
      names: setup.players.map((player) => NAMES[player]),
      hero: null,
    }),
};

test.each(Object.keys(WRITERS))(
  "any hand that is written as %s reads back with its players, cards, betting and result",
  async (format) => {
    const property = fc.property(
      fc.oneof(matchSetup, houseSetup),
      fc.noBias(fc.nat()),
      async (setup, seed) => {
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
      },
    );
    await fc.assert(property, { seed: 27, numRuns: RUNS });
  },
);
