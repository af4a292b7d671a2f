import type { Bot } from "../../core/bots/bot.ts";
import { potRaise } from "../../core/poker/bet-sizes.ts";
import { type Action, CALL, FOLD, legalActions, nearestLegal } from "../../core/poker/betting.ts";
import { rankOf } from "../../core/poker/cards.ts";
import { bigBlind, type Game } from "../../core/poker/game.ts";
import type { MatchState } from "../../core/poker/hand.ts";
import { categoryOf, rankCards, ranksOf } from "../../core/poker/ranking.ts";

type Plan = (game: Game, state: MatchState) => Action;

const TEN = 8;
const QUEEN = 10;
const ACE = 12;

const betPots =
  (pots: number): Plan =>
  (game, { betting }) => ({ type: "raise", to: potRaise(game, betting, pots) });
const betPot = betPots(1);

/** Tens or better, ace-king and ace-queen. */
function isPremium({ hole, position }: MatchState): boolean {
  const [low, high] = hole[position].map(rankOf).sort((a, b) => a - b);
  return low === high ? low >= TEN : high === ACE && low >= QUEEN;
}

/** What the board makes alone does not count. */
function hasTopPairOrBetter({ hole, position, board }: MatchState): boolean {
  const value = rankCards(hole[position], board);
  const category = categoryOf(value);
  if (category === categoryOf(rankCards(board))) return false;
  if (category !== "pair" && category !== "two pair") return true;
  const top = Math.max(...board.map(rankOf));
  const pairs = ranksOf(value).slice(0, category === "pair" ? 1 : 2);
  const own = pairs.filter((rank) => hole[position].some((card) => rankOf(card) === rank));
  return own.length === 2 || own[0] >= top;
}

function botOf(plan: Plan): (game: Game) => Bot {
  return () => ({ decide: (game, state) => nearestLegal(game, state.betting, plan(game, state)) });
}

// Hold'em plans that people try first. In limit games, a raise of any size is the fixed raise.
export const allIn = botOf((game, { position }) => ({ type: "raise", to: game.stacks[position] }));
export const allButOneChip = botOf((game, { position, betting }) =>
  betting.bet < game.stacks[position] - 1 ? { type: "raise", to: game.stacks[position] - 1 } : CALL,
);
export const oneBigBlind = botOf((game, { betting }) => {
  const to = betting.bet + bigBlind(game);
  return legalActions(game, betting).raise?.min === to ? { type: "raise", to } : CALL;
});
export const onePot = botOf(betPot);
export const fivePots = botOf(betPots(5));
export const premium = botOf((game, state) => (isPremium(state) ? betPot(game, state) : FOLD));
export const topPair = botOf((game, state) => {
  if (state.board.length === 0) return CALL;
  return hasTopPairOrBetter(state) ? betPot(game, state) : FOLD;
});
/** Limps or calls up to four big blinds with every hand, and then calls down with any pair that it has a part in. */
export const limper = botOf((game, { betting, hole, position, board }) => {
  if (board.length === 0) return betting.bet <= 4 * bigBlind(game) ? CALL : FOLD;
  return categoryOf(rankCards(hole[position], board)) === categoryOf(rankCards(board)) ? FOLD : CALL;
});

const PLANS = ["limper", "allIn", "allButOneChip", "oneBigBlind", "onePot", "fivePots", "premium", "topPair"];

/** What a contest takes for a plan's name. Any other name is a built-in bot's, and stays as it is. */
export const planOrBot = (name: string) =>
  PLANS.includes(name)
    ? { name, refusal: () => null, recipe: { module: import.meta.url, maker: name } }
    : name;
