import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { makeGame } from "../../core/poker/notation/definition.ts";
import { LEDUC, noLimit } from "../solver/games.ts";
import { runCli } from "../support/cli.ts";

const CASES = [
  ["Leduc", LEDUC, 5000],
  ["No-limit Leduc, stacks of 8", noLimit(LEDUC, [8, 8]), 5000],
];

export async function run(): Promise<void> {
  for (const [title, game, iterations] of CASES) {
    const cwd = mkdtempSync(join(tmpdir(), "acpc-poker-bench-"));
    try {
      writeFileSync(join(cwd, "small.game"), makeGame(game));
      const start = performance.now();
      await runCli(["train", "--game", "small.game", "--out", "small.strategy", "--iterations", iterations], {
        cwd,
      });
      const seconds = ((performance.now() - start) / 1000).toFixed(1);
      const { stdout } = await runCli(["exploit", "--game", "small.game", "--json", "small.strategy"], {
        cwd,
      });
      const mbb = JSON.parse(stdout).mbbPerHand.toFixed(1);
      console.log(
        `${title}: ${mbb} mbb/hand after ${iterations} iterations, in ${seconds} s (target: under 10)`,
      );
    } finally {
      rmSync(cwd, { recursive: true });
    }
  }
}
