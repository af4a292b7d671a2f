// AIVAT, by Burch, Schmid, Moravčík, Morrill and Bowling (arXiv 1612.06915). docs/luck.md explains it.
import { actionOf, type Betting, bettingAfter, type Move, startBetting } from "../../poker/betting.ts";
import type { Card } from "../../poker/cards.ts";
import { boardSize, type Game } from "../../poker/game.ts";
import type { Hand } from "../../poker/hand.ts";
import { holdingsOf } from "../../poker/holdings.ts";
import { Recent } from "../../poker/recent.ts";
import { sameAction } from "../../solver/betting/action-order.ts";
import { fullRange, rangeAfter, removeCards, weightOf } from "../../solver/cards/range.ts";
import type { Policy, PublicState, Valuation } from "../../solver/policy.ts";
import { Appraiser } from "./appraiser.ts";

/** A player whose way of playing is known exactly. */
export interface KnownPlayer {
  /** It must be the very policy that was played, or the estimate is biased. */
  readonly policy: Pick<Policy, "rangeChoices">;
  /** Any valuation leaves the estimate unbiased. A better one removes more luck. */
  readonly valuation: Valuation;
}

const RECENT_OPENINGS = 64;

/** Estimates what anyone wins, heads-up, against one known player. */
export class Aivat {
  readonly #game: Game;
  readonly #known: KnownPlayer;
  readonly #openingValues = new Recent<number>(RECENT_OPENINGS);

  constructor(game: Game, known: KnownPlayer) {
    this.#game = game;
    this.#known = known;
  }

  /**
   * The payoff of the other player, in `position`, with the luck of the cards, the seat and the known player's
   * draws removed. It follows from that position's own cards and what everyone saw. It is null if those cards
   * are unknown, or if the policy could not have played the hand.
   */
  estimate(hand: Hand, position: number): number | null {
    const game = this.#game;
    const { policy, valuation } = this.#known;
    const hole = hand.hole[position];
    if (hole.length === 0) return null;
    const appraiser = new Appraiser(game, valuation, hand.number, position, hole);
    let betting = startBetting(game);
    let board = hand.board.slice(0, boardSize(game, 0));
    let range = fullRange(game, [...hole, ...board]);
    let luck = 0;
    if (betting.actor !== null)
      luck = valuation({ betting, board }, position, hole) - this.#openingValue(board);

    for (const move of hand.betting.moves) {
      if (board.length < boardSize(game, move.round)) {
        const cards = hand.board.slice(board.length, boardSize(game, move.round));
        const left = removeCards(game, range.slice(), cards);
        if (weightOf(left) === 0) return null;
        luck += appraiser.luckOfDeal({ betting, board }, range, cards);
        board = [...board, ...cards];
        range = left;
      }
      if (move.position !== position) {
        const turn = { betting, board };
        const choices = policy.rangeChoices(turn);
        const taken = choices.actions.findIndex((action) => sameAction(action, actionOf(game, move)));
        if (taken < 0 || !this.#couldHavePlayed(hand, move, choices.probabilities[taken])) return null;
        const outcomes = choices.actions.map((action, index) => ({
          betting: bettingAfter(game, betting, action),
          range: rangeAfter(range, choices.probabilities[index]),
        }));
        range = outcomes[taken].range;
        if (weightOf(range) === 0) return null;
        luck += luckOfDraw(appraiser, turn, outcomes, taken);
      }
      betting = bettingAfter(game, betting, actionOf(game, move));
    }
    return appraiser.value({ betting, board }, range) - luck;
  }

  /**
   * Checks that the policy could have played this hand with the known player's actual cards. The estimate does not
   * use those cards, but a hand that fails shows that some other policy was played.
   */
  #couldHavePlayed({ hole }: Hand, { position }: Move, probabilities: Float64Array): boolean {
    return hole[position].length === 0 || probabilities[holdingsOf(this.#game).indexOf(hole[position])] > 0;
  }

  /** The mean value of a hand before the first action, over both positions and all hole cards. */
  #openingValue(board: readonly Card[]): number {
    return this.#openingValues.get(board.join(), () => {
      const state = { betting: startBetting(this.#game), board };
      const holes = holdingsOf(this.#game).cards.filter((hole) => !hole.some((card) => board.includes(card)));
      let sum = 0;
      for (const position of [0, 1])
        for (const hole of holes) sum += this.#known.valuation(state, position, hole);
      return sum / (2 * holes.length);
    });
  }
}

/** The value of the action that the known player drew, less the mean value of those that its range might have. */
function luckOfDraw(
  appraiser: Appraiser,
  turn: PublicState,
  outcomes: readonly { readonly betting: Betting; readonly range: Float64Array }[],
  taken: number,
): number {
  const weights = outcomes.map(({ range }) => weightOf(range));
  const total = weights.reduce((sum, weight) => sum + weight);
  if (weights[taken] === total) return 0;
  const values = outcomes.map(({ betting, range }, index) =>
    weights[index] === 0 ? 0 : appraiser.value({ betting, board: turn.board }, range, weights[index] / total),
  );
  return values[taken] - values.reduce((sum, value, index) => sum + value * weights[index], 0) / total;
}
