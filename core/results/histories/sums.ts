// Running sums over recorded hands of one unit. They are plain JSON, so they can be stored, and added to each other.
import { isCurrency, makeMoney, TOURNAMENT_CHIPS } from "../../histories/records/money.ts";
import { type Place, placeOf } from "../../histories/records/positions.ts";
import type { HandRecord } from "../../histories/records/record.ts";
import { mergeStyle, newStyles, type Style } from "../figures/style.ts";
import { addSample, addWinnings, newWinnings, type Winnings } from "../figures/winnings.ts";
import { type BettingEnd, wasAllIn } from "./all-in.ts";

export interface Sums {
  /** In hundredths. */
  net: number;
  /** The net, less what it would have been on average in the all-ins that were valued. */
  luck: number;
  /** Hands that were left to the cards after an all-in, and how many of those were not valued. */
  allIns: number;
  unvalued: number;
  /** Each hand in its own big blind: as it was paid, and with all-in luck removed. */
  readonly actual: Winnings;
  readonly adjusted: Winnings;
  readonly style: Style;
}

/** The sums of some hands of the owner, which all have one name, unit, place at the table and stake. */
export interface Cell {
  readonly name: string;
  readonly unit: string;
  readonly place: Place;
  readonly stake: string;
  readonly sums: Sums;
}

export function newSums(): Sums {
  return {
    net: 0,
    luck: 0,
    allIns: 0,
    unvalued: 0,
    actual: newWinnings(),
    adjusted: newWinnings(),
    style: newStyles(1)[0],
  };
}

/** Counts one player's part in a hand. `allIn` is what `allInNets` gave, or null if that was not asked. */
export function addToSums(
  sums: Sums,
  record: HandRecord,
  position: number,
  end: BettingEnd,
  allIn: readonly number[] | null,
): void {
  const { net } = record.players[position];
  const expected = allIn?.[position] ?? net;
  sums.net += net;
  sums.luck += net - expected;
  if (wasAllIn(end, position)) {
    sums.allIns++;
    if (allIn === null) sums.unvalued++;
  }
  addSample(sums.actual, net / record.bigBlind, 1);
  addSample(sums.adjusted, expected / record.bigBlind, 1);

  const { style } = sums;
  let [entered, raised] = [0, 0];
  for (const step of record.steps) {
    if (step.position !== position) continue;
    const raises = step.type === "bet" || step.type === "raise";
    if (raises) style.raises++;
    else if (step.type === "call" || step.type === "fold") style.callsAndFolds++;
    if (step.round === 0 && (raises || step.type === "call")) entered = 1;
    if (step.round === 0 && raises) raised = 1;
  }
  style.hands++;
  style.entered += entered;
  style.raised += raised;
  if (end.isShowdown && !end.folded[position]) style.showdowns++;
}

export function totalOf(parts: readonly Sums[]): Sums {
  const total = newSums();
  for (const part of parts) {
    total.net += part.net;
    total.luck += part.luck;
    total.allIns += part.allIns;
    total.unvalued += part.unvalued;
    addWinnings(total.actual, part.actual, 1);
    addWinnings(total.adjusted, part.adjusted, 1);
    mergeStyle(total.style, part.style);
  }
  return total;
}

/** A tournament's buy-in, a limit game's bets, or else the blinds, as players name a stake. */
export function stakeOf({ unit, buyIn, betting, smallBlind, bigBlind }: HandRecord): string {
  if (unit === TOURNAMENT_CHIPS) return buyIn || "Unknown buy-in";
  const amounts =
    betting === "limit" ? [bigBlind, 2 * bigBlind] : [smallBlind || Math.floor(bigBlind / 2), bigBlind];
  const whole = isCurrency(unit) && amounts.every((amount) => amount % 100 === 0);
  const texts = amounts.map((amount) =>
    whole ? makeMoney(amount, unit).replace(".00", "") : makeMoney(amount, unit),
  );
  return texts.join("/") + { nolimit: "", potlimit: " pot-limit", limit: " limit" }[betting];
}

/** The owner's hands, in cells. */
export class OwnerSums {
  readonly #cells = new Map<string, Cell>();
  /** Most hands are of the same stake as the one before. */
  #last: { readonly record: HandRecord; readonly stake: string } | undefined;

  get cells(): Cell[] {
    return [...this.#cells.values()];
  }

  add(record: HandRecord, position: number, end: BettingEnd, allIn: readonly number[] | null): void {
    if (this.#last === undefined || !isSameStake(this.#last.record, record))
      this.#last = { record, stake: stakeOf(record) };
    const [{ unit }, { stake }, place] = [record, this.#last, placeOf(record, position)];
    const { name } = record.players[position];
    const key = `${name}\n${unit}\n${place}\n${stake}`;
    const cell = this.#cells.get(key) ?? { name, unit, place, stake, sums: newSums() };
    this.#cells.set(key, cell);
    addToSums(cell.sums, record, position, end, allIn);
  }
}

function isSameStake(one: HandRecord, other: HandRecord): boolean {
  return (
    one.bigBlind === other.bigBlind &&
    one.smallBlind === other.smallBlind &&
    one.unit === other.unit &&
    one.buyIn === other.buyIn &&
    one.betting === other.betting
  );
}
