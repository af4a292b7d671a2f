import { bettingAfter, CALL } from "../../poker/betting.ts";
import type { Card } from "../../poker/cards.ts";
import { bigBlind, boardSize, type Game } from "../../poker/game.ts";
import { holdingsOf } from "../../poker/holdings.ts";
import type { Random } from "../../poker/random.ts";
import { stakeOf } from "../../solver/betting/tree.ts";
import { chanceOfMissing, countEndings, dealsOf } from "../../solver/cards/deals.ts";
import { weightOf } from "../../solver/cards/range.ts";
import { edgeAgainstRange } from "../../solver/cards/range-edge.ts";
import type { PublicState, Valuation } from "../../solver/policy.ts";
import { samplerAt } from "./endings.ts";

/** A few large pots hold most of the luck, so the boards that are looked at grow with the stake. */
const BOARDS_PER_BIG_BLIND = 4;
const LEAST_BOARDS = 8;
const MOST_BOARDS = 400;
/** A playout on fewer boards than this, unless they are all there are, errs more than the valuation's table. */
const LEAST_SAMPLED_BOARDS = 100;
/** A table is so much quicker than a playout that it can be read for this many times the boards. */
const TABLE_READS_PER_BOARD = 3;
const SHOWDOWNS_PER_BOARD = 25;

/**
 * Values one position's hand against the known player's range, as the hand goes on. How hard it looks depends
 * only on the betting, never on the cards or the action about to come, so that its corrections have a mean of 0.
 */
export class Appraiser {
  readonly #game: Game;
  readonly #valuation: Valuation;
  readonly #handNumber: number;
  readonly #position: number;
  readonly #hole: readonly Card[];

  constructor(game: Game, valuation: Valuation, handNumber: number, position: number, hole: readonly Card[]) {
    this.#game = game;
    this.#valuation = valuation;
    this.#handNumber = handNumber;
    this.#position = position;
    this.#hole = hole;
  }

  /**
   * The value of a state that had this chance of coming about. For a finished hand, it is the mean payoff over the
   * range and over any cards that came after the last action.
   */
  value(state: PublicState, range: Float64Array, chance = 1): number {
    const { betting, board } = state;
    const stake = stakeOf(betting);
    if (betting.remaining === 1) return betting.folded[this.#position] ? -stake : stake;
    // A line that was unlikely adds little to the luck, however large its pot, so it gets fewer boards.
    const boards = this.#boardsFor(Math.max(stake, betting.bet * Math.sqrt(chance) * 0.5));
    const called = betting.actor === this.#position ? bettingAfter(this.#game, betting, CALL) : betting;
    // All that is left is a showdown, or the choice between that and folding to an all-in.
    if (betting.actor === null || (called.actor === null && betting.active < 2)) {
      const edge = edgeAgainstRange(
        this.#game,
        this.#hole,
        board,
        range,
        boards * SHOWDOWNS_PER_BOARD,
        this.#sampler(board),
      );
      return called === betting ? stake * edge : Math.max(-stake, stakeOf(called) * edge);
    }
    // Before the flop, playing the hand out would walk the whole tree hundreds of times, and be no more exact than
    // the table.
    const isWorthPlaying = board.length > 0 || boards >= countEndings(this.#game, 0);
    const lookahead =
      isWorthPlaying && this.#playsOut(state, boards)
        ? { range, boards, random: this.#sampler(board) }
        : undefined;
    return this.#valuation(state, this.#position, this.#hole, lookahead);
  }

  /** The value of the hand with the cards that came, less its mean value with those that might have. */
  luckOfDeal(before: PublicState, range: Float64Array, came: readonly Card[]): number {
    const game = this.#game;
    const { betting, board } = before;
    const boards = this.#boardsFor(stakeOf(betting));
    const playsOut = board.length + came.length === boardSize(game) || this.#playsOut(before, boards);
    const valueWith = (cards: readonly Card[], most: number, random: Random): number =>
      this.#valuation(
        { betting, board: [...board, ...cards] },
        this.#position,
        this.#hole,
        playsOut ? { range, boards: most, random } : undefined,
      );
    const actual = valueWith(came, boards, this.#sampler([...board, ...came]));

    const seen = [...this.#hole, ...board];
    const random = this.#sampler(board);
    const deals = dealsOf(
      game,
      seen,
      came.length,
      playsOut ? boards : boards * TABLE_READS_PER_BOARD,
      random,
    );
    const each = Math.floor(boards / deals.length);
    const total = weightOf(range);
    let sum = 0;
    for (const cards of deals) {
      // A card is less likely to come if much of the opponent's range holds it.
      const weight = total - weightHolding(game, range, cards);
      if (weight > total * 1e-12) sum += weight * (actual - valueWith(cards, each, random));
    }
    return sum / (total * deals.length * chanceOfMissing(game, seen.length, came.length));
  }

  #boardsFor(stake: number): number {
    const wanted = Math.ceil((BOARDS_PER_BIG_BLIND * stake) / bigBlind(this.#game));
    return Math.min(MOST_BOARDS, Math.max(LEAST_BOARDS, wanted));
  }

  #playsOut({ board }: PublicState, boards: number): boolean {
    return boards >= Math.min(LEAST_SAMPLED_BOARDS, countEndings(this.#game, board.length));
  }

  #sampler(board: readonly Card[]): Random {
    return samplerAt(this.#handNumber, [...this.#hole, ...board]);
  }
}

/** The weight of the holdings that have any of these cards. */
function weightHolding(game: Game, range: Float64Array, cards: readonly Card[]): number {
  const holdings = holdingsOf(game);
  let weight = 0;
  for (let at = 0; at < cards.length; at++) {
    for (const holding of holdings.withCard[cards[at]]) {
      let counted = false;
      for (let earlier = 0; earlier < at; earlier++)
        counted ||= holdings.cards[holding].includes(cards[earlier]);
      if (!counted) weight += range[holding];
    }
  }
  return weight;
}
