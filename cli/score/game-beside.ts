import { readdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { gameFileOf, gameNamedBy } from "../../core/histories/acpc-log/check.ts";
import { type LogHeader, parseLogHeader } from "../../core/histories/acpc-log/format.ts";
import { filesIn } from "../../core/histories/archives/files.ts";
import { readLines } from "../../core/histories/lines.ts";
import { PokerError } from "../../core/poker/errors.ts";
import type { Game } from "../../core/poker/game.ts";
import { makeGame } from "../../core/poker/notation/definition.ts";
import { SourceReader } from "../../core/results/scoring/sources.ts";
import { loadGame } from "../game-file.ts";
import { printable } from "../results-report.ts";
import { chunksOf } from "./files.ts";

/** By folder: whether it has any definition. Most have none, and their logs need not be opened twice. */
const hasDefinitions = new Map<string, boolean>();
const announced = new Set<string>();

/** The definition that a log's header names, if it lies beside the log, is not just the shipped one, and fits the hands. */
export async function gameBeside(log: string): Promise<Game | undefined> {
  const folder = dirname(log);
  if (!statSync(log).isFile()) return undefined;
  if (!hasDefinitions.has(folder))
    hasDefinitions.set(
      folder,
      readdirSync(folder).some((name) => name.endsWith(".game")),
    );
  try {
    const header = hasDefinitions.get(folder) ? await headerOf(log) : null;
    const path = header && join(folder, gameFileOf(header));
    if (header === null || !path || !statSync(path, { throwIfNoEntry: false })?.isFile()) return undefined;
    const [game, shipped] = [await loadGame(path), gameNamedBy(header)];
    if (shipped !== undefined) {
      if (makeGame(shipped) === makeGame(game)) return undefined;
      const reader = new SourceReader({ onWarning() {} });
      try {
        for await (const _ of reader.read({ name: log, chunks: chunksOf(log), game, diskPath: log }));
      } finally {
        reader.close();
      }
    }
    if (!announced.has(path)) console.error(`Using the game in ${printable(path)}.`);
    announced.add(path);
    return game;
  } catch (error) {
    if (error instanceof PokerError) return undefined;
    throw error;
  }
}

async function headerOf(log: string): Promise<LogHeader | null> {
  for await (const { chunks } of filesIn(chunksOf(log), { diskPath: log })) {
    for await (const { lines } of readLines(chunks)) return parseLogHeader(lines[0] ?? "");
  }
  return null;
}
