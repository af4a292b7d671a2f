// Who collects what in a PHH hand that is read as a record.
import { quote } from "../../poker/errors.ts";
import { potsOf } from "../../poker/payoffs.ts";
import { rankCards } from "../../poker/ranking.ts";
import type { Player, RecordBuilder } from "../records/builder.ts";
import { HandFault, unreadable } from "../records/found.ts";
import type { HandRecord } from "../records/record.ts";
import type { PhhFields } from "./game.ts";

/** What the actions say of the showdown. */
export interface Showdown {
  /** In the order that they did. */
  readonly mucked: Player[];
  /** Those who tabled cards that the file does not give. */
  readonly unseen: Set<Player>;
}

/**
 * By player, the pots that the cards give them, or null if that depends on cards that are unknown. A hand that was
 * tabled unseen loses to one that was seen. Odd chips go to the first winners, as whole ones if all amounts are whole.
 */
export function winningsByCards(
  { players, boards }: RecordBuilder,
  { mucked, unseen }: Showdown,
  trimsAntes: boolean,
  whole: boolean,
): number[] | null {
  const winnings = players.map(() => 0);
  const pots = potsOf({
    spent: players.map(({ live }) => live),
    folded: players.map(({ folded }) => folded),
    antes: players.map(({ dead, stack }) => ({ chips: dead, allIn: trimsAntes && dead === stack })),
  });
  for (const { chips, contenders } of pots) {
    const claims = contenders.filter((at) => !mucked.includes(players[at]));
    const known = claims.filter((at) => players[at].cards.length === 2);
    const open = claims.some((at) => !known.includes(at) && !unseen.has(players[at]));
    if (claims.length > 1 && (open || known.length === 0)) return null;
    const lastClaim = contenders.toSorted(
      (a, b) => mucked.indexOf(players[b]) - mucked.indexOf(players[a]),
    )[0];
    const step = whole && chips % 100 === 0 ? 100 : 1;
    for (const [run, part] of split(chips, boards.length, step).entries()) {
      const values = claims.length > 1 ? known.map((at) => rankCards(players[at].cards, boards[run])) : [];
      const best = known.filter((_, at) => values[at] === Math.max(...values));
      const winners = best.length > 0 ? best : [claims[0] ?? lastClaim];
      for (const [at, share] of split(part, winners.length, step).entries()) winnings[winners[at]] += share;
    }
  }
  return winnings;
}

function split(chips: number, ways: number, step: number): number[] {
  const odd = (chips / step) % ways;
  return Array.from({ length: ways }, (_, at) => (chips - odd * step) / ways + (at < odd ? step : 0));
}

/** Pays what the hand says of its own result, or else what the cards give. Some collections write zeros for unknown winnings. */
export function paid(
  hand: RecordBuilder,
  fields: PhhFields,
  list: (key: string) => number[],
  byCards: number[] | null,
): HandRecord {
  const { players } = hand;
  const stated = (key: string): number[] | null => {
    const values = key in fields ? list(key) : [];
    return values.some((value) => value !== 0) && values.every(Number.isFinite)
      ? values.map((value) => Math.round(100 * value))
      : null;
  };
  const [winnings, finishing] = [
    stated("winnings"),
    players.some(({ stack }) => stack === null) ? null : stated("finishing_stacks"),
  ];
  const fromStacks = finishing?.map((chips, at) => chips - hand.chipsLeft(players[at]));
  // Some writers give the net results as the winnings.
  const gross = winnings?.some((chips) => chips < 0)
    ? winnings.map((net, at) => net + players[at].live + players[at].dead)
    : winnings;
  const collected = gross ?? fromStacks ?? byCards;
  if (collected === null)
    throw unreadable(
      "The hand hides a player's cards at the showdown, and has no winnings, so its winner is unknown.",
    );
  for (const [at, player] of players.entries()) {
    const key = gross ? "winnings" : "finishing_stacks";
    const allKnown = players.every(({ folded, cards }) => folded || cards.length === 2);
    if (collected[at] < 0 || (allKnown && byCards?.[at] === 0 && collected[at] > player.uncalled))
      throw new HandFault("unbalanced", `The field ${key} does not fit the play of ${quote(player.name)}.`);
    hand.collect(player, collected[at]);
  }
  const record = hand.finish({
    stated: null,
    winningsHoldUncalled: gross !== null && /party/i.test(String(fields.venue)),
  });
  const slack = players.length;
  if (fromStacks?.some((chips, at) => Math.abs(chips - players[at].collected) >= slack))
    throw new HandFault("unbalanced", "The fields winnings and finishing_stacks do not agree.");
  return record;
}
