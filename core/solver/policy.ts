import type { Action, Betting } from "../poker/betting.ts";
import type { Card } from "../poker/cards.ts";
import type { Game } from "../poker/game.ts";
import { holdingsOf } from "../poker/holdings.ts";
import type { Random } from "../poker/random.ts";

/** What everyone at the table knows of a hand. */
export interface PublicState {
  readonly betting: Betting;
  /** The cards dealt so far, and no later ones. */
  readonly board: readonly Card[];
}

export interface Choice {
  readonly action: Action;
  readonly probability: number;
}

/** How every holding plays one turn. Callers must not change it, since a policy may give it out again. */
export interface RangeChoices {
  /** Legal and distinct. */
  readonly actions: readonly Action[];
  /** By action, and then in the order of `holdingsOf`. They mean nothing for a holding with a board card. */
  readonly probabilities: readonly Float64Array[];
}

/**
 * A fixed way to play: the chance of each action depends on the public state and the actor's cards alone.
 * Both methods take any legal state in which someone is to act, and they give the same numbers.
 */
export interface Policy {
  choices(state: PublicState, hole: readonly Card[]): readonly Choice[];
  rangeChoices(state: PublicState): RangeChoices;
  /** For a policy that has them by look-up: what the actor wins in the whole hand by each legal action, in chips. */
  actionValues?(state: PublicState, hole: readonly Card[], actions: readonly Action[]): number[];
}

/** A policy that may have to be waited for. It need not answer for the holdings that `range` lacks. */
export interface AskedPolicy {
  rangeChoices(state: PublicState, range?: Float64Array): RangeChoices | Promise<RangeChoices>;
}

/** The policy of a function that says how some holdings play, with a column for each in their order. */
export function policyOf(
  game: Game,
  choicesOf: (state: PublicState, holdings: readonly number[]) => RangeChoices,
): Policy {
  const holdings = holdingsOf(game);
  return {
    choices(state, hole) {
      const { actions, probabilities } = choicesOf(state, [holdings.indexOf(hole)]);
      return actions.map((action, index) => ({ action, probability: probabilities[index][0] }));
    },
    rangeChoices: (state) => choicesOf(state, [...holdings.cards.keys()]),
  };
}

/** Lets a valuation play the hand out, which is slower than a table and closer to the truth. */
export interface Lookahead {
  /** The strategy's actual range. Holdings with a card of the board are ignored. */
  readonly range: Float64Array;
  /** The most boards to play on. If there are more, the value must be an unbiased estimate of that on all. */
  readonly boards: number;
  readonly random: Random;
}

/**
 * An estimate, in chips, of what a position that holds these cards will win or lose in the whole hand, against a
 * strategy's range. The hand must not be over. Once a round's betting has closed, the board may be given
 * without the next round's cards. The order of one round's cards makes no difference.
 */
export type Valuation = (
  state: PublicState,
  position: number,
  hole: readonly Card[],
  lookahead?: Lookahead,
) => number;
