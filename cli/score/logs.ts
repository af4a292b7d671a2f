import { statSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { setFlagsFromString } from "node:v8";
import type { LogMatch } from "../../core/histories/acpc-log/seats.ts";
import type { Game } from "../../core/poker/game.ts";
import type { Report } from "../../core/results/figures/report.ts";
import { Scorer } from "../../core/results/scoring/scorer.ts";
import { type Place, type Source, SourceError, SourceReader } from "../../core/results/scoring/sources.ts";
import { printable } from "../results-report.ts";
import { chunksOf, filesUnder } from "./files.ts";
import { gameBeside } from "./game-beside.ts";
import type { KnownPlayers } from "./known-players.ts";

const MAX_WARNINGS_PER_PATH = 10;
const STANDARD_INPUT = "standard input";

/**
 * Checks and scores logs, folders and archives, where `-` is standard input. Without a game, their headers must
 * all name the same. Given a way to find `known` players, it also removes luck.
 */
export async function scoreLogs(
  paths: readonly string[],
  game: Game | undefined,
  known: KnownPlayers | null,
): Promise<Report> {
  // V8 keeps enlarging its young generation while a process allocates, although each hand becomes garbage at once.
  // Its growth is capped, except when luck is removed, which allocates far more and needs the room.
  if (known === null) setFlagsFromString("--semi-space-growth-factor=1");
  let scorer: Scorer | undefined;
  let match: LogMatch | undefined;
  let warnings = 0;
  const reader = new SourceReader({
    onWarning(place, sentence) {
      if (warnings++ < MAX_WARNINGS_PER_PATH) console.error(`WARNING: ${placed(place, sentence)}`);
    },
  });
  let name = "";
  try {
    for (const path of paths) {
      name = path === "-" ? STANDARD_INPUT : path;
      for await (const source of sourcesAt(path, game)) {
        for await (const entry of reader.read(source)) {
          scorer ??= new Scorer(entry.match.game, known !== null);
          if (entry.match !== match) {
            match = entry.match;
            scorer.startMatch(match, (await known?.at(match)) ?? []);
          }
          scorer.add(entry);
        }
      }
      const more = warnings - MAX_WARNINGS_PER_PATH;
      if (more > 0)
        console.error(`WARNING: ${printable(name)} has ${more} more ${more > 1 ? "warnings" : "warning"}.`);
      warnings = 0;
    }
    reader.finish();
  } catch (error) {
    throw naming(name, error);
  } finally {
    reader.close();
  }
  if (scorer === undefined) throw new Error("There is no log to score.");
  return scorer.finish();
}

async function* sourcesAt(path: string, game: Game | undefined): AsyncGenerator<Source> {
  if (path === "-") {
    yield { name: STANDARD_INPUT, chunks: process.stdin, game };
    return;
  }
  const found = statSync(path).isDirectory();
  for (const name of found ? filesUnder(path) : [path]) {
    const diskPath = statSync(name).isFile() ? name : undefined;
    yield { name, chunks: chunksOf(name), game: game ?? (await gameBeside(name)), found, diskPath };
  }
}

function placed({ file, line }: Place, sentence: string): string {
  return printable(`${file}${line === null ? "" : `:${line}`}: ${sentence}`);
}

function naming(name: string, error: unknown): unknown {
  if (error instanceof SourceError) {
    const advice = error.doubtsGame ? " Give the game's name or its definition file with --game." : "";
    return new Error(placed(error.place, error.message + advice));
  }
  if (error instanceof Error && "errno" in error && typeof error.errno === "number") {
    const reason = getSystemErrorMap().get(error.errno)?.[1] ?? error.message;
    return new Error(`${printable("path" in error ? String(error.path) : name)} cannot be read: ${reason}.`);
  }
  return error;
}
