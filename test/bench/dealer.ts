import { compare, dealerRate, ours, reference } from "./example-pair.ts";

const HANDS = 20_000;

export async function run(): Promise<void> {
  await compare({
    title: `dealer with two ${reference ? "example players" : "random bots"}, heads-up limit`,
    rounds: 5,
    target: 0.95,
    measureOurs: () => dealerRate(ours.dealer, (reference ?? ours).player, HANDS),
    measureReference: () => dealerRate(reference.dealer, reference.player, HANDS),
  });
}
