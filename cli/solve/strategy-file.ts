import { accessSync, constants, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Game } from "../../core/poker/game.ts";
import { makeGame } from "../../core/poker/notation/definition.ts";
import { listStrategy, type Strategy } from "../../core/solver/exact/strategy.ts";

/** Finds a wrong path before the work is done, without touching the file. */
export function checkWritable(path: string): void {
  withWriteError(path, () => {
    const found = statSync(path, { throwIfNoEntry: false });
    if (found?.isDirectory()) throw new Error("it is a folder");
    accessSync(found === undefined ? dirname(path) : path, constants.W_OK);
  });
}

/** Writes JSON with a line for each information set, so that it can also be searched and compared as text. */
export function writeStrategy(path: string, game: Game, strategy: Strategy): void {
  const lines = Array.from(
    listStrategy(game, strategy),
    ([state, choices]) => `    ${JSON.stringify(state)}: ${JSON.stringify(choices)}`,
  );
  const definition = JSON.stringify(makeGame(game));
  const text = `{\n  "gameDefinition": ${definition},\n  "strategy": {\n${lines.join(",\n")}\n  }\n}\n`;
  withWriteError(path, () => writeFileSync(path, text));
}

function withWriteError(path: string, work: () => void): void {
  try {
    work();
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : cause;
    throw new Error(`The strategy cannot be written to ${path}: ${reason}.`, { cause });
  }
}
