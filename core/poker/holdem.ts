import { type Game, UNLIMITED_RAISES } from "./game.ts";
import { makeGame } from "./notation/definition.ts";

/** By round, the cards that hold'em adds to the board: none, the flop, the turn and the river. */
export const HOLDEM_BOARD: readonly number[] = [0, 3, 1, 1];

export function hasHoldemBoard({ boardCards }: Game): boolean {
  return boardCards.join() === HOLDEM_BOARD.join();
}

/** Whether the game deals two hole cards and hold'em's board, whatever its betting and its deck. */
export function isHoldem(game: Game): boolean {
  return game.holeCards === 2 && hasHoldemBoard(game);
}

/** What people agree on for a game of no-limit hold'em. */
export interface Stakes {
  readonly smallBlind: number;
  readonly bigBlind: number;
  readonly stack: number;
}

/** The forced bets of a hand under house rules. */
export interface Blinds extends Omit<Stakes, "stack"> {
  readonly ante?: number;
}

/** No-limit Texas hold'em. Heads-up, the button posts the small blind, and acts first before the flop. */
export function noLimitHoldem(players: number, { smallBlind, bigBlind, stack }: Stakes): Game {
  const forced = players === 2 ? [bigBlind, smallBlind] : [smallBlind, bigBlind];
  return {
    betting: "nolimit",
    players,
    rounds: 4,
    stacks: new Array<number>(players).fill(stack),
    blinds: Array.from({ length: players }, (_, position) => forced[position] ?? 0),
    raiseSizes: [],
    firstPlayers: [players === 2 ? 1 : 2, 0, 0, 0],
    maxRaises: new Array<number>(4).fill(UNLIMITED_RAISES),
    suits: 4,
    ranks: 13,
    holeCards: 2,
    boardCards: [...HOLDEM_BOARD],
  };
}

/**
 * One hand of no-limit hold'em under house rules, among players with these stacks, by position. With a dead small
 * blind, nobody posts it, and position 0 has the big blind.
 */
export function houseHoldem(
  stacks: readonly number[],
  { smallBlind, bigBlind, ante = 0 }: Blinds,
  { deadSmallBlind = false } = {},
): Game {
  const game = noLimitHoldem(stacks.length, { smallBlind, bigBlind, stack: 0 });
  const antes = stacks.map((stack) => Math.min(ante, stack));
  const owed = deadSmallBlind ? [...game.blinds.slice(1), 0] : game.blinds;
  const blinds = owed.map((blind, position) => Math.min(blind, stacks[position] - antes[position]));
  const firstPlayers = deadSmallBlind ? game.firstPlayers.with(0, 1) : game.firstPlayers;
  return { ...game, stacks, blinds, firstPlayers, bigBlind, rules: "house", ...(ante > 0 && { antes }) };
}

/** The stakes that `noLimitHoldem` would be given for this game, if it is such a game. */
export function stakesOf({ blinds, stacks }: Game): Stakes {
  const [smallBlind, bigBlind] = blinds.slice(0, 2).sort((a, b) => a - b);
  return { smallBlind, bigBlind, stack: stacks[0] };
}

/** Whether `noLimitHoldem` makes this game. */
export function isPlainHoldem(game: Game): boolean {
  return makeGame(game) === makeGame(noLimitHoldem(game.players, stakesOf(game)));
}
