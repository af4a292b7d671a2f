import { type Betting, bettingAfter, startBetting } from "../../poker/betting.ts";
import type { Card } from "../../poker/cards.ts";
import { bigBlind, boardSize, deckOf, type Game } from "../../poker/game.ts";
import { holdingsOf, without } from "../../poker/holdings.ts";
import { type Random, randomFraction, seededRandom } from "../../poker/random.ts";
import { stakeOf } from "../betting/tree.ts";
import { renamed, renamedHoldings, renameSuits } from "../buckets/suits.ts";
import { fullRange, rangeAfter, removeCards, weightOf } from "../cards/range.ts";
import { drawCards } from "../cards/runouts.ts";
import type { AskedPolicy } from "../policy.ts";
import { countRunouts, edgesOf } from "./edges.ts";
import { dot, type LbrVariant, localChoice, matched } from "./local-choice.ts";

/** The runouts behind a choice before there is a board, behind a later one, and behind an estimate of luck. */
const FIRST_RUNOUTS = 1500;
const CHOICE_RUNOUTS = 300;
const LUCK_RUNOUTS = 16;
/** With no more ways to finish the board than this, all are taken. */
const FEW_RUNOUTS = 48;

/** One hand as the responder knows it. */
interface Deal {
  readonly hole: readonly Card[];
  board: readonly Card[];
  betting: Betting;
  /** By the opponent's holding. It sums to 1. */
  range: Float64Array;
  /** For measuring luck. Where they are sampled, no choice may rest on them, or the measure would be biased. */
  edges: Float64Array;
  /** How much better the cards and the opponent's actions have been than their means, in chips. */
  luck: number;
}

/**
 * Plays local best response against a policy in a two-player game. The opponent is never dealt cards: their actions
 * and the board are drawn from their whole range, and a showdown pays its mean. The luck of each draw, valued as
 * if the hand were then checked down, is taken out. Neither changes the mean result, and both narrow its interval.
 */
export class LocalResponder {
  readonly #game: Game;
  readonly #policy: AskedPolicy;
  readonly #variant: LbrVariant;
  readonly #firstEdges = new Map<number, Float64Array>();

  constructor(game: Game, policy: AskedPolicy, variant: LbrVariant) {
    this.#game = game;
    this.#policy = policy;
    this.#variant = variant;
  }

  /** The chips that it wins in one hand from this position. */
  async play(position: number, random: Random): Promise<number> {
    const game = this.#game;
    const hole = drawCards(deckOf(game), game.holeCards, random);
    const range = fullRange(game, hole);
    normalise(range);
    const edges = luckEdges(game, hole, [], random);
    const deal: Deal = { hole, board: [], betting: startBetting(game), range, edges, luck: 0 };
    // Before any card is seen, neither player has an edge.
    deal.luck = dot(range, edges) * this.#swing(deal.betting);
    while (deal.betting.actor !== null) {
      if (deal.board.length < boardSize(game, deal.betting.round)) this.#dealBoard(deal, random);
      else if (deal.betting.actor === position) await this.#choose(deal, random);
      else await this.#letOpponentAct(deal, position, random);
    }
    // With cards still to come, a fresh sample is as good as dealing them.
    const allIn = deal.betting.remaining > 1 && countRunouts(game, deal.board) > FEW_RUNOUTS;
    const last = allIn ? edgesOf(game, hole, deal.board, CHOICE_RUNOUTS, random) : deal.edges;
    return checkedDown(game, deal.betting, position, dot(deal.range, last)) - deal.luck;
  }

  async #choose(deal: Deal, random: Random): Promise<void> {
    const { betting, board, range } = deal;
    const outlook = { state: { betting, board }, range, edges: () => this.#choiceEdges(deal, random) };
    deal.betting = bettingAfter(
      this.#game,
      betting,
      await localChoice(this.#game, this.#policy, this.#variant, outlook),
    );
  }

  #choiceEdges({ hole, board, edges }: Deal, random: Random): Float64Array {
    const game = this.#game;
    if (countRunouts(game, board) <= FEW_RUNOUTS) return edges;
    if (board.length > 0) return edgesOf(game, hole, board, CHOICE_RUNOUTS, random);
    const { key, suits } = renameSuits(hole);
    const known =
      this.#firstEdges.get(key) ?? edgesOf(game, renamed(hole, suits), [], FIRST_RUNOUTS, seededRandom(0));
    this.#firstEdges.set(key, known);
    return Float64Array.from(renamedHoldings(game, suits), (holding) => known[holding]);
  }

  async #letOpponentAct(deal: Deal, position: number, random: Random): Promise<void> {
    const { actions, probabilities } = await this.#policy.rangeChoices(deal, deal.range);
    const outcomes = actions.map((action, index) => {
      const range = rangeAfter(deal.range, probabilities[index]);
      const chance = normalise(range);
      const betting = bettingAfter(this.#game, deal.betting, action);
      return {
        range,
        chance,
        betting,
        chips: checkedDown(this.#game, betting, position, dot(range, deal.edges)),
      };
    });
    const { range, betting, chips } =
      outcomes[
        drawIndex(
          outcomes.map(({ chance }) => chance),
          random,
        )
      ];
    deal.luck += chips - outcomes.reduce((mean, outcome) => mean + outcome.chance * outcome.chips, 0);
    deal.range = range;
    deal.betting = betting;
  }

  #dealBoard(deal: Deal, random: Random): void {
    const game = this.#game;
    const theirs = holdingsOf(game).cards[drawIndex(deal.range, random)];
    const deck = without(deckOf(game), [...deal.hole, ...theirs, ...deal.board]);
    const cards = drawCards(deck, boardSize(game, deal.betting.round) - deal.board.length, random);
    const before = dot(deal.range, deal.edges);
    deal.board = [...deal.board, ...cards];
    normalise(removeCards(game, deal.range, cards));
    deal.edges = luckEdges(game, deal.hole, deal.board, random);
    deal.luck += (dot(deal.range, deal.edges) - before) * this.#swing(deal.betting);
  }

  /** A guess at the chips that will ride on the showdown. Any guess keeps the result unbiased. */
  #swing(betting: Betting): number {
    return Math.min(1.3 * stakeOf(betting) + bigBlind(this.#game), ...this.#game.stacks);
  }
}

function luckEdges(game: Game, hole: readonly Card[], board: readonly Card[], random: Random): Float64Array {
  return edgesOf(
    game,
    hole,
    board,
    countRunouts(game, board) <= FEW_RUNOUTS ? FEW_RUNOUTS : LUCK_RUNOUTS,
    random,
  );
}

/** What a position wins if nobody bets again, given its edge. Facing a bet, it folds if that is better. */
function checkedDown(game: Game, betting: Betting, position: number, edge: number): number {
  if (betting.remaining === 1) return betting.folded[position] ? -stakeOf(betting) : stakeOf(betting);
  return Math.max(edge * matched(game, betting), -betting.spent[position]);
}

/** Scales weights to sum to 1, and gives what they summed to. */
function normalise(weights: Float64Array): number {
  const total = weightOf(weights);
  if (total > 0) for (let index = 0; index < weights.length; index++) weights[index] /= total;
  return total;
}

function drawIndex(chances: ArrayLike<number>, random: Random): number {
  let drawn = 0;
  for (let index = 0, left = randomFraction(random); index < chances.length && left >= 0; index++) {
    if (chances[index] > 0) drawn = index;
    left -= chances[index];
  }
  return drawn;
}
