import { bigBlindPosition, buttonOf, type Setup, smallBlindPosition } from "./setup.ts";

export interface PositionName {
  readonly short: string;
  readonly long: string;
}

const BUTTON = { short: "BTN", long: "button" };
const SMALL_BLIND = { short: "SB", long: "small blind" };
const BIG_BLIND = { short: "BB", long: "big blind" };
/** Counted back from the button. */
const LATE = [
  { short: "CO", long: "cutoff" },
  { short: "HJ", long: "hijack" },
  { short: "LJ", long: "lojack" },
];

/** What hold'em players call a position under house rules. If the button is dead, the last to act is the cutoff. */
export function positionName(setup: Setup, position: number): PositionName {
  const { game, seats } = setup;
  const big = bigBlindPosition(game);
  if (position === big) return BIG_BLIND;
  if (position === smallBlindPosition(game)) return SMALL_BLIND;
  if (seats[position] === buttonOf(setup)) return BUTTON;
  const last = seats.at(-1) === buttonOf(setup) ? game.players - 2 : game.players - 1;
  const afterFirst = position - big - 1;
  if (afterFirst === 0) return { short: "UTG", long: "under the gun" };
  return LATE.at(last - position) ?? { short: `UTG+${afterFirst}`, long: `under the gun plus ${afterFirst}` };
}
