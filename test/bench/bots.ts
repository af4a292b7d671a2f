import { createBot } from "#built/core/bots/create.js";
import { Dealer } from "#built/core/dealer/dealer.js";
import { seededDeals } from "#built/core/dealer/decks.js";
import { playMatch } from "#built/core/dealer/play.js";
import { quickRandom } from "#built/core/poker/quick-random.js";
import { schedule } from "#built/core/results/contest/schedule.js";
import { Standings } from "#built/core/results/contest/standings.js";
import { resultsOf } from "#built/core/results/figures/player-results.js";
import { shipped } from "../support/games.ts";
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
  ["holdem.nolimit.6p", 1000, "call raise random fold random", 0],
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

/** The shark's result in duplicate, played and scored as `acpc-poker match --duplicate` does it. */
async function playTable(game, hands, opponents, times) {
  const field = { entrants: game.players, seats: game.players, duplicate: true };
  const standings = new Standings(game, field);
  const [sittings] = schedule(field, SEED);
  for (const { seed, entrants, botSeeds } of sittings) {
    const bots = [
      timed(await createBot("shark", game), times),
      ...(await Promise.all(opponents.map((name) => PLANS[name]?.(game) ?? createBot(name, game)))),
    ];
    const players = entrants.map((entrant, seat) => {
      const random = quickRandom(botSeeds[seat]);
      return { ...bots[entrant], decide: (state) => bots[entrant].decide(state, random) };
    });
    standings.startSitting(entrants);
    await playMatch(new Dealer({ game, hands, deal: seededDeals(game, seed) }), players, {
      onHand: (hand, payoffs) => standings.add(hand, payoffs, {}),
    });
  }
  standings.finishTable();
  return resultsOf(game, standings.tally)[0];
}

export async function run(): Promise<void> {
  const times = [];
  for (const [name, deals, opponents, target] of TABLES) {
    const { mbbPerHand, ci95, hands } = await playTable(shipped(name), deals, opponents.split(" "), times);
    const rate = `${Math.round(mbbPerHand)} ± ${Math.round(ci95 ?? 0)} mbb/hand over ${hands} hands`;
    const verdict = mbbPerHand - (ci95 ?? 0) > target ? "met" : "MISSED";
    const goal = target === undefined ? "" : ` (target: lower end above ${target}, ${verdict})`;
    console.log(`${name}, shark v ${opponents}: ${rate}${goal}`);
  }
  printTimes(times);
}
