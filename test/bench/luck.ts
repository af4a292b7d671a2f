// How many hands AIVAT and card luck save, whether they are biased, and how fast they are.
// LUCK_BOT is a built-in bot or a no-limit strategy file. LUCK_HANDS is the hands of each hold'em match.
// LUCK_ONLY picks some of the rows by their keys, with commas between. LUCK_SEED gives other hands.
import { asPlayer } from "#built/core/bots/bot.js";
import { createBot } from "#built/core/bots/create.js";
import { findBuiltInBot } from "#built/core/bots/list.js";
import { strategyDefinition } from "#built/core/bots/strategy.js";
import { Dealer } from "#built/core/dealer/dealer.js";
import { seededDeals } from "#built/core/dealer/decks.js";
import { playMatch } from "#built/core/dealer/play.js";
import { matchFormat } from "#built/core/formats/match.js";
import { quickRandom } from "#built/core/poker/quick-random.js";
import { Aivat } from "#built/core/results/luck/aivat.js";
import { adjustedPayoffs } from "#built/core/results/luck/all-in.js";
import { withoutCardLuck } from "#built/core/results/luck/cards.js";
import { tableAivat } from "#built/core/results/luck/table-aivat.js";
import { noLimitHoldem } from "../../core/poker/holdem.ts";
import { LEDUC } from "../solver/games.ts";
import { HEADS_UP } from "../support/games.ts";

const { LUCK_BOT = "blueprint", LUCK_HANDS = "20000", LUCK_ONLY } = process.env;
const LEDUC_HANDS = 50_000;
/** Kept out of tuning, so that the figures are a fair sample. */
const SEED = Number(process.env.LUCK_SEED ?? 20_261_224);
/** The first hands, which compile the code and unpack the strategy, are not timed. */
const WARM_UP_SHARE = 0.1;

const sum = (values) => values.reduce((total, value) => total + value, 0);
const mean = (values) => sum(values) / values.length;

function squaredDistances(values) {
  const centre = mean(values);
  return values.map((value) => (value - centre) ** 2);
}

const halfWidth = (values) => 1.96 * Math.sqrt(mean(squaredDistances(values)) / values.length);

/** The ratio of two variances over the same hands, with its 95% interval by the delta method. */
function savingOf(chips, estimates) {
  const [raw, left] = [chips, estimates].map(squaredDistances);
  const [rawVariance, leftVariance] = [raw, left].map(mean);
  const spread = Math.exp(halfWidth(raw.map((square, at) => square / rawVariance - left[at] / leftVariance)));
  const ratio = rawVariance / leftVariance;
  return `${ratio.toFixed(2)} times fewer hands (${(ratio / spread).toFixed(2)} to ${(ratio * spread).toFixed(2)})`;
}

/**
 * Plays a match, and gives one seat's chips and each estimator's values and CPU time, hand by hand. The second seat is
 * the known player. Heads-up the first seat's figures are given, and otherwise the second's own.
 */
async function measure(game, definitions, hands) {
  const bots = await Promise.all(definitions.map((definition) => createBot(definition, game)));
  const headsUp = game.players === 2 ? new Aivat(game, bots[1]) : null;
  const estimators = {
    aivat: (hand, position, payoffs) =>
      (headsUp
        ? headsUp.estimate(hand, position)
        : tableAivat(game, bots[1].policy, hand, position, payoffs)?.[position]) ?? Number.NaN,
    cards: (hand, position, payoffs) =>
      withoutCardLuck(game, hand, adjustedPayoffs(game, hand, payoffs))[position],
  };
  const chips = [];
  const found = { aivat: { values: [], micros: 0 }, cards: { values: [], micros: 0 } };
  const players = bots.map((bot, seat) => {
    const random = quickRandom(2 * SEED + seat);
    return asPlayer(bot, () => random);
  });
  await playMatch(new Dealer({ format: matchFormat(game, hands), deal: seededDeals(game, SEED) }), players, {
    onHand(hand, payoffs, setup) {
      const position = setup.players.indexOf(headsUp ? 0 : 1);
      chips.push(payoffs[position]);
      for (const [name, estimate] of Object.entries(estimators)) {
        const start = process.cpuUsage();
        found[name].values.push(estimate(hand, position, payoffs));
        const { user, system } = process.cpuUsage(start);
        if (hand.number >= hands * WARM_UP_SHARE) found[name].micros += user + system;
      }
    },
  });
  return { chips, ...found };
}

async function report(game, definitions, hands, targets) {
  const { chips, ...found } = await measure(game, definitions, hands);
  const mbb = (values) => {
    const [rate, width] = [mean(values), halfWidth(values)].map(
      (value) => (1000 * value) / Math.max(...game.blinds),
    );
    return `${rate.toFixed(1)} ± ${width.toFixed(1)}`;
  };
  console.log(
    `${definitions.map(({ name }) => name).join(", ")}, ${hands} hands: ${mbb(chips)} mbb/hand in chips`,
  );
  for (const [name, { values, micros }] of Object.entries(found)) {
    const speed = Math.round((1e6 * hands * (1 - WARM_UP_SHARE)) / micros);
    console.log(`  ${name}: ${mbb(values)}; ${savingOf(chips, values)}; ${speed} hands a second of CPU`);
    console.log(
      `    chips less ${name}: ${mbb(chips.map((won, at) => won - values[at]))} (target: 0 within that)`,
    );
    if (targets[name]) console.log(`    target: ${targets[name]}`);
  }
}

export async function run(): Promise<void> {
  const hands = Number(LUCK_HANDS);
  const known = () => findBuiltInBot(LUCK_BOT) ?? strategyDefinition("the strategy", "", LUCK_BOT);
  const [shark, equilibrium] = ["shark", "equilibrium"].map(findBuiltInBot);
  const aivat = "10 times, and with blueprint 300 hands a second";
  const rows = {
    leduc: () => report(LEDUC, [shark, equilibrium], LEDUC_HANDS, { aivat: "15 times" }),
    shark: () =>
      report(HEADS_UP, [shark, known()], hands, { aivat, cards: "2 times, and 1,000 hands a second" }),
    six: () =>
      report(
        noLimitHoldem(6, { smallBlind: 50, bigBlind: 100, stack: 10_000 }),
        [shark, known(), ...Array(4).fill(shark)],
        hands,
        { aivat: "5 times" },
      ),
    self: () => report(HEADS_UP, [known(), known()], hands, { aivat }),
  };
  for (const key of LUCK_ONLY?.split(",") ?? Object.keys(rows)) {
    if (!(key in rows)) throw new Error(`LUCK_ONLY takes ${Object.keys(rows).join(", ")}, and not ${key}.`);
    await rows[key]();
  }
}
