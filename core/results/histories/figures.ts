// From sums to the figures that `score`, the site and the API show.
import { isCurrency } from "../../histories/records/money.ts";
import { PLACES, type Place } from "../../histories/records/positions.ts";
import { makeNumber } from "../../poker/notation/amount.ts";
import { ratesOf } from "../figures/style.ts";
import type { PlayerSummary } from "../figures/summary.ts";
import type { Tally } from "../figures/tally.ts";
import { halfWidth, type Winnings } from "../figures/winnings.ts";
import { verdictOf } from "../verdict/verdict.ts";
import { type Cell, type Sums, totalOf } from "./sums.ts";

/** The fields that a match's players have. Totals are in the hands' unit, and rates count each in its own big blind. */
export interface HistoryFigures extends PlayerSummary {
  /** How far the total is above its mean, over the all-ins that were valued. */
  readonly allInLuck: number;
  readonly allIns: number;
  readonly unvaluedAllIns: number;
}

/** The owner's figures in one unit. */
export interface OwnerResult extends HistoryFigures {
  readonly unit: string;
  readonly byPosition: readonly (HistoryFigures & { readonly position: Place })[];
  /** The most played first. */
  readonly byStake: readonly (HistoryFigures & { readonly stake: string })[];
  /** Whether they are ahead by more than luck explains. */
  readonly significant: boolean;
  readonly verdict: string;
}

export function figuresOf({ net, luck, allIns, unvalued, actual, adjusted, style }: Sums): HistoryFigures {
  const rateOf = ({ total, hands }: Winnings): number => (1000 * total) / hands + 0;
  const widthOf = (winnings: Winnings): number | null => {
    const width = halfWidth(winnings, 0.95);
    return width === null ? null : 1000 * width;
  };
  // Whether cards are seen may depend on who won, so a sum over only the valued all-ins could be biased.
  const known = unvalued === 0;
  return {
    hands: actual.hands,
    total: net / 100,
    mbbPerHand: rateOf(actual),
    ci95: widthOf(actual),
    allInAdjustedTotal: known ? (net - Math.round(luck)) / 100 : null,
    allInAdjustedMbbPerHand: known ? rateOf(adjusted) : null,
    allInAdjustedCi95: known ? widthOf(adjusted) : null,
    allInLuck: Math.round(luck) / 100 + 0,
    allIns,
    unvaluedAllIns: unvalued,
    rates: ratesOf(style),
  };
}

/** A result for each unit: money first, and then the most played. */
export function ownerResultsOf(cells: readonly Cell[]): OwnerResult[] {
  const results = groupsOf(cells, ({ unit }) => unit).map(([unit, ofUnit]) => {
    const sums = sumsOf(ofUnit);
    return {
      unit,
      ...figuresOf(sums),
      byPosition: groupsOf(ofUnit, ({ place }) => place)
        .map(([position, group]) => ({ position, ...figuresOf(sumsOf(group)) }))
        .sort((a, b) => PLACES.indexOf(a.position) - PLACES.indexOf(b.position)),
      byStake: groupsOf(ofUnit, ({ stake }) => stake)
        .map(([stake, group]) => ({ stake, ...figuresOf(sumsOf(group)) }))
        .sort((a, b) => b.hands - a.hands),
      ...judge(sums),
    };
  });
  return results.sort((a, b) => Number(isCurrency(b.unit)) - Number(isCurrency(a.unit)) || b.hands - a.hands);
}

/** Players' results in big blinds, as the verdict of a match takes them. */
export function tallyOf(players: readonly Sums[], hands: number): Tally {
  return {
    hands,
    deals: hands,
    players: players.map(({ actual, adjusted, unvalued }) => ({
      actual,
      estimates: unvalued === 0 ? { "all-in": adjusted } : {},
    })),
  };
}

/** A loss is judged as the same gain would be. */
function judge(sums: Sums): Pick<OwnerResult, "significant" | "verdict"> {
  const { hands } = sums.actual;
  const gain = verdictOf(tallyOf([sums], hands));
  const negated = (winnings: Winnings): Winnings => ({
    ...winnings,
    total: -winnings.total,
    mean: -winnings.mean,
    cubes: -winnings.cubes,
  });
  const loss = verdictOf(
    tallyOf([{ ...sums, actual: negated(sums.actual), adjusted: negated(sums.adjusted) }], hands),
  );
  const { lead } = gain.leader === null ? loss : gain;
  const count = `${makeNumber(hands)} ${hands === 1 ? "hand" : "hands"}`;
  const opening =
    gain.evidence.estimator !== null && sums.allIns > 0 ? "With all-in luck removed, you are" : "You are";
  const side = `${opening} ${gain.leader === null ? "behind" : "ahead"} in big blinds`;
  const verdict = {
    none: `${opening} level.`,
    too_short: `${side}, but ${count} cannot tell skill from luck.`,
    constant: `${side} by the same amount in every hand, so luck cannot be measured.`,
    could_be_luck: `${side}, but after ${count} that could still be luck.`,
    beyond_luck: `${side}, and after ${count} that is unlikely to be luck.`,
  }[lead];
  return { significant: gain.lead === "beyond_luck", verdict };
}

function sumsOf(cells: readonly Cell[]): Sums {
  return totalOf(cells.map(({ sums }) => sums));
}

function groupsOf<Key>(cells: readonly Cell[], keyOf: (cell: Cell) => Key): [Key, Cell[]][] {
  return [...Map.groupBy(cells, keyOf)];
}
