import { once } from "node:events";
import { connectToDealer, makeAnswer } from "../../core/acpc/client.ts";
import { isComment } from "../../core/acpc/line-socket.ts";
import { startBotProcess } from "../../core/acpc/programs/process.ts";
import type { RegisteredBot } from "../../core/acpc/programs/registry.ts";
import { createBot } from "../../core/bots/create.ts";
import type { BotDefinition } from "../../core/bots/definition.ts";
import { PokerError, quote } from "../../core/poker/errors.ts";
import type { Game } from "../../core/poker/game.ts";
import { isTurn, type MatchState } from "../../core/poker/hand.ts";
import { parseMatchState } from "../../core/poker/notation/state.ts";
import { quickRandom } from "../../core/poker/quick-random.ts";
import { interruption } from "../exit.ts";
import { botFailure, outputsOf } from "./failure.ts";
import { type OutputOptions, outputListener } from "./program-options.ts";

interface DealerSeat {
  readonly game: Game;
  readonly host: string;
  readonly port: number;
}

/** Plays a built-in bot at a dealer, until that closes the connection. A close in mid-hand is an error. */
export async function playBuiltIn(
  definition: BotDefinition,
  seed: number,
  { game, host, port }: DealerSeat,
): Promise<void> {
  const bot = await createBot(definition, game);
  const random = quickRandom(seed);
  const socket = await connectToDealer({ host, port });
  let latest: MatchState | null = null;
  await new Promise<void>((resolve, reject) => {
    socket.listener = {
      onLine(line) {
        if (isComment(line)) return;
        try {
          latest = readState(game, line);
          if (latest.betting.actor === null) bot.observe?.(game, latest);
          else if (isTurn(latest)) socket.send(makeAnswer(line, bot.decide(game, latest, random)));
        } catch (error) {
          socket.close();
          reject(error);
        }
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
export async function playProgram(
  program: RegisteredBot,
  seat: DealerSeat,
  options: OutputOptions,
): Promise<void> {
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
