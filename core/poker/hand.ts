import { type Betting, isShowdown } from "./betting.ts";
import type { Card } from "./cards.ts";
import { boardSize, type Game } from "./game.ts";

/** What a real table can add to the end of a hand. ACPC notation has no place for it. */
export interface Ending {
  /** The positions that gave up their claim at the showdown without showing, in the order that they did. */
  readonly mucked?: readonly number[];
  /** The positions that turned their cards up after the hand, although they did not have to. */
  readonly shown?: readonly number[];
  /** By position, the chips that the house kept of their winnings. */
  readonly rake?: readonly number[];
}

/** A hand in progress or finished, with as many of its cards as are known. */
export interface Hand extends Ending {
  /** Counted from 0. */
  readonly number: number;
  readonly betting: Betting;
  /** By position. Unknown hole cards are an empty list. */
  readonly hole: readonly (readonly Card[])[];
  readonly board: readonly Card[];
}

/** A hand as one position sees it: the content of a `MATCHSTATE` line. */
export interface MatchState extends Hand {
  readonly position: number;
}

const HIDDEN: readonly Card[] = [];

/** Hides the cards that `position` has not been shown; with null, all that a spectator has not. */
export function hideCards(game: Game, hand: Hand, position: number | null): Hand {
  const { number, betting } = hand;
  return {
    number,
    betting,
    hole: visibleHole(hand, position),
    board: visibleBoard(game, hand),
    ...endingOf(hand),
  };
}

/** The fields of a hand's ending, without those that are undefined, for spreading into another object. */
export function endingOf({ mucked, shown, rake }: Ending): { [Field in keyof Ending]: number[] } {
  return {
    ...(mucked && { mucked: [...mucked] }),
    ...(shown && { shown: [...shown] }),
    ...(rake && { rake: [...rake] }),
  };
}

/** What the dealer tells a position about a hand. It shares the hand's `betting`, which goes on changing. */
export function matchStateOf(game: Game, hand: Hand, position: number): MatchState {
  const { number, betting } = hand;
  return { position, number, betting, hole: visibleHole(hand, position), board: visibleBoard(game, hand) };
}

export function isTurn(state: MatchState): boolean {
  return state.betting.actor === state.position;
}

/** By position, the hole cards that the viewer has been shown. */
export function visibleHole(
  { betting, hole, mucked, shown }: Hand,
  viewer: number | null,
): (readonly Card[])[] {
  const showdown = isShowdown(betting);
  const visible = new Array<readonly Card[]>(hole.length);
  for (let position = 0; position < hole.length; position++) {
    const isUp =
      position === viewer ||
      shown?.includes(position) ||
      (showdown && !betting.folded[position] && !mucked?.includes(position));
    visible[position] = isUp ? hole[position] : HIDDEN;
  }
  return visible;
}

/** The board as far as it has been dealt. */
export function visibleBoard(game: Game, { betting, board }: Hand): readonly Card[] {
  const size = boardSize(game, betting.round);
  if (size === 0) return HIDDEN;
  if (size >= board.length) return board;
  // For so few cards, a loop is quicker than `slice`.
  const visible = new Array<Card>(size);
  for (let index = 0; index < size; index++) visible[index] = board[index];
  return visible;
}
