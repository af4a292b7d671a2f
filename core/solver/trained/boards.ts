import { type Card, makeCards } from "../../poker/cards.ts";
import { holdingsOf } from "../../poker/holdings.ts";
import type { Random } from "../../poker/random.ts";
import { Recent } from "../../poker/recent.ts";
import { levelsOfPlaces } from "../buckets/prospects.ts";
import { chanceOfMissing, dealsOf } from "../cards/deals.ts";
import { strengthsOn } from "../cards/strengths.ts";
import type { Lookup } from "./lookup.ts";

/** One round's board as a trained strategy sees it. */
export interface SortedBoard {
  readonly boardClass: number;
  /** By holding: its bucket, or -1 if it has a board card. */
  readonly buckets: Int16Array;
  /** By holding, in the last round: a place that is higher for a better hand. */
  readonly places: Int16Array | null;
}

/** A board, and some or all of those that can follow it. */
export interface BoardTree extends SortedBoard {
  readonly next: readonly BoardTree[];
  /** The chance of each of those for a holding that it misses, allowing for the ones that were not drawn. */
  readonly chance: number;
}

const RECENT_BOARDS = 1024;

/** Sorts the holdings of the boards that a playout meets. One hand asks for the same boards many times. */
export class Boards {
  readonly #lookup: Lookup;
  readonly #everyHolding: readonly number[];
  readonly #sorted = new Recent<SortedBoard>(RECENT_BOARDS);

  constructor(lookup: Lookup) {
    this.#lookup = lookup;
    this.#everyHolding = [...holdingsOf(lookup.strategy.game).cards.keys()];
  }

  /** The boards from this round on that miss the hole cards, with at most `most` in the last round. */
  treeFrom(
    round: number,
    board: readonly Card[],
    hole: readonly Card[],
    most: number,
    random: Random,
  ): BoardTree {
    const { game } = this.#lookup.strategy;
    const { boardClass, buckets, places } = this.#sorted.get(round + makeCards(board), () =>
      this.#sort(round, board),
    );
    if (round === game.rounds - 1) return { boardClass, buckets, places, next: [], chance: 0 };
    const count = game.boardCards[round + 1];
    const deals = dealsOf(game, [...hole, ...board], count, most, random);
    const each = Math.floor(most / deals.length);
    const next = deals.map((cards) => this.treeFrom(round + 1, [...board, ...cards], hole, each, random));
    const chance = 1 / (deals.length * chanceOfMissing(game, hole.length + board.length, count));
    return { boardClass, buckets, places, next, chance };
  }

  #sort(round: number, board: readonly Card[]): SortedBoard {
    const { game, description } = this.#lookup.strategy;
    const { cards, withCard } = holdingsOf(game);
    const strengths = round === game.rounds - 1 ? strengthsOn(game, board) : null;
    const buckets = new Int16Array(cards.length);
    if (strengths !== null && description.schemes[round].kind === "strength") {
      // The levels come from the ranking just made, since asking the look-up would rank all the holdings again.
      const levels = levelsOfPlaces(strengths.counts);
      const { places } = strengths;
      for (let holding = 0; holding < buckets.length; holding++)
        buckets[holding] = levels[Math.max(0, places[holding])];
    } else {
      buckets.set(this.#lookup.boards.bucketsOf(round, board, this.#everyHolding));
    }
    for (const card of board) for (const holding of withCard[card]) buckets[holding] = -1;
    return {
      boardClass: this.#lookup.boards.classOf(round, board),
      buckets,
      places: strengths?.places ?? null,
    };
  }
}
