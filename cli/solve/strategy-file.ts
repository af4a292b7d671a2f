import { accessSync, constants, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Game } from "../../core/poker/game.ts";
import { makeStrategyJson } from "../../core/solver/exact/file.ts";
import type { Strategy } from "../../core/solver/exact/strategy.ts";

/** Finds a wrong path before the work is done, without touching the file. */
export function checkWritable(path: string): void {
  withWriteError(path, () => {
    const found = statSync(path, { throwIfNoEntry: false });
    if (found?.isDirectory()) throw new Error("it is a folder");
    accessSync(found === undefined ? dirname(path) : path, constants.W_OK);
  });
}

export function writeStrategy(path: string, game: Game, strategy: Strategy): void {
  withWriteError(path, () => writeFileSync(path, makeStrategyJson(game, strategy)));
}

function withWriteError(path: string, work: () => void): void {
  try {
    work();
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : cause;
    throw new Error(`The strategy cannot be written to ${path}: ${reason}.`, { cause });
  }
}
