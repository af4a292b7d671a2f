// The dealer and two of the simplest bots, in one process. OTHER_RELEASE names the folder of another built package,
// which is measured beside this one.
import { join } from "node:path";
import { runCli } from "../support/cli.ts";
import { compare, dealerRate, GAME, reference } from "./example-pair.ts";
import { median, report } from "./site/figures.ts";

const HANDS = 2_000_000;
const REFERENCE_HANDS = 10_000;
const ROUNDS_BESIDE_RELEASE = 9;

/** Over the whole command, its start-up included. */
async function matchRate(cli = undefined) {
  const began = performance.now();
  const { status, stdout, stderr } = await runCli(
    `match --game ${GAME} --hands ${HANDS} --json random random`.split(" "),
    { cli },
  );
  if (status !== 0) throw new Error(stderr);
  return (1000 * JSON.parse(stdout).hands) / (performance.now() - began);
}

/** The builds take turns, so that whatever else the machine does affects them alike. */
async function besideRelease(folder) {
  const ratios = [];
  while (ratios.length < ROUNDS_BESIDE_RELEASE)
    ratios.push((await matchRate()) / (await matchRate(join(folder, "dist/cli/main.js"))));
  const [least, middle, most] = [Math.min(...ratios), median(ratios), Math.max(...ratios)];
  report(
    "Speed as a share of the other release's",
    `${middle.toFixed(2)}, from ${least.toFixed(2)} to ${most.toFixed(2)}`,
    "at least 0.95",
  );
}

export async function run(): Promise<void> {
  await compare({
    title: "match random random, heads-up limit",
    rounds: 5,
    target: 50,
    measureOurs: matchRate,
    measureReference: () =>
      dealerRate(reference.dealer, { players: [GAME, GAME].map(reference.player), hands: REFERENCE_HANDS }),
  });
  if (process.env.OTHER_RELEASE) await besideRelease(process.env.OTHER_RELEASE);
}
