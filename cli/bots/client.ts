import { randomInt } from "node:crypto";
import { once } from "node:events";
import { connectToDealer, makeAnswer } from "../../core/acpc/client.ts";
import { isComment } from "../../core/acpc/line-socket.ts";
import { startBotProcess } from "../../core/acpc/programs/process.ts";
import type { RegisteredBot } from "../../core/acpc/programs/registry.ts";
import { asPlayer } from "../../core/bots/bot.ts";
import { createBot } from "../../core/bots/create.ts";
import type { Player } from "../../core/dealer/play.ts";
import { PokerError, quote } from "../../core/poker/errors.ts";
import type { Game } from "../../core/poker/game.ts";
import { isTurn, type MatchState } from "../../core/poker/hand.ts";
import { parseMatchState } from "../../core/poker/notation/state.ts";
import { quickRandom } from "../../core/poker/quick-random.ts";
import { interruption } from "../exit.ts";
import { findBots } from "./catalogue.ts";
import { botFailure, outputsOf } from "./failure.ts";
import type { PolicyContender } from "./policy-contender.ts";
import { ProgramNotes } from "./program-notes.ts";
import { type OutputOptions, outputListener } from "./program-options.ts";
import { withPolicy } from "./with-program.ts";

export interface BotOptions extends OutputOptions {
  readonly game?: string;
  readonly seed?: number;
  readonly bots?: string[];
}

interface Address {
  readonly host: string;
  readonly port: number;
}

interface DealerSeat extends Address {
  readonly game: Game;
}

export async function runBot(named: string, address: Address, options: BotOptions): Promise<void> {
  const { game, bots } = await findBots([named], options);
  const [{ definition, program }] = bots;
  const seat = { game, ...address };
  const random = quickRandom(options.seed ?? randomInt(2 ** 32));
  if (definition !== null)
    return playAt(
      seat,
      asPlayer(await createBot(definition, game), () => random),
    );
  if (!program.isPolicy) return playProgram(program, seat, options);
  const terms = { game, programOptions: options, signal: interruption() };
  const play = (policy: PolicyContender): Promise<void> =>
    playAt(
      seat,
      policy.asPlayer(() => random),
      terms.signal,
    );
  await withPolicy(program, terms, play, new ProgramNotes(console.error)).catch((error) => {
    if (!terms.signal.aborted) throw error;
  });
}

/** Plays at a dealer, until that closes the connection. A close in mid-hand is an error. */
async function playAt({ game, host, port }: DealerSeat, player: Player, signal?: AbortSignal): Promise<void> {
  const socket = await connectToDealer({ host, port });
  let latest: MatchState | null = null;
  async function answer(line: string): Promise<void> {
    latest = readState(game, line);
    if (latest.betting.actor === null) player.observe?.(latest, game);
    else if (isTurn(latest)) socket.send(makeAnswer(line, await player.decide(latest, game)));
  }
  await new Promise<void>((resolve, reject) => {
    const fail = (error: unknown): void => {
      reject(error);
      socket.close();
    };
    signal?.addEventListener("abort", () => fail(signal.reason));
    socket.listener = {
      onLine(line) {
        if (!isComment(line)) answer(line).catch(fail);
      },
      onClose(error) {
        const when = latest === null ? "before the match began" : `in the middle of hand ${latest.number}`;
        if (error === undefined && latest?.betting.actor === null) resolve();
        else reject(new Error(`The dealer ${error?.message ?? `closed the connection ${when}`}.`));
      },
    };
  });
}

/** Runs a bot's program until it exits, or we are told to stop. */
async function playProgram(program: RegisteredBot, seat: DealerSeat, options: OutputOptions): Promise<void> {
  const interrupted = once(interruption(), "abort").then(() => null);
  const onOutput = outputListener(program.name, options);
  const running = await startBotProcess(program, { ...seat, env: process.env, onOutput });
  const exit = await Promise.race([running.exited, interrupted]);
  await running.stop();
  if (exit === null && outputsOf(running) !== "")
    console.error(`${program.name} was stopped.${outputsOf(running)}`);
  if (exit !== null && exit.code !== "succeeded") throw botFailure(program.name, exit.phrase, running);
}

function readState(game: Game, line: string): MatchState {
  if (!line.startsWith("MATCHSTATE:")) throw new Error(`This is not an ACPC dealer: it sent ${quote(line)}.`);
  try {
    return parseMatchState(game, line);
  } catch (error) {
    if (!(error instanceof PokerError)) throw error;
    throw new Error(`The dealer's state ${quote(line, 200)} does not fit --game. ${error.message}`);
  }
}
