import { expect, test } from "vitest";
import { addHand, newTally } from "../../core/results/figures/tally.ts";
import { verdictOf } from "../../core/results/verdict/verdict.ts";

const HANDS = 2500;

/** A match in which the first player is this many standard errors above zero, and the others share the loss. */
function tallyWithLead(players, standardErrors) {
  const tally = newTally(players);
  const seats = Array.from({ length: players }, (_, seat) => seat);
  for (let hand = 0; hand < HANDS; hand++) {
    // Swings of the square root of the hands make the standard error one chip.
    const won = standardErrors + (hand % 2 === 0 ? 1 : -1) * Math.sqrt(HANDS);
    const payoffs = seats.map((seat) => (seat === 0 ? won : -won / (players - 1)));
    addHand(tally, { players: seats, payoffs, estimates: {} });
  }
  return tally;
}

// Each threshold is the normal quantile of 1 - 0.05 / players, since any of the players might have led by luck.
test.each([
  [2, 1.96],
  [3, 2.128],
  [6, 2.394],
  [10, 2.576],
])("among %d players, a lead counts from %d standard errors", (players, threshold) => {
  const verdictAt = (lead) => verdictOf(tallyWithLead(players, lead));
  expect(verdictAt(threshold - 0.02)).toMatchObject({ leader: 0, lead: "could_be_luck" });
  expect(verdictAt(threshold + 0.02)).toMatchObject({ leader: 0, lead: "beyond_luck" });
});
