import type { Bot } from "../../core/bots/bot.ts";
import { type Action, CALL, FOLD, legalActions, nearestLegal, potOf } from "../../core/poker/betting.ts";
import { rankOf } from "../../core/poker/cards.ts";
import type { Game } from "../../core/poker/game.ts";
import type { MatchState } from "../../core/poker/hand.ts";
import { categoryOf, rankCards, ranksOf } from "../../core/poker/ranking.ts";

type Plan = (game: Game, state: MatchState) => Action;

const TEN = 8;
const QUEEN = 10;
const ACE = 12;

const allIn: Plan = (game, { position }) => ({ type: "raise", to: game.stacks[position] });

const betPot: Plan = (game, { betting }) => ({
  type: "raise",
  to: betting.bet + potOf(betting) + legalActions(game, betting).call,
});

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
  return (game) => ({ decide: (state) => nearestLegal(game, state.betting, plan(game, state)) });
}

/** Hold'em plans that people try first. In limit games, a raise of any size is the fixed raise. */
export const PLANS: Record<string, (game: Game) => Bot> = {
  "all-in": botOf(allIn),
  "bet-pot": botOf(betPot),
  premium: botOf((game, state) => (isPremium(state) ? betPot(game, state) : FOLD)),
  "top-pair": botOf((game, state) => {
    if (state.board.length === 0) return CALL;
    return hasTopPairOrBetter(state) ? betPot(game, state) : FOLD;
  }),
};
