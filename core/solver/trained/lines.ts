// Follows a real hand through a strategy's betting tree, whose bets may not be the real ones.
import {
  type Action,
  actionOf,
  applyAction,
  type Betting,
  CALL,
  legalActions,
  nearestLegal,
  potOf,
  raiseTo,
  startBetting,
} from "../../poker/betting.ts";
import type { Game } from "../../poker/game.ts";
import { sameAction } from "../betting/action-order.ts";
import { partOfPot, translateBet } from "../betting/translation.ts";
import type { BettingNode } from "../betting/tree.ts";

/** One way to read the betting so far as a path through the tree. */
export interface Line {
  readonly node: BettingNode;
  /** The chance that the bets were read this way. */
  readonly chance: number;
  /** The follower's own turns on the way, and which action it took at each. */
  readonly turns: readonly { readonly node: BettingNode; readonly taken: number }[];
}

const MOST_LINES = 6;

/**
 * The likeliest ways for one position to read the betting, when the board of `round` is out. A line stops short
 * of the real turn, or passes it, only where the tree's round or hand is over and the real one is not.
 */
export function followBetting(
  game: Game,
  root: BettingNode,
  betting: Betting,
  round: number,
  position: number,
): Line[] {
  const real = startBetting(game);
  let lines: Line[] = [{ node: root, chance: 1, turns: [] }];
  for (const move of betting.moves) {
    const action = actionOf(game, move);
    const current = lines.map((line) => atRound(line, move.round));
    const own =
      move.position === position ? current.flatMap((line) => ownSteps(game, line, real, action)) : [];
    // A move that the strategy could not have made is read as if it were the opponent's.
    lines = own.length > 0 ? own : current.flatMap((line) => translatedSteps(line, real, action));
    if (lines.length > MOST_LINES) lines = lines.sort((a, b) => b.chance - a.chance).slice(0, MOST_LINES);
    applyAction(game, real, action);
  }
  return lines.map((line) => atRound(line, round));
}

/** What each of a node's actions comes to at the real turn. Off the tree's turns, there is only a call. */
export function realActions(game: Game, node: BettingNode, real: Betting): Action[] {
  if (!isTurnOf(node, real)) return [CALL];
  const { raise, call } = legalActions(game, real);
  return node.actions.map((action, index) => {
    if (action.type === "fold") return nearestLegal(game, real, action);
    if (raise === null) return CALL;
    // If a bet was read as all-in, a call puts in the rest of the stack too, because the tree has no later turn at
    // which to decide that.
    if (isAllIn(game, node.children[index].betting)) return raiseTo(game, raise.max);
    if (action.type === "call") return action;
    const to = real.bet + Math.round(partOfPot(node.betting, action) * Math.max(1, potOf(real) + call));
    return nearestLegal(game, real, raiseTo(game, to));
  });
}

export function isTurnOf(node: BettingNode, real: Betting): boolean {
  return node.kind === "decision" && node.round === real.round && node.betting.actor === real.actor;
}

function isAllIn(game: Game, { bet }: Betting): boolean {
  return bet >= Math.min(...game.stacks) && bet > Math.max(...game.blinds);
}

function ownSteps(game: Game, line: Line, real: Betting, action: Action): Line[] {
  const { node } = line;
  const taken = realActions(game, node, real).flatMap((played, index) =>
    sameAction(played, action) ? index : [],
  );
  if (!isTurnOf(node, real)) return taken.map(() => line);
  return taken.map((index) => ({
    node: node.children[index],
    chance: line.chance,
    turns: [...line.turns, { node, taken: index }],
  }));
}

function translatedSteps(line: Line, real: Betting, action: Action): Line[] {
  const { node } = line;
  if (!isTurnOf(node, real)) return [line];
  return translateBet(partOfPot(real, action), node.betting, node.actions).map(({ index, chance }) => ({
    ...line,
    node: node.children[index],
    chance: line.chance * chance,
  }));
}

/** Calls and deals down the tree until it has caught up with the real round. */
function atRound(line: Line, round: number): Line {
  let { node } = line;
  while (node.round < round && node.children.length > 0)
    node = node.children[Math.max(0, node.actions.indexOf(CALL))];
  return node === line.node ? line : { ...line, node };
}
