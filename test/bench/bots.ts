import { createBot } from "#built/core/bots/create.js";
import { playContest } from "../support/contest.ts";
import { planOrBot } from "./bots-plans.ts";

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
  [LIMIT, 5000, "topPair", 0],
  [NO_LIMIT, 5000, "fold", 500],
  [NO_LIMIT, 5000, "call", 4000],
  [NO_LIMIT, 5000, "raise", 4000],
  [NO_LIMIT, 5000, "random", 3000],
  [NO_LIMIT, 5000, "allIn", 0],
  [NO_LIMIT, 5000, "onePot", 0],
  [NO_LIMIT, 5000, "premium", 0],
  [NO_LIMIT, 5000, "topPair", 0],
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
    decide(game, state, random) {
      const seed = random.next();
      const runs = [];
      let action;
      do {
        const start = performance.now();
        action = bot.decide(game, state, { next: () => seed });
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

/** The contest finds this maker by its recipe. */
export const timedShark = async (game) => timed(await createBot("shark", game), times);
const SHARK = { name: "shark", recipe: { module: import.meta.url, maker: "timedShark" }, adapts: true };

export async function run(): Promise<void> {
  for (const [name, deals, opponents, target] of TABLES) {
    const bots = [SHARK, ...opponents.split(" ").map(planOrBot)];
    const { players } = await playContest({ game: name, bots, hands: deals, seed: SEED, duplicate: true });
    const { mbbPerHand, ci95, hands } = players[0];
    const rate = `${Math.round(mbbPerHand)} ± ${Math.round(ci95 ?? 0)} mbb/hand over ${hands} hands`;
    const verdict = mbbPerHand - (ci95 ?? 0) > target ? "met" : "MISSED";
    const goal = target === undefined ? "" : ` (target: lower end above ${target}, ${verdict})`;
    console.log(`${name}, shark v ${opponents}: ${rate}${goal}`);
  }
  printTimes(times);
}
