import { type Card, makeCards } from "../../poker/cards.ts";
import { boardSize, type Game } from "../../poker/game.ts";
import { holdingsOf } from "../../poker/holdings.ts";
import { Recent } from "../../poker/recent.ts";
import { type Bucketer, bucketersOf } from "./bucketer.ts";
import type { CardGroups } from "./scheme.ts";

type ByHolding = (holding: number) => number;

const RECENT_BOARDS = 256;

/** Sorts the cards that play meets, and remembers the latest boards. A board may have later rounds' cards too. */
export class BoardSorter {
  readonly #game: Game;
  readonly #bucketers: readonly Bucketer[];
  readonly #buckets = new Recent<ByHolding>(RECENT_BOARDS);
  readonly #bucketLists = new Recent<Uint8Array>(RECENT_BOARDS);
  readonly #classes = new Recent<number>(RECENT_BOARDS);

  constructor(game: Game, groups: CardGroups) {
    this.#game = game;
    this.#bucketers = bucketersOf(game, groups);
  }

  classOf(round: number, board: readonly Card[]): number {
    const shown = board.slice(0, boardSize(this.#game, round));
    return this.#classes.get(round + makeCards(shown), () => this.#bucketers[round].classOf(shown));
  }

  bucketsOn(round: number, board: readonly Card[]): ByHolding {
    const shown = board.slice(0, boardSize(this.#game, round));
    return this.#buckets.get(round + makeCards(shown), () => this.#bucketers[round].bucketsOn(shown));
  }

  /** The buckets of some holdings, in their order, or of all. */
  bucketsOf(round: number, board: readonly Card[], holdings: readonly number[]): Uint8Array {
    const list = (): Uint8Array => {
      const bucketOf = this.bucketsOn(round, board);
      const buckets = new Uint8Array(holdings.length);
      for (let at = 0; at < buckets.length; at++) buckets[at] = bucketOf(holdings[at]);
      return buckets;
    };
    if (holdings.length < holdingsOf(this.#game).cards.length) return list();
    return this.#bucketLists.get(round + makeCards(board.slice(0, boardSize(this.#game, round))), list);
  }
}
