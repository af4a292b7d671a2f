// How local best response (Lisý and Bowling, 2017) picks an action: as if the hand were checked down after it.
import { potRaise } from "../../poker/bet-sizes.ts";
import {
  type Action,
  type Betting,
  bettingAfter,
  CALL,
  FOLD,
  legalActions,
  nearestLegal,
  raiseTo,
} from "../../poker/betting.ts";
import type { Game } from "../../poker/game.ts";
import { distinctActions } from "../betting/action-order.ts";
import { stakeOf } from "../betting/tree.ts";
import type { AskedPolicy, PublicState } from "../policy.ts";

/** The published settings: the raises that each weighs, as parts of the pot, and in how many last rounds it plays. */
const LBR_VARIANTS = {
  fc: { raises: [], rounds: Number.POSITIVE_INFINITY },
  fcpa: { raises: [1, Number.POSITIVE_INFINITY], rounds: 2 },
  "56": {
    raises: [...Array.from({ length: 55 }, (_, step) => 0.05 * 1.15 ** step), Number.POSITIVE_INFINITY],
    rounds: 2,
  },
} as const;

export type LbrVariant = keyof typeof LBR_VARIANTS;

/** The most raises that a variant weighs at one turn. */
export function countRaises(variant: LbrVariant): number {
  return LBR_VARIANTS[variant].raises.length;
}

/** What the responder knows. `range` is by the opponent's holding, and sums to 1. */
export interface Outlook {
  readonly state: PublicState;
  readonly range: Float64Array;
  /** As `edgesOf` gives them. They take long, so they are asked for only when there is a choice. */
  edges(): Float64Array;
}

export async function localChoice(
  game: Game,
  policy: AskedPolicy,
  variant: LbrVariant,
  { state, range, edges }: Outlook,
): Promise<Action> {
  const { betting, board } = state;
  const { raises, rounds } = LBR_VARIANTS[variant];
  const { fold, raise } = legalActions(game, betting);
  // Even with nothing in the pot, an infinite part of it stands for all-in.
  const totals =
    raise === null
      ? []
      : raises.map((part) => (Number.isFinite(part) ? potRaise(game, betting, part) : raise.max));
  if (betting.round < game.rounds - rounds || (!fold && totals.length === 0)) return CALL;
  const edge = edges();
  let best: { action: Action; chips: number } = {
    action: CALL,
    chips: dot(range, edge) * matched(game, betting),
  };
  for (const action of distinctActions(totals.map((to) => nearestLegal(game, betting, raiseTo(game, to))))) {
    const raised = bettingAfter(game, betting, action);
    const { actions, probabilities } = await policy.rangeChoices({ betting: raised, board }, range);
    const folds = probabilities[actions.findIndex(({ type }) => type === "fold")];
    let chips = 0;
    for (let holding = 0; holding < range.length; holding++) {
      if (range[holding] === 0) continue;
      const folding = folds?.[holding] ?? 0;
      chips +=
        range[holding] * (folding * stakeOf(raised) + (1 - folding) * edge[holding] * matched(game, raised));
    }
    if (chips > best.chips) best = { action, chips };
  }
  return fold && best.chips <= -Math.min(...betting.spent) ? FOLD : best.action;
}

/** What each player has at stake once the bet is called. */
export function matched(game: Game, { bet }: Betting): number {
  return Math.min(bet, game.stacks[0], game.stacks[1]);
}

export function dot(weights: Float64Array, values: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < weights.length; index++) sum += weights[index] * values[index];
  return sum;
}
