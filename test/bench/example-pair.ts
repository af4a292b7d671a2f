import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { makeGame } from "../../core/poker/notation/definition.ts";
import { CLI } from "../support/cli.ts";
import { shipped } from "../support/games.ts";

export const GAME = "holdem.limit.2p.reverse_blinds";
const TIMEOUT_MS = 120_000;

const folder = process.env.ACPC_REFERENCE_BIN;
/** The reference dealer and example player as commands, if they are to be had. */
export const reference = folder
  ? { dealer: [resolve(folder, "dealer")], player: (game) => [resolve(folder, "example_player"), game] }
  : null;
export const ours = {
  dealer: [process.execPath, CLI, "dealer", "--host", "127.0.0.1"],
  player: (game) => [process.execPath, CLI, "bot", "random", "--game", game],
};

/** Hands a second of a quiet dealer that keeps a log, from the line of ports to the score. */
export async function dealerRate(dealer: string[], { game = GAME, players, hands }) {
  const cwd = mkdtempSync(join(tmpdir(), "acpc-poker-bench-"));
  writeFileSync(join(cwd, game), makeGame(shipped(game)));
  const start = ([program, ...args]: string[]) =>
    spawn(program, args, { cwd, stdio: ["ignore", "pipe", "ignore"], timeout: TIMEOUT_MS });
  const children = [start([...dealer, "bench", game, String(hands), "1", "a", "b", "-q"])];
  try {
    await once(children[0], "spawn");
    const lines = createInterface(children[0].stdout)[Symbol.asyncIterator]();
    const ports = (await lines.next()).value.split(" ");
    const began = performance.now();
    for (const [seat, port] of ports.entries()) children.push(start([...players[seat], "127.0.0.1", port]));
    if (!(await lines.next()).value?.startsWith("SCORE:")) throw new Error(`${dealer[0]} gave no score.`);
    return (1000 * hands) / (performance.now() - began);
  } finally {
    for (const child of children) child.kill();
    rmSync(cwd, { recursive: true, maxRetries: 3 });
  }
}

/** Runs two measures by turns, so that both meet the same load, and prints their medians and that of their ratios. */
export async function compare({ title, rounds, target, measureOurs, measureReference }) {
  const runs: number[][] = [];
  for (let round = 0; round < rounds; round++) {
    runs.push([await measureOurs(), reference ? await measureReference() : Number.NaN]);
  }
  const sorted = (figure) => runs.map(figure).sort((a: number, b: number) => a - b) as number[];
  const rate = (side: number) => Math.round(sorted((run) => run[side])[rounds >> 1]).toLocaleString("en-US");
  console.log(`${title}: ${rate(0)} hands a second (median of ${rounds})`);
  if (reference === null)
    return console.log("  Set ACPC_REFERENCE_BIN to compare with the reference dealer.");
  const ratios = sorted(([own, theirs]) => own / theirs).map((ratio) => ratio.toFixed(2));
  console.log(`  the reference dealer: ${rate(1)} hands a second`);
  console.log(
    `  ratio: ${ratios[rounds >> 1]}, from ${ratios[0]} to ${ratios.at(-1)} (target: at least ${target})`,
  );
}
