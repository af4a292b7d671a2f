import type { Bot } from "../../core/bots/bot.ts";
import { createBot } from "../../core/bots/create.ts";
import { valuesIn } from "../../core/coach/coach.ts";
import { assess } from "../../core/coach/values/assess.ts";
import type { Player } from "../../core/dealer/play.ts";
import type { Action } from "../../core/poker/betting.ts";
import { PokerError, pokerError } from "../../core/poker/errors.ts";
import type { Game } from "../../core/poker/game.ts";
import { isTurn, type MatchState } from "../../core/poker/hand.ts";
import { makeAction } from "../../core/poker/notation/action.ts";
import { parseMatchState } from "../../core/poker/notation/state.ts";
import { roundChips } from "../../core/poker/payoffs.ts";
import { quickRandom } from "../../core/poker/quick-random.ts";
import { distinctActions, sameAction } from "../../core/solver/betting/action-order.ts";
import { registeredBots } from "../bots/bot-files.ts";
import { findBot, listBots } from "../bots/catalogue.ts";
import { ProgramNotes } from "../bots/program-notes.ts";
import type { ProgramOptions } from "../bots/program-options.ts";
import { withProgram } from "../bots/with-program.ts";
import { interruption, UsageError } from "../exit.ts";
import { loadGame } from "../game-file.ts";
import { makeTable } from "../results-report.ts";
import { answersAt } from "./count-answers.ts";

export interface AskOptions extends ProgramOptions {
  readonly game: string;
  readonly hands: number;
  readonly seed: number;
  readonly json?: boolean;
  readonly bots?: string[];
}

interface Answer {
  readonly action: string;
  readonly probability: number;
  readonly value: number | null;
}

export async function runAsk(named: string, line: string, options: AskOptions): Promise<void> {
  const game = await loadGame(options.game);
  const state = readTurn(game, line);
  const listed = await findBot(listBots(await registeredBots(options.bots)), named, game);
  const { hands } = options;
  const terms = {
    game,
    hands,
    programOptions: options,
    random: quickRandom(options.seed),
    signal: interruption(),
  };
  const count = async (player: Player, signal: AbortSignal): Promise<Answer[]> =>
    byCounting(await answersAt(game, state, player, { ...terms, signal }));
  const notes = new ProgramNotes(console.error);
  let known: Answer[] | null = null;
  let actions: Answer[];
  if (listed.definition === null) actions = await withProgram(listed.program, terms, count, notes);
  else {
    const bot = await createBot(listed.definition, game);
    known = byPolicy(game, bot, state);
    // It is never told how a hand ended, so a bot that adapts answers as it would a stranger.
    actions =
      known ?? (await count({ decide: (turn) => bot.decide(game, turn, terms.random) }, terms.signal));
  }
  if (options.json)
    return console.log(JSON.stringify({ actions, hands: known ? null : options.hands, ...notes.json }));
  const valued = actions.some(({ value }) => value !== null);
  console.log(
    makeTable([
      ["Action", "Probability", ...(valued ? ["Value"] : [])],
      ...actions.map(({ action, probability, value }) => [
        action,
        `${(100 * probability).toFixed(1)}%`,
        ...(value === null ? [] : [value.toFixed(2)]),
      ]),
    ]),
  );
  if (valued)
    console.log(
      "\nA value is the whole hand's expected payoff in chips, if the others play the same strategy.",
    );
  if (!known) console.log(`\nThese are its answers in ${options.hands} hands.`);
}

function readTurn(game: Game, line: string): MatchState {
  try {
    const state = parseMatchState(game, line.trim());
    const { actor } = state.betting;
    if (isTurn(state)) return state;
    throw pokerError(
      "hand_over",
      actor === null
        ? "The hand is over in that state."
        : `Position ${actor} is to act in that state, and not ${state.position}.`,
    );
  } catch (error) {
    throw error instanceof PokerError ? new UsageError(error.message) : error;
  }
}

function byPolicy(game: Game, { policy, valuation, outline }: Bot, state: MatchState): Answer[] | null {
  if (policy === undefined) return null;
  const { betting, board } = state;
  const hole = state.hole[state.position];
  const choices = policy.choices(state, hole);
  const assessment =
    valuation &&
    assess(
      game,
      { policy, valuation, outline },
      { betting, board, hole },
      choices.map(({ action }) => action),
    );
  const values = assessment && valuesIn(assessment);
  return choices.map(({ action, probability }) => {
    const value = values?.[assessment?.play.actions.findIndex((each) => sameAction(each, action)) ?? -1];
    return { action: makeAction(action), probability, value: value === undefined ? null : roundChips(value) };
  });
}

function byCounting(answers: readonly Action[]): Answer[] {
  const counts = new Map<string, number>();
  for (const text of answers.map(makeAction)) counts.set(text, (counts.get(text) ?? 0) + 1);
  return distinctActions([...answers])
    .map(makeAction)
    .map((action) => ({ action, probability: (counts.get(action) ?? 0) / answers.length, value: null }));
}
