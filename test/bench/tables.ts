// How well the strategy for any table plays, beside its targets.
//   --strategy FILE    a file from `train --any-table`, in place of blueprint
//   --pluribus FOLDER  the logs of Pluribus's 10,000 hands, which are published with its paper
//   --only PATTERN     a regular expression that picks rows, such as "^charts|six-handed"
//   --scale N          multiplies the hands of every match
//   --seed N
import { parseArgs } from "node:util";
import { createBot } from "#built/core/bots/create.js";
import { findBuiltInBot } from "#built/core/bots/list.js";
import { strategyDefinition } from "#built/core/bots/strategy.js";
import { houseHoldem, noLimitHoldem } from "../../core/poker/holdem.ts";
import { playContest } from "../support/contest.ts";
import { planOrBot } from "./bots-plans.ts";
import { printAgreement, printCharts, printDecisionTimes } from "./tables/choices.ts";
import { AS_IF_200, PUSH_OR_FOLD } from "./tables/opponents.ts";

/** Kept out of tuning, so that the figures are a fair sample. */
const SEED = 20_261_226;
const BLINDS = { smallBlind: 50, bigBlind: 100 };
const even = (players, depth) => noLimitHoldem(players, { ...BLINDS, stack: 100 * depth });
const SIX = even(6, 100);

const AHEAD = { text: "ahead, beyond the interval", met: (rate, margin) => rate > margin };
const SIMPLE = ["fold", "call", "raise", "random", "limper"];
const PLANS = ["allIn", "allButOneChip", "oneBigBlind", "onePot", "fivePots", "premium", "topPair"];

/** The table's name, its game, the bot in every other seat, the hands, and the target. */
const ROWS = [
  [
    "six-handed at 100",
    SIX,
    "shark",
    180_000,
    { text: `50, and ${AHEAD.text}`, met: (rate, margin) => rate >= 50 && rate > margin },
  ],
  ...[10, 30, 100].map((depth) => [`heads-up at ${depth}`, even(2, depth), "shark", 40_000, AHEAD]),
  ["three-handed at 25, 60 and 140", houseHoldem([2500, 6000, 14_000], BLINDS), "shark", 60_000, AHEAD],
  [
    "nine-handed at 50 with antes",
    houseHoldem(new Array(9).fill(5000), { ...BLINDS, ante: 12 }),
    "shark",
    90_000,
    AHEAD,
  ],
  ...[...SIMPLE, ...PLANS].map((name) => ["six-handed at 100", SIX, name, 12_000, AHEAD]),
  [
    "heads-up at 199",
    even(2, 199),
    AS_IF_200,
    100_000,
    { text: "-100 or more", met: (rate) => rate >= -100 },
  ],
  [
    "heads-up at 10",
    even(2, 10),
    PUSH_OR_FOLD,
    200_000,
    { text: "not behind", met: (rate, margin) => rate + margin >= 0 },
  ],
];

export async function run(args: string[]): Promise<void> {
  const text = { type: "string" } as const;
  const options = { strategy: text, pluribus: text, only: text, scale: text, seed: text };
  const { strategy, pluribus, only = "", scale = 1, seed = SEED } = parseArgs({ args, options }).values;
  const subject = strategy ? strategyDefinition("strategy", "", strategy) : findBuiltInBot("blueprint");
  const chosen = new RegExp(only);
  const { policy } = await createBot(subject, SIX);
  if (chosen.test("charts")) printCharts(SIX, policy);
  if (chosen.test("Pluribus")) printAgreement(SIX, policy, pluribus);
  if (chosen.test("decisions")) printDecisionTimes(SIX, policy);
  for (const [table, game, opponent, hands, target] of ROWS) {
    const row = `${table} v ${opponent.name ?? opponent}`;
    if (!chosen.test(row)) continue;
    const bots = [subject, ...new Array(game.players - 1).fill(planOrBot(opponent))];
    const terms = { hands: Math.ceil(hands * Number(scale)), seed: Number(seed), adjust: true };
    const [{ luckAdjusted, ...chips }] = (await playContest({ game, bots, ...terms })).players;
    const rate = ({ mbbPerHand, ci95 }) => `${Math.round(mbbPerHand)} ± ${Math.round(ci95 ?? 0)}`;
    const verdict = target.met(luckAdjusted.mbbPerHand, luckAdjusted.ci95 ?? 0) ? "met" : "MISSED";
    console.log(
      `${row}: ${rate(luckAdjusted)} mbb/hand by ${luckAdjusted.estimator}, ${rate(chips)} in chips,`,
      `over ${terms.hands} hands (target: ${target.text}, ${verdict})`,
    );
  }
}
