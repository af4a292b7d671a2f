import { runCli } from "../support/cli.ts";
import { compare, dealerRate, GAME, reference } from "./example-pair.ts";

const HANDS = 2_000_000;
const REFERENCE_HANDS = 10_000;

/** Over the whole command, its start-up included. */
async function matchRate() {
  const began = performance.now();
  const { status, stdout, stderr } = await runCli(
    `match --game ${GAME} --hands ${HANDS} --json random random`.split(" "),
  );
  if (status !== 0) throw new Error(stderr);
  return (1000 * JSON.parse(stdout).hands) / (performance.now() - began);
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
}
