import { type Action, type Betting, bettingAfter, potOf } from "../../poker/betting.ts";
import { type Game, liveStack } from "../../poker/game.ts";
import type { MatchState } from "../../poker/hand.ts";
import type { Rival } from "./equity.ts";
import type { Read } from "./opponent-model.ts";
import { potUpTo, spotOf } from "./spots.ts";

/** All that the shark has worked out about a decision. */
export interface Situation {
  readonly game: Game;
  readonly state: MatchState;
  readonly read: Read;
  readonly rivals: readonly Rival[];
}

/** What an action leads to, if each opponent answers by folding the bottom of his range. */
export interface Prospect {
  /** The chips that the action adds. */
  readonly cost: number;
  /** The chance that everyone folds. */
  readonly steal: number;
  /** The chance that someone raises. */
  readonly risk: number;
  /** The shark's share of the pot when someone stays in. */
  readonly equity: number;
  /** What each chip that is called wins, net. A bet with a positive edge is for value. */
  readonly edge: number;
  /** The chips that the action wins on average, compared with folding. */
  readonly worth: number;
}

/** Weighs a call or a raise. */
export function prospectOf(situation: Situation, action: Action): Prospect {
  const { game, state, rivals } = situation;
  const after = bettingAfter(game, state.betting, action);
  const total = after.spent[state.position];
  const cost = total - state.betting.spent[state.position];
  const answers = rivals.map(({ position }) => answerOf(situation, after, position));
  const steal = answers.reduce((chance, { fold }) => chance * fold, 1);
  const risk = 1 - answers.reduce((chance, { raise }) => chance * (1 - raise), 1);
  const { equity, edge, winnings } = averageShowdowns(rivals, answers, potUpTo(after, total));
  const kept = 1 - costOfLaterRounds(situation, after) * (1 - equity);
  const worth = steal * potOf(after) + (1 - steal) * winnings * kept - cost;
  return { cost, steal, risk, equity, edge, worth };
}

/** How often the most aggressive opponent bets in a round when it is checked to him. */
export function aggressionIn({ read, rivals }: Situation, round: number): number {
  const spot = { round, facing: "nothing", price: 0, opponents: 1 } as const;
  return Math.max(...rivals.map(({ position }) => read(position, "raise", spot)));
}

/** Whether the shark will act after all its opponents in a round. */
export function hasPosition({ game, state, rivals }: Situation, round: number): boolean {
  const turnOf = (position: number): number =>
    (position - game.firstPlayers[round] + game.players) % game.players;
  return rivals.every(({ position }) => turnOf(position) < turnOf(state.position));
}

interface Answer {
  readonly fold: number;
  readonly raise: number;
  /** The chips that his call adds to what the shark can win. */
  readonly call: number;
}

function answerOf({ game, state, read }: Situation, after: Betting, position: number): Answer {
  const stack = liveStack(game, position);
  const call = Math.max(0, Math.min(after.spent[state.position], stack) - after.spent[position]);
  const roundIsOver = after.actor === null || after.round > state.betting.round;
  if (roundIsOver || after.spent[position] === stack) return { fold: 0, raise: 0, call };
  const spot = spotOf(game, after, position);
  const fold = spot.price === 0 ? 0 : read(position, "fold", spot);
  const hasAnswered = spot.price === 0 && after.roundRaises > 0;
  return { fold, raise: hasAnswered ? 0 : (1 - fold) * read(position, "raise", spot), call };
}

/** Averages the sampled showdowns in which someone stays in. */
function averageShowdowns(
  rivals: readonly Rival[],
  answers: readonly Answer[],
  pot: number,
): { equity: number; edge: number; winnings: number } {
  const sum = { contested: 0, equity: 0, edge: 0, winnings: 0 };
  for (let showdown = 0; showdown < rivals[0].results.length; showdown++) {
    let callers = 0;
    let ties = 0;
    let beaten = false;
    let chips = pot;
    for (let rival = 0; rival < rivals.length; rival++) {
      if (rivals[rival].standings[showdown] < answers[rival].fold) continue;
      callers++;
      chips += answers[rival].call;
      if (rivals[rival].results[showdown] < 0) beaten = true;
      else if (rivals[rival].results[showdown] === 0) ties++;
    }
    if (callers === 0) continue;
    const share = beaten ? 0 : 1 / (1 + ties);
    sum.contested++;
    sum.equity += share;
    sum.edge += share * (callers + 1) - 1;
    sum.winnings += share * chips;
  }
  const count = Math.max(1, sum.contested);
  return { equity: sum.equity / count, edge: sum.edge / count, winnings: sum.winnings / count };
}

/**
 * The share of its equity that a weak hand gives up by having to fold to later bets. It is greater out of
 * position, with deep stacks and against an aggressive player, and nothing once the betting is over.
 */
function costOfLaterRounds(situation: Situation, after: Betting): number {
  const { game, state, rivals } = situation;
  const next = state.betting.round + 1;
  if (next === game.rounds) return 0;
  const deepest = Math.max(...rivals.map(({ position }) => liveStack(game, position)));
  const behind = Math.max(0, Math.min(liveStack(game, state.position), deepest) - after.bet);
  const depth = Math.min(game.betting === "limit" ? 0.6 : 1, behind / Math.max(1, potOf(after)));
  return depth * (hasPosition(situation, next) ? 0.14 : 0.32) * (0.6 + aggressionIn(situation, next));
}
