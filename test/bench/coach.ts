// How the coach grades bots of known strength, and how long a hand's review takes. COACH_HANDS is the hands of each.
import { createBot } from "#built/core/bots/create.js";
import { adviseOn } from "#built/core/results/review/coach.js";
import { GRADES } from "#built/core/results/review/grades.js";
import { playBots } from "../bots/tables.ts";
import { shipped } from "../support/games.ts";

const {
  COACH_HANDS = "200",
  COACH_SEED = "20261223",
  COACH_BOTS = "pro,shark,call",
  COACH_GAME = "holdem.nolimit.2p.reverse_blinds",
} = process.env;

export async function run(): Promise<void> {
  const game = shipped(COACH_GAME);
  const judge = await createBot("blueprint", game);
  for (const name of COACH_BOTS.split(",")) {
    const [grades, losses, times] = [[], [], []];
    const onHand = (hand) => {
      const start = process.cpuUsage();
      const advice = hand.betting.moves.flatMap(({ position }, move) =>
        position === hand.number % 2 ? adviseOn(game, judge, hand, move) : [],
      );
      times.push(process.cpuUsage(start).user / 1000);
      grades.push(...advice.map(({ grade }) => grade));
      losses.push((100 * advice.reduce((sum, { cost = 0 }) => sum + cost, 0)) / Math.max(...game.blinds));
    };
    await playBots(game, [await createBot(name, game), judge], {
      hands: Number(COACH_HANDS),
      seed: Number(COACH_SEED),
      onHand,
    });
    const meanOf = (values) => values.reduce((sum, value) => sum + value) / values.length;
    const loss = meanOf(losses);
    const width = 1.96 * Math.sqrt(meanOf(losses.map((each) => (each - loss) ** 2)) / losses.length);
    const shares = [...GRADES, undefined].map(
      (grade) =>
        `${grade ?? "no grade"} ${(100 * meanOf(grades.map((each) => Number(each === grade)))).toFixed(1)}%`,
    );
    times.sort((a, b) => a - b);
    console.log(
      `${name}: ${loss.toFixed(0)} ± ${width.toFixed(0)} bb/100 lost over ${grades.length} decisions: ${shares.join(", ")}`,
    );
    console.log(
      `  a hand's review: mean ${meanOf(times).toFixed(0)} ms of CPU, 95th percentile ${times[Math.floor(0.95 * times.length)].toFixed(0)} ms`,
    );
  }
}
