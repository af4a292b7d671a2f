import { createBot } from "#built/core/bots/create.js";
import { playContest } from "../support/contest.ts";
import { PLANS } from "./bots-plans.ts";

/** Kept out of tuning, so that the figures are a fair sample. */
const SEED = 20_261_220;
const LIMIT = "holdem.limit.2p.reverse_blinds";
const NO_LIMIT = "holdem.nolimit.2p.reverse_blinds";

/** The game, the deals, the opponents, and the rate that the lower end of the interval must pass, if any. */
const TABLES = [
  [LIMIT, 5000, "fold", 500],
  [LIMIT, 5000, "call", 500],
  [LIMIT, 5000, "raise", 1200],
  [LIMIT, 5000, "random", 800],
  [LIMIT, 5000, "premium", 0],
  [LIMIT, 5000, "top-pair", 0],
  [NO_LIMIT, 5000, "fold", 500],
  [NO_LIMIT, 5000, "call", 4000],
  [NO_LIMIT, 5000, "raise", 4000],
  [NO_LIMIT, 5000, "random", 3000],
  [NO_LIMIT, 5000, "all-in", 0],
  [NO_LIMIT, 5000, "bet-pot", 0],
  [NO_LIMIT, 5000, "premium", 0],
  [NO_LIMIT, 5000, "top-pair", 0],
  ["holdem.limit.3p", 1500, "call raise", 0],
  ["holdem.limit.3p", 1500, "random fold", 0],
  ["holdem.nolimit.3p", 1500, "call raise", 0],
  ["holdem.nolimit.3p", 1500, "random fold", 0],
  ["holdem.nolimit.6p", 200, "call raise random fold random", 0],
  ["leduc.limit.2p", 10_000, "equilibrium"],
];

/** Records each decision's time, and its best of several if it was slow: a busy machine can stall any one run. */
function timed(bot, times) {
  return {
    ...bot,
    decide(state, random) {
      const seed = random.next();
      const runs = [];
      let action;
      do {
        const start = performance.now();
        action = bot.decide(state, { next: () => seed });
        runs.push(performance.now() - start);
      } while (runs.at(-1) > 2 && runs.length < 5);
      times.push({ taken: runs[0], best: Math.min(...runs) });
      return action;
    },
  };
}

function printTimes(times) {
  const ms = (time) => `${time.toFixed(2)} ms`;
  const mean = times.reduce((sum, { taken }) => sum + taken, 0) / times.length;
  const worst = (key) => ms(times.reduce((most, time) => Math.max(most, time[key]), 0));
  console.log(`${times.length} decisions: mean ${ms(mean)} (target: under 2 ms)`);
  console.log(
    `First ${ms(times[0].taken)}, worst ${worst("taken")} (target: under 20 ms, on an idle machine);`,
    `worst when slow ones are repeated ${worst("best")}`,
  );
}

const times = [];

/** The makers of the bots below, which the contest finds by their recipes. */
export const timedShark = async (game) => timed(await createBot("shark", game), times);
export const { "all-in": allIn, "bet-pot": betPot, premium, "top-pair": topPair } = PLANS;
const MAKERS = {
  shark: "timedShark",
  "all-in": "allIn",
  "bet-pot": "betPot",
  premium: "premium",
  "top-pair": "topPair",
};

const botNamed = (name) =>
  MAKERS[name] ? { name, recipe: { module: import.meta.url, maker: MAKERS[name] }, adapts: true } : name;

export async function run(): Promise<void> {
  for (const [name, deals, opponents, target] of TABLES) {
    const bots = ["shark", ...opponents.split(" ")].map(botNamed);
    const { players } = await playContest({ game: name, bots, hands: deals, seed: SEED, duplicate: true });
    const { mbbPerHand, ci95, hands } = players[0];
    const rate = `${Math.round(mbbPerHand)} ± ${Math.round(ci95 ?? 0)} mbb/hand over ${hands} hands`;
    const verdict = mbbPerHand - (ci95 ?? 0) > target ? "met" : "MISSED";
    const goal = target === undefined ? "" : ` (target: lower end above ${target}, ${verdict})`;
    console.log(`${name}, shark v ${opponents}: ${rate}${goal}`);
  }
  printTimes(times);
}
