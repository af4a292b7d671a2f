// How long the example policy program in Python takes to be measured.
import { NO_LIMIT } from "../support/api.ts";
import { runCli } from "../support/cli.ts";
import { EXAMPLES } from "../support/policies.ts";
import { report } from "./site/figures.ts";

const MEASUREMENTS = [
  ["The exact figure in Leduc", "--game leduc.limit.2p", "2 s"],
  [
    "1,000 hands of no-limit local best response",
    `--game ${NO_LIMIT} --lbr fcpa --hands 1000 --seed 1`,
    "300 s",
  ],
];

export async function run(): Promise<void> {
  for (const [title, options, target] of MEASUREMENTS) {
    const began = performance.now();
    const { status, stderr } = await runCli(["exploit", ...options.split(" "), EXAMPLES[0]]);
    if (status !== 0) throw new Error(stderr);
    report(title, `${((performance.now() - began) / 1000).toFixed(1)} s`, target);
  }
}
