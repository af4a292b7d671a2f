import { potRaise } from "../../poker/bet-sizes.ts";
import {
  type Action,
  type Betting,
  bettingAfter,
  CALL,
  FOLD,
  legalActions,
  raiseTo,
  startBetting,
} from "../../poker/betting.ts";
import type { Game } from "../../poker/game.ts";
import { everyAction } from "../exact/actions.ts";

/** The betting of a two-player game, apart from its cards, with some or all of the legal bets. */
export interface BettingTree {
  readonly root: BettingNode;
  /** By round. */
  readonly rounds: readonly RoundSize[];
}

interface RoundSize {
  decisions: number;
  /** The actions of all its decisions. */
  actions: number;
  /** Its decisions and deals: the nodes at which the hand goes on. */
  openNodes: number;
}

/** A deal has one child: the start of the next round. */
export interface BettingNode {
  readonly kind: "decision" | "deal" | "fold" | "showdown";
  /** The round whose board is out. */
  readonly round: number;
  readonly betting: Betting;
  readonly actions: readonly Action[];
  readonly children: readonly BettingNode[];
  /** How many decisions, actions and open nodes its round has before this node. */
  readonly decisionsBefore: number;
  readonly actionsBefore: number;
  readonly openNodesBefore: number;
}

/** Gives the actions that a tree has at a turn: fold, call, then raises from the least. */
export type ActionMenu = (betting: Betting) => readonly Action[];

/**
 * The raises of a round, as parts of the pot: a list for its first bet, one for the raise of that, and so on.
 * In a limit game, an empty list forbids the raise, and any other allows it.
 */
export type RoundBets = readonly (readonly number[])[];

/** A raise that leaves less than this part of the pot behind is too like all-in to be worth its own branch. */
const LEAST_BEHIND = 0.2;

/** The menu with these bets for each round, and with all-in wherever that is at most `largestAllIn` pots. */
export function menuOfBets(
  game: Game,
  bets: readonly RoundBets[],
  largestAllIn = Number.POSITIVE_INFINITY,
): ActionMenu {
  return (betting) => {
    const { fold, raise } = legalActions(game, betting);
    const actions = fold ? [FOLD, CALL] : [CALL];
    if (raise === null) return actions;
    const parts = bets[betting.round][betting.roundRaises] ?? [];
    if (game.betting === "limit") return parts.length > 0 ? [...actions, raiseTo(game, raise.min)] : actions;
    const covered = Math.min(...game.stacks);
    const totals = parts
      .map((part) => Math.max(potRaise(game, betting, part), raise.min))
      .filter((to) => covered - to >= LEAST_BEHIND * 2 * to);
    if (totals.length < parts.length || covered <= potRaise(game, betting, largestAllIn))
      totals.push(raise.max);
    return [...actions, ...[...new Set(totals)].map((to) => raiseTo(game, to))];
  };
}

/** By round, the bets of a trained strategy's tree, or "all" for every legal one. */
export type TreeBets = "all" | readonly RoundBets[];

export const MOST_TRAINED_NODES = 40_000;
const MOST_CHIPS_FOR_ALL_BETS = 64;

/** The tree of a whole hand, or null if it is too large to train. */
export function treeOfBets(game: Game, bets: TreeBets): BettingTree | null {
  const start = startBetting(game);
  // Every chip of a stack is a raise of its own, so deep stacks are refused before any is listed.
  const deep = game.betting === "nolimit" && Math.max(...game.stacks) - start.bet > MOST_CHIPS_FOR_ALL_BETS;
  if (bets === "all" && deep) return null;
  const menu: ActionMenu =
    bets === "all" ? (betting) => [...everyAction(game, betting)] : menuOfBets(game, bets);
  let nodes = 0;
  const countingMenu: ActionMenu = (betting) => {
    const actions = nodes > MOST_TRAINED_NODES ? [] : menu(betting);
    nodes += actions.length;
    return actions;
  };
  const tree = buildBettingTree(game, start, countingMenu, 0);
  return nodes > MOST_TRAINED_NODES ? null : tree;
}

/** The tree from this betting on, when the board of `startRound` is out. */
export function buildBettingTree(
  game: Game,
  start: Betting,
  menu: ActionMenu,
  startRound = start.round,
): BettingTree {
  const rounds = game.boardCards.map(() => ({ decisions: 0, actions: 0, openNodes: 0 }));

  function build(betting: Betting, round: number): BettingNode {
    const size = rounds[round];
    const kind = kindOf(betting, round);
    const actions = kind === "decision" ? menu(betting) : [];
    const children: BettingNode[] = [];
    const node = {
      kind,
      round,
      betting,
      actions,
      children,
      decisionsBefore: size.decisions,
      actionsBefore: size.actions,
      openNodesBefore: size.openNodes,
    };
    if (kind === "decision") size.decisions++;
    size.actions += actions.length;
    if (kind === "decision" || kind === "deal") size.openNodes++;
    if (kind === "deal") children.push(build(betting, round + 1));
    for (const action of actions) children.push(build(bettingAfter(game, betting, action), round));
    return node;
  }

  return { root: build(start, startRound), rounds };
}

/** What the loser would lose if the hand ended here. */
export function stakeOf({ spent }: Betting): number {
  return Math.min(spent[0], spent[1]);
}

function kindOf(betting: Betting, round: number): BettingNode["kind"] {
  if (round < betting.round) return "deal";
  if (betting.actor !== null) return "decision";
  return betting.remaining === 1 ? "fold" : "showdown";
}
