import { type Action, cloneBetting } from "../../poker/betting.ts";
import type { Game } from "../../poker/game.ts";
import { holdingsOf } from "../../poker/holdings.ts";
import { distinctActions } from "../betting/action-order.ts";
import {
  type ActionMenu,
  type BettingNode,
  buildBettingTree,
  menuOfBets,
  type RoundBets,
} from "../betting/tree.ts";
import { callWithTheNuts } from "../cards/nuts.ts";
import { subtreesOf } from "../kernel/tree-records.ts";
import type { PublicState, RangeChoices } from "../policy.ts";
import { type Ranges, Subgame } from "./subgame.ts";

/** A search's answer for the rest of one round. */
export interface RoundPlay {
  readonly root: BettingNode;
  readonly choices: ReadonlyMap<BettingNode, RangeChoices>;
}

/** How much a search does. It is a count and never a time, so that every machine plays alike. */
export interface Effort {
  /** The nodes that all its iterations may visit, counting a node once for each board. */
  readonly visits: number;
  readonly leastIterations: number;
  readonly mostIterations: number;
}

/** Part of `pro`'s version. Raise it with any change that makes a search give other probabilities. */
export const SEARCH_REVISION = 1;

export const FULL_EFFORT: Effort = {
  visits: 230_000,
  leastIterations: 32,
  mostIterations: 280,
};

const LIMIT_BETS: RoundBets = [[1], [1], [1], [1]];
const TURN_BETS: RoundBets = [[0.5, 1], [1]];
/** A turn is searched with a small river, which is there only to value the turn's bets. */
const RIVER_BETS_FROM_TURN: RoundBets = [[0.75]];
/** In pots. A larger one is seldom right, and would take most of the iterations to settle. */
const LARGEST_ALL_IN_FROM_TURN = 2.5;
const RIVER_BETS: RoundBets = [[0.25, 0.5, 1, 2], [0.5, 1], [1]];
/** Each player is taken to stray this often, so that the other has a sound answer to every bet. */
const TREMBLE = 0.001;
/** A smaller probability is only a remnant of the first iterations, and is dropped. */
const LEAST_PROBABILITY = 0.01;

/** The actions that a search from this round weighs. */
export function searchMenu(game: Game, round: number): ActionMenu {
  const last = game.rounds - 1;
  const betsIn = (later: number): RoundBets => {
    if (game.betting === "limit") return LIMIT_BETS;
    if (later < last) return TURN_BETS;
    return round === last ? RIVER_BETS : RIVER_BETS_FROM_TURN;
  };
  const bets = game.boardCards.map((_, later) => betsIn(later));
  return round === last ? menuOfBets(game, bets) : menuOfBets(game, bets, LARGEST_ALL_IN_FROM_TURN);
}

/** A turn to search from. `extra` are actions to allow there, besides the menu's. */
export interface SearchStart extends PublicState {
  readonly ranges: Ranges;
  readonly extra: readonly Action[];
}

/** Solves the rest of the hand. `whole` also keeps the later rounds' strategies, to measure the subgame. */
export function search(
  game: Game,
  { betting, board, ranges, extra }: SearchStart,
  effort: Effort,
  whole = false,
): { play: RoundPlay; subgame: Subgame } {
  const menu = searchMenu(game, betting.round);
  const start = cloneBetting(betting);
  const withExtra: ActionMenu = (turn) =>
    turn === start ? distinctActions([...menu(turn), ...extra]) : menu(turn);
  const tree = buildBettingTree(game, start, withExtra);
  const subgame = new Subgame(game, tree, board, ranges, whole);
  const [own, ...later] = subtreesOf(tree);
  const nodes = own.length + later.flat().length * subgame.board.next.length;
  const iterations = Math.max(effort.leastIterations, Math.floor(effort.visits / nodes));
  subgame.iterate(Math.min(effort.mostIterations, iterations), TREMBLE);

  const holdings = [...holdingsOf(game).cards.keys()];
  const choices = new Map<BettingNode, RangeChoices>();
  for (const node of own.filter(({ kind }) => kind === "decision")) {
    const found = { actions: node.actions, probabilities: withoutTraces(subgame.strategyAt(node)) };
    callWithTheNuts(game, board, found, holdings);
    choices.set(node, found);
  }
  return { play: { root: tree.root, choices }, subgame };
}

function withoutTraces(strategy: Float64Array[]): Float64Array[] {
  for (let holding = 0; holding < strategy[0].length; holding++) {
    let kept = 0;
    for (const row of strategy) {
      if (row[holding] < LEAST_PROBABILITY) row[holding] = 0;
      kept += row[holding];
    }
    if (kept > 0) for (const row of strategy) row[holding] /= kept;
  }
  return strategy;
}
