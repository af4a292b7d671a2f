import type { Format } from "../formats/format.ts";
import { type Action, applyAction, startBetting } from "../poker/betting.ts";
import type { Deal } from "../poker/deal.ts";
import { type Hand, visibleBoard, visibleHole } from "../poker/hand.ts";
import { payoffsOf } from "../poker/payoffs.ts";
import type { PlayerState, Setup } from "../poker/setup.ts";

export interface DealerOptions {
  readonly format: Format;
  /** Gives the cards of a hand, for at least as many players as are dealt in. It is asked for hands in order. */
  readonly deal: (handNumber: number, setup: Setup) => Deal;
  /** Takes up a match at the start of a later hand. */
  readonly resume?: {
    readonly handNumber: number;
    readonly totals: readonly number[];
    /** The setup of that hand, if it had been dealt. Otherwise the format is asked. */
    readonly setup?: Setup;
  };
}

/** The state of a match: the hand in play, its setup, and the totals. It does no I/O. */
export class Dealer {
  /** By player, over the hands that `finishHand` has paid. It grows as new players come. */
  readonly totals: number[];
  handsPlayed: number;
  /** It is `waiting` while the format has no hand to deal yet. */
  status: "playing" | "waiting" | "finished" = "waiting";
  readonly #options: DealerOptions;
  #hand: Hand | undefined;
  #setup: Setup | undefined;

  constructor(options: DealerOptions) {
    const { format, resume } = options;
    this.#options = options;
    this.totals = resume ? [...resume.totals] : new Array<number>(format.players).fill(0);
    this.handsPlayed = resume?.handNumber ?? 0;
    if (resume?.setup) this.#deal(resume.setup);
    else this.dealIfReady();
  }

  get finished(): boolean {
    return this.status === "finished";
  }

  /** The hand in play, or else the last one, with all its cards. Throws if this dealer has dealt none. */
  get hand(): Hand {
    return this.#hand ?? noHand();
  }

  /** The setup of `hand`. */
  get setup(): Setup {
    return this.#setup ?? noHand();
  }

  /** The player to act, or null if no hand is in play or its betting is over. */
  get actingPlayer(): number | null {
    const actor = this.#hand?.betting.actor ?? null;
    return actor === null ? null : this.setup.players[actor];
  }

  isDealtIn(player: number): boolean {
    return this.setup.players.includes(player);
  }

  /** The hand in play, with only the cards that a player may see. Throws if they were not dealt in. */
  stateFor(player: number): PlayerState {
    const { hand, setup } = this;
    const { game, players } = setup;
    const position = players.indexOf(player);
    if (position < 0) throw new Error(`Player ${player} was not dealt in.`);
    const { number, betting } = hand;
    return {
      position,
      number,
      betting,
      hole: visibleHole(hand, position),
      board: visibleBoard(game, hand),
      players,
    };
  }

  /** Plays an action for the player to act. Throws if it is illegal. */
  act(action: Action): void {
    applyAction(this.setup.game, this.hand.betting, action);
  }

  /** Has these positions give up their cards unseen, once the betting is over. */
  muck(positions: readonly number[]): void {
    if (positions.length > 0) this.#hand = { ...this.hand, mucked: positions };
  }

  /** Pays the hand that is over, and deals the next if there is one. Gives the payoffs by position. */
  finishHand(): number[] {
    if (this.status !== "playing") noHand();
    const { hand, setup, totals } = this;
    const payoffs = payoffsOf(hand);
    for (let position = 0; position < payoffs.length; position++) {
      const player = setup.players[position];
      while (totals.length <= player) totals.push(0);
      totals[player] += payoffs[position];
    }
    this.handsPlayed++;
    this.status = "waiting";
    this.dealIfReady();
    return payoffs;
  }

  /** Asks the format for the next hand, if the dealer is waiting. Call it when something has changed at the table. */
  dealIfReady(): void {
    if (this.status !== "waiting") return;
    const next = this.#options.format.nextSetup(this.handsPlayed);
    if (typeof next === "object") this.#deal(next);
    else if (next === "end") this.status = "finished";
  }

  #deal(setup: Setup): void {
    const { game } = setup;
    const number = this.handsPlayed;
    const { hole, board } = this.#options.deal(number, setup);
    const dealtIn = hole.length === game.players ? hole : hole.slice(0, game.players);
    this.#hand = { number, betting: startBetting(game), hole: dealtIn, board };
    this.#setup = setup;
    this.status = "playing";
  }
}

function noHand(): never {
  throw new Error("No hand is in play.");
}
