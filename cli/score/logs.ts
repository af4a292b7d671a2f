import { open } from "node:fs/promises";
import { getSystemErrorMap } from "node:util";
import { setFlagsFromString } from "node:v8";
import type { Game } from "../../core/poker/game.ts";
import { makeGame } from "../../core/poker/notation/definition.ts";
import { LogError } from "../../core/poker/notation/log/error.ts";
import { readLog } from "../../core/poker/notation/log/reader.ts";
import type { LogMatch } from "../../core/poker/notation/log/seats.ts";
import { identifyGame } from "../../core/poker/shipped-games.ts";
import type { Report } from "../../core/results/figures/report.ts";
import { Scorer } from "../../core/results/scoring/scorer.ts";
import { printable } from "../results-report.ts";
import type { KnownPlayers } from "./known-players.ts";

const MAX_WARNINGS_PER_LOG = 10;
const CHUNK_BYTES = 65_536;

/**
 * Checks and scores logs, where `-` is standard input. Without a game, their headers must all name the same.
 * Given a way to find `known` players, it also removes luck.
 */
export async function scoreLogs(
  paths: readonly string[],
  game: Game | undefined,
  known: KnownPlayers | null,
): Promise<Report> {
  // V8 enlarges its young generation the longer a process allocates, though a hand is garbage at once.
  // Removing luck allocates far more, and needs the room.
  if (known === null) setFlagsFromString("--semi-space-growth-factor=1");
  let scorer: Scorer | undefined;
  let match: LogMatch | undefined;
  for (const path of paths) {
    const name = path === "-" ? "standard input" : printable(path);
    let warnings = 0;
    const onWarning = (line: number, sentence: string): void => {
      if (warnings++ < MAX_WARNINGS_PER_LOG)
        console.error(`WARNING: ${name}:${line}: ${printable(sentence)}`);
    };
    try {
      for await (const entry of readLog(path === "-" ? process.stdin : chunksOf(path), {
        game,
        onWarning,
      })) {
        scorer ??= new Scorer(entry.match.game, known !== null);
        if (entry.match !== match) {
          match = entry.match;
          checkSameGame(scorer.game, match.game);
          scorer.startMatch(match, (await known?.at(match)) ?? []);
        }
        scorer.add(entry);
      }
    } catch (error) {
      throw naming(name, error);
    }
  }
  if (scorer === undefined) throw new Error("There is no log to score.");
  return scorer.finish();
}

/** Reads into one buffer again and again, where a stream would leave many megabytes of them to be collected. */
async function* chunksOf(path: string): AsyncGenerator<Uint8Array> {
  const file = await open(path);
  try {
    const buffer = new Uint8Array(CHUNK_BYTES);
    for (;;) {
      const { bytesRead } = await file.read(buffer, 0, buffer.length, null);
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

function checkSameGame(earlier: Game, later: Game): void {
  if (earlier === later || makeGame(earlier) === makeGame(later)) return;
  const games = `${identifyGame(later).name} follow hands of ${identifyGame(earlier).name}`;
  throw new LogError(null, `Hands of ${games}. Score each game by itself.`);
}

function naming(name: string, error: unknown): unknown {
  if (error instanceof LogError) {
    const place = error.line === null ? name : `${name}:${error.line}`;
    const advice = error.doubtsGame ? " Give the game's name or its definition file with --game." : "";
    return new Error(`${place}: ${printable(error.reason)}${advice}`);
  }
  if (error instanceof Error && "errno" in error && typeof error.errno === "number") {
    return new Error(
      `${name} cannot be read: ${getSystemErrorMap().get(error.errno)?.[1] ?? error.message}.`,
    );
  }
  return error;
}
