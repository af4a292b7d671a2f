import { type Action, applyAction, startBetting } from "../poker/betting.ts";
import type { Deal } from "../poker/deal.ts";
import { type Game, positionAt, seatAt } from "../poker/game.ts";
import { type Hand, type MatchState, matchStateOf } from "../poker/hand.ts";
import { payoffsOf } from "../poker/payoffs.ts";

export interface DealerOptions {
  readonly game: Game;
  readonly hands: number;
  /** Gives the cards of a hand. It is asked for hands in order. */
  readonly deal: (handNumber: number) => Deal;
  /** Keeps every seat in one position, where otherwise the button moves each hand. */
  readonly fixedPositions?: boolean;
  /** Takes up a match at the start of a later hand. */
  readonly resume?: { readonly handNumber: number; readonly totals: readonly number[] };
}

/** The state of a match: the hand in play, who holds which position, and the totals. It does no I/O. */
export class Dealer {
  readonly game: Game;
  readonly hands: number;
  /** By seat, over the hands that `finishHand` has paid. */
  readonly totals: number[];
  /** The hand in play with all its cards, seen or not. */
  hand: Hand;
  readonly #options: DealerOptions;

  constructor(options: DealerOptions) {
    this.#options = options;
    this.game = options.game;
    this.hands = options.hands;
    this.totals = options.resume ? [...options.resume.totals] : new Array<number>(this.game.players).fill(0);
    this.hand = this.#dealHand(options.resume?.handNumber ?? 0);
  }

  get handsPlayed(): number {
    return this.hand.number;
  }

  get finished(): boolean {
    return this.hand.number >= this.hands;
  }

  /** The seat to act, or null when the hand is over. */
  get actingSeat(): number | null {
    const { actor } = this.hand.betting;
    return actor === null ? null : this.seatAt(actor);
  }

  seatAt(position: number, handNumber = this.hand.number): number {
    return this.#options.fixedPositions ? position : seatAt(this.game, handNumber, position);
  }

  /** The hand in play, with only the cards that a seat may see. */
  stateFor(seat: number): MatchState {
    const position = this.#options.fixedPositions ? seat : positionAt(this.game, this.hand.number, seat);
    return matchStateOf(this.game, this.hand, position);
  }

  /** Plays an action for the seat to act. Throws if it is illegal. */
  act(action: Action): void {
    applyAction(this.game, this.hand.betting, action);
  }

  /** Pays the hand that is over and deals the next. Gives the payoffs by position. */
  finishHand(): number[] {
    const payoffs = payoffsOf(this.hand);
    for (let position = 0; position < payoffs.length; position++) {
      this.totals[this.seatAt(position)] += payoffs[position];
    }
    this.hand = this.#dealHand(this.hand.number + 1);
    return payoffs;
  }

  #dealHand(number: number): Hand {
    const { hole, board } = this.#options.deal(number);
    return { number, betting: startBetting(this.game), hole, board };
  }
}
