import { solve } from "#built/core/solver/exact/solve.js";
import { bigBlind } from "../../core/poker/game.ts";
import { KUHN, KUHN_3P, LEDUC, noLimit } from "../solver/games.ts";

const CASES = [
  ["Leduc", LEDUC, "value -0.0856064, under 1 mbb/hand, within 2 s"],
  ["Kuhn", KUHN, "value -0.0555556, under 0.1 mbb/hand"],
  ["Three-player Kuhn", KUHN_3P],
  ["No-limit Leduc, stacks of 8", noLimit(LEDUC, [8, 8])],
  ["Leduc with 52 cards", { ...LEDUC, suits: 4, ranks: 13 }],
];

export async function run(): Promise<void> {
  for (const [title, game, target] of CASES) {
    const [start, startCpu] = [performance.now(), process.cpuUsage()];
    const { values, exploitability, nashConv, informationSets, iterations } = solve(game);
    const { user, system } = process.cpuUsage(startCpu);
    const seconds = ((performance.now() - start) / 1000).toFixed(2);
    const mbb = (chips) => ((1000 * chips) / bigBlind(game)).toFixed(3);
    console.log(`${title}: ${informationSets} information sets, ${iterations} iterations`);
    console.log(
      `  value ${values[0].toFixed(7)}, exploitability ${mbb(exploitability)} and NashConv ${mbb(nashConv)} mbb/hand,`,
      `in ${seconds} s (${((user + system) / 1e6).toFixed(2)} s of CPU)`,
    );
    if (target) console.log(`  target: ${target}`);
  }
}
