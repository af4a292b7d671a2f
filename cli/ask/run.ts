import { createBot } from "../../core/bots/create.ts";
import type { Player } from "../../core/dealer/play.ts";
import { makeCards } from "../../core/poker/cards.ts";
import type { Game } from "../../core/poker/game.ts";
import { parseGame } from "../../core/poker/notation/definition.ts";
import { quickRandom } from "../../core/poker/quick-random.ts";
import { choicesIn } from "../../core/policy-programs/answer.ts";
import { questionAt } from "../../core/policy-programs/question.ts";
import type { AskedPolicy } from "../../core/solver/policy.ts";
import { findBots, type ListedBot } from "../bots/catalogue.ts";
import type { PolicyContender } from "../bots/policy-contender.ts";
import { ProgramNotes } from "../bots/program-notes.ts";
import type { ProgramOptions } from "../bots/program-options.ts";
import { withPolicy, withProgram } from "../bots/with-program.ts";
import { interruption, type UsageError } from "../exit.ts";
import { makeTable, printable } from "../results-report.ts";
import { type ActionAnswer, meanOf, valuedChoices } from "./answers.ts";
import { answersAt } from "./count-answers.ts";
import { chartOf, type RangeAnswer, rangeAt, shareOf } from "./range.ts";
import { readSituation, refusal, type Situation, type Typed, typedIn } from "./situation.ts";

export interface AskOptions extends ProgramOptions, Typed {
  readonly game?: string;
  readonly hands: number;
  readonly seed: number;
  readonly json?: boolean;
  readonly bots?: string[];
}

interface Reply {
  readonly actions: readonly ActionAnswer[];
  /** How many hands its answers were counted in, if it has no policy. */
  readonly hands: number | null;
  readonly range?: RangeAnswer;
}

interface Terms {
  readonly game: Game;
  readonly programOptions: AskOptions;
  readonly notes: ProgramNotes;
  refuse(cause: string): UsageError;
}

export async function runAsk(
  named: string,
  argument: string | undefined,
  options: AskOptions,
): Promise<void> {
  const typed = typedIn(argument, options);
  const defined = typed.gameDefinition === undefined ? typed.game : parseGame(typed.gameDefinition).game;
  const example = `${commandFor(named, "holdem.nolimit.2p.reverse_blinds")} --cards AsKd`;
  const { game, bots } = await findBots([named], { ...options, game: options.game ?? defined }, example);
  const command = commandFor(named, options.game ?? typed.game, typed.gameDefinition);
  const notes = new ProgramNotes(console.error);
  const terms = {
    game,
    programOptions: options,
    notes,
    refuse: (cause: string) => refusal(game, cause, command),
  };
  const reply = await replyOf(bots[0], readSituation(game, typed, command), terms);
  console.log(options.json ? JSON.stringify({ ...jsonOf(reply), ...notes.json }) : textOf(game, reply));
}

async function replyOf(
  listed: ListedBot,
  situation: Situation,
  { notes, refuse, ...rest }: Terms,
): Promise<Reply> {
  const { game, programOptions } = rest;
  const { holdings } = situation;
  const { hands, seed } = programOptions;
  const terms = { ...rest, hands, random: quickRandom(seed), signal: interruption() };

  async function wholeRange(policy: AskedPolicy): Promise<Reply> {
    const range = await rangeAt(game, policy, situation);
    const actions = range.actions.map((action, at) => ({
      action,
      probability: shareOf(range.rows, [at]),
      value: null,
    }));
    return { actions, hands: null, range };
  }

  async function askProgram(program: PolicyContender): Promise<Reply> {
    if (holdings === null) return wholeRange(program.policy);
    const answer = await program.ask(questionAt(game, situation, holdings));
    return { actions: meanOf(holdings.map((_, row) => choicesIn(answer, row))), hands: null };
  }

  /** For a bot without a policy. It is refused before any program is started. */
  function counter(): (player: Player, signal: AbortSignal) => Promise<Reply> {
    if (holdings === null)
      throw refuse(
        `${printable(listed.name)} does not expose its policy, so it must be asked about some cards.`,
      );
    return async (player, signal) => {
      const answers = await answersAt(game, { ...situation, holdings }, player, { ...terms, signal });
      return { actions: meanOf(answers.map((action) => [{ action, probability: 1 }])), hands };
    };
  }

  if (listed.program?.isPolicy) return withPolicy(listed.program, terms, askProgram, notes);
  if (listed.definition === null) return withProgram(listed.program, terms, counter(), notes);
  const bot = await createBot(listed.definition, game);
  const { policy } = bot;
  // It is never told how a hand ended, so a bot that adapts answers as it would a stranger.
  if (policy === undefined)
    return counter()({ decide: (turn) => bot.decide(game, turn, terms.random) }, terms.signal);
  if (holdings === null) return wholeRange(policy);
  return {
    actions: meanOf(holdings.map((hole) => valuedChoices(game, { ...bot, policy }, situation, hole))),
    hands: null,
  };
}

function jsonOf({ actions, hands, range }: Reply): object {
  const rows = range?.rows.map(({ hole, ...row }) => ({ cards: makeCards(hole), ...row }));
  return { actions, hands, range: rows };
}

function textOf(game: Game, { actions, hands, range }: Reply): string {
  const valued = actions.some(({ value }) => value !== null);
  const table = makeTable([
    ["Action", "Probability", ...(valued ? ["Value"] : [])],
    ...actions.map(({ action, probability, value }) => [
      action,
      `${(100 * probability).toFixed(1)}%`,
      ...(value === null ? [] : [value.toFixed(2)]),
    ]),
  ]);
  return [
    table,
    ...(range ? chartOf(game, range) : []),
    valued && "A value is the whole hand's expected payoff in chips, if the others play the same strategy.",
    hands !== null && `These are its answers in ${hands} hands.`,
  ]
    .filter(Boolean)
    .join("\n\n");
}

/** The start of an example, which names the game as the user did. */
function commandFor(bot: string, game: string | undefined, gameDefinition?: string): string {
  const address = gameDefinition && `/explore?${new URLSearchParams({ game: "custom", gameDefinition })}`;
  const words = game === undefined ? [bot, ...(address ? [address] : [])] : ["--game", game, bot];
  return `acpc-poker ask ${words.map(shellWord).join(" ")}`;
}

/** A word as it must be typed in a shell. */
function shellWord(word: string): string {
  return /^[\w./:=-]+$/.test(word) ? word : `'${printable(word).replaceAll("'", "'\\''")}'`;
}
