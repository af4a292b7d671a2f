import { bigBlind, type Game } from "../../poker/game.ts";
import { addSample, chipsPerHand, halfWidth, newWinnings, roundChips, type Winnings } from "./winnings.ts";

/** What one finished hand paid. Each list is by position. */
export interface HandResult {
  /** Who held the position, as an index into the tally's players: in a single match, the seat. */
  readonly seats: readonly number[];
  readonly payoffs: readonly number[];
  /** The payoffs after all-in adjustment, or null if the cards that it needs are unknown. */
  readonly adjusted: readonly number[] | null;
}

/** Running results in constant space. It is plain JSON, so it can be stored and taken up again. */
export interface Tally {
  hands: number;
  /** Fewer than the hands when deals were replayed. */
  deals: number;
  players: PlayerTally[];
}

export interface PlayerTally {
  actual: Winnings;
  adjusted: Winnings;
  /** Hands whose adjusted payoffs were unknown. */
  unadjustedHands: number;
}

/** Rates are in thousandths of the largest blind a hand. */
export interface PlayerResult {
  readonly hands: number;
  readonly total: number;
  readonly mbbPerHand: number;
  /** The half-width of the 95% interval. Null with one sample, or with samples that are all alike. */
  readonly ci95: number | null;
  /** This and the next two are null if any hand's adjustment is unknown. */
  readonly allInAdjustedTotal: number | null;
  readonly allInAdjustedMbbPerHand: number | null;
  readonly allInAdjustedCi95: number | null;
}

export function newTally(players: number): Tally {
  return {
    hands: 0,
    deals: 0,
    players: Array.from({ length: players }, () => ({
      actual: newWinnings(),
      adjusted: newWinnings(),
      unadjustedHands: 0,
    })),
  };
}

/** Adds a hand as a sample of its own. */
export function addHand(tally: Tally, { seats, payoffs, adjusted }: HandResult): void {
  tally.hands++;
  tally.deals++;
  for (let position = 0; position < seats.length; position++) {
    const player = tally.players[seats[position]];
    addSample(player.actual, payoffs[position], 1);
    addSample(player.adjusted, (adjusted ?? payoffs)[position], 1);
    if (adjusted === null) player.unadjustedHands++;
  }
}

/** Adds the replays of one deal, in duplicate: each player's mean over them is one sample. */
export function addDeal(tally: Tally, replays: readonly HandResult[]): void {
  tally.hands += replays.length;
  tally.deals++;
  for (let index = 0; index < tally.players.length; index++) {
    const player = tally.players[index];
    let hands = 0;
    let chips = 0;
    let adjustedChips = 0;
    for (const { seats, payoffs, adjusted } of replays) {
      const position = seats.indexOf(index);
      if (position < 0) continue;
      hands++;
      chips += payoffs[position];
      adjustedChips += (adjusted ?? payoffs)[position];
      if (adjusted === null) player.unadjustedHands++;
    }
    if (hands === 0) continue;
    addSample(player.actual, chips, hands);
    addSample(player.adjusted, adjustedChips, hands);
  }
}

/** The figures so far, in the order of the tally's players. */
export function resultsOf(game: Game, tally: Tally): PlayerResult[] {
  return tally.players.map((player) => {
    const adjusted = player.unadjustedHands === 0 ? figuresOf(game, player.adjusted) : null;
    return {
      hands: player.actual.hands,
      ...figuresOf(game, player.actual),
      allInAdjustedTotal: adjusted?.total ?? null,
      allInAdjustedMbbPerHand: adjusted?.mbbPerHand ?? null,
      allInAdjustedCi95: adjusted?.ci95 ?? null,
    };
  });
}

function figuresOf(game: Game, winnings: Winnings): Pick<PlayerResult, "total" | "mbbPerHand" | "ci95"> {
  const toMbb = (chips: number): number => (chips * 1000) / bigBlind(game);
  const width = halfWidth(winnings, 0.95);
  return {
    total: roundChips(winnings.total),
    mbbPerHand: toMbb(chipsPerHand(winnings)),
    ci95: width === null ? null : toMbb(width),
  };
}
