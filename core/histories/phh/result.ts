// Checks what a PHH hand says of its own result.
import type { Game } from "../../poker/game.ts";
import type { Hand } from "../../poker/hand.ts";
import { calledBets, finalPot, payoffsOf } from "../../poker/payoffs.ts";
import { makeValue } from "../acpc-log/format.ts";
import { misfit, numbersIn, type PhhFields, phhOrder } from "./game.ts";

/** No house takes this much of a pot, so winnings that fall further short must mean something else. */
const MOST_RAKE = 0.25;

/** The hand with the rake that its `winnings` show. Throws unless they and `finishing_stacks` fit the play. */
export function withStatedResult(game: Game, fields: PhhFields, played: Hand): Hand {
  const payoffs = payoffsOf(played);
  // Other programs give a split pot's odd chips to one player, so a few chips' difference is no fault.
  const slack = payoffs.every(Number.isInteger) ? 1e-3 : game.players;
  const agree = (stated: readonly number[], due: readonly number[]): boolean =>
    due.every((chips, position) => Math.abs(chips - stated[position]) < slack);
  const listed = (chips: readonly number[]): string =>
    `[${phhOrder(game)
      .map((position) => makeValue(chips[position]))
      .join(", ")}]`;

  const winnings = byPosition(game, fields, "winnings");
  let hand = played;
  if (winnings !== null) {
    const due = calledBets(played.betting).map((chips, position) => chips + payoffs[position]);
    const withUncalled = played.betting.spent.map((chips, position) => chips + payoffs[position]);
    const rake = due.map((chips, position) => Number((chips - winnings[position]).toFixed(6)));
    const total = rake.reduce((sum, chips) => sum + chips);
    const fits =
      rake.every((chips, position) =>
        due[position] > 0 ? chips > -slack && winnings[position] >= 0 : chips === 0,
      ) &&
      total > -1e-3 &&
      total <= MOST_RAKE * finalPot(played.betting);
    if (fits && total >= 1e-3) hand = { ...played, rake };
    // Some writers give the net result, or count an uncalled bet as won.
    else if (![due, payoffs, withUncalled].some((reading) => agree(winnings, reading)))
      throw misfit(
        fields,
        "winnings",
        `the pots come to ${listed(due)}, of which rake may take a quarter at most`,
      );
  }

  const finishing = byPosition(game, fields, "finishing_stacks");
  const stacks = payoffsOf(hand).map((chips, position) => game.stacks[position] + chips);
  if (finishing?.every(Number.isFinite) && !agree(finishing, stacks)) {
    const source = winnings === null ? "the rules, with no winnings to show a rake," : "the winnings";
    throw misfit(fields, "finishing_stacks", `${source} give ${listed(stacks)}`);
  }
  return hand;
}

/** A field that has a number for each player, or null if it is left out. */
function byPosition(game: Game, fields: PhhFields, key: string): number[] | null {
  if (fields[key] === undefined) return null;
  const values = numbersIn(fields, key);
  if (values.length !== game.players) throw misfit(fields, key, `there are ${game.players} players`);
  const order = phhOrder(game);
  return values.map((_, position) => values[order.indexOf(position)]);
}
