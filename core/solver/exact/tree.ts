import { type Betting, bettingAfter, startBetting } from "../../poker/betting.ts";
import { pokerError } from "../../poker/errors.ts";
import type { Game } from "../../poker/game.ts";
import { makeBetting } from "../../poker/notation/action.ts";
import { everyAction } from "./actions.ts";
import { headsUpPayouts } from "./heads-up-payouts.ts";
import type { Payout, Reach } from "./payout.ts";
import { whyUnsolvable } from "./size.ts";
import { threeWayPayouts } from "./three-way-payouts.ts";
import { listViews, viewIndex } from "./views.ts";

/** Every node has a `values` buffer, by view, which each walk of the tree overwrites. */
export type Node = Decision | Dealing | Terminal;

export interface Decision {
  readonly kind: "decision";
  readonly values: Float64Array;
  readonly actor: number;
  /** In a table of probabilities, an action in a view is at `offset + action * values.length + view`. */
  readonly offset: number;
  /** In the order of `everyAction`. */
  readonly children: readonly Node[];
  /** A buffer for the actor's reach after an action. */
  readonly nextReach: Float64Array;
}

/** The start of a round, where each view splits by the new board cards. */
export interface Dealing {
  readonly kind: "dealing";
  readonly values: Float64Array;
  readonly child: Node;
  /** By view of the new round: the view that it came from. */
  readonly parents: Int32Array;
  readonly nextReach: Reach;
}

/** The end of a hand, by a fold or a showdown. */
interface Terminal {
  readonly kind: "terminal";
  readonly values: Float64Array;
  readonly payout: Payout;
}

/** A game's betting as a tree. Cards do not branch it: each node holds all views at once. */
export interface Tree {
  readonly game: Game;
  readonly root: Node;
  /** By ACPC betting text. */
  readonly decisions: ReadonlyMap<string, Decision>;
  /** The length of a table with a number for every action in every information set. */
  readonly tableLength: number;
}

/** Throws for a game that `whyUnsolvable` refuses. */
export function buildTree(game: Game): Tree {
  const refusal = whyUnsolvable(game);
  if (refusal !== null) throw pokerError("unsupported_game", refusal);
  const views = game.boardCards.map((_, round) => listViews(game, round));
  const parents = views
    .slice(1)
    .map((later, round) => Int32Array.from(later, (view) => viewIndex(game, round, view)));
  const payoutsIn = game.players === 2 ? headsUpPayouts : threeWayPayouts;
  const payouts: ((betting: Betting) => Payout)[] = [];
  const decisions = new Map<string, Decision>();
  let tableLength = 0;

  function build(betting: Betting, round: number): Node {
    const buffer = (at: number): Float64Array => new Float64Array(views[at].length);
    const values = buffer(round);
    if (round < betting.round) {
      const nextReach = game.blinds.map(() => buffer(round + 1));
      return {
        kind: "dealing",
        values,
        child: build(betting, round + 1),
        parents: parents[round],
        nextReach,
      };
    }
    const { actor } = betting;
    if (actor === null) {
      payouts[round] ??= payoutsIn(game, round, views[round]);
      return { kind: "terminal", values, payout: payouts[round](betting) };
    }
    const children: Node[] = [];
    const offset = tableLength;
    const decision: Decision = {
      kind: "decision",
      values,
      actor,
      offset,
      children,
      nextReach: buffer(round),
    };
    decisions.set(makeBetting(game, betting), decision);
    const actions = [...everyAction(game, betting)];
    tableLength += actions.length * values.length;
    for (const action of actions) children.push(build(bettingAfter(game, betting, action), round));
    return decision;
  }

  const root = build(startBetting(game), 0);
  return { game, root, decisions, tableLength };
}
