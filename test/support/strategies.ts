import { writeFileSync } from "node:fs";
import { makeGame } from "../../core/poker/notation/definition.ts";
import { readStrategy } from "../../core/solver/files/strategy.ts";
import { runCli } from "./cli.ts";

/** Trains a strategy for a small game with `acpc-poker train`, and reads it back. */
export async function trainStrategy(game, iterations, path) {
  writeFileSync(`${path}.game`, makeGame(game));
  const options = ["--game", `${path}.game`, "--out", path, "--iterations", iterations, "--threads", 1];
  const { status, stderr } = await runCli(["train", ...options]);
  if (status !== 0) throw new Error(stderr);
  return readStrategy(path).at(game);
}
