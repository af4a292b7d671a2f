// How the coach grades bots of known strength, and how long a hand's review takes. COACH_HANDS is the hands of each.
import { GRADES } from "#built/core/coach/grades.js";
import { isMarkedDown, reviewPlay } from "../coach/reviewed-play.ts";
import { shipped } from "../support/games.ts";

const {
  COACH_HANDS = "200",
  COACH_SEED = "20261223",
  COACH_BOTS = "blueprint,pro,shark,call,shove",
  COACH_JUDGE = "blueprint",
  COACH_GAME = "holdem.nolimit.2p.reverse_blinds",
} = process.env;

export async function run(): Promise<void> {
  const game = shipped(COACH_GAME);
  for (const name of COACH_BOTS.split(",")) {
    const reviews = await reviewPlay(game, name, {
      hands: Number(COACH_HANDS),
      seed: Number(COACH_SEED),
      coach: COACH_JUDGE,
    });
    const decisions = reviews.flatMap(({ advice }) => advice);
    const grades = decisions.map(({ grade }) => grade);
    const usual = decisions.filter(({ usual }) => usual);
    const losses = reviews.map(
      ({ advice }) => (100 * advice.reduce((sum, { cost = 0 }) => sum + cost, 0)) / Math.max(...game.blinds),
    );
    const times = reviews.map(({ ms }) => ms).sort((a, b) => a - b);
    const meanOf = (values) => values.reduce((sum, value) => sum + value) / values.length;
    const loss = meanOf(losses);
    const width = 1.96 * Math.sqrt(meanOf(losses.map((each) => (each - loss) ** 2)) / losses.length);
    const shares = [...GRADES, undefined].map(
      (grade) =>
        `${grade ?? "no grade"} ${(100 * meanOf(grades.map((each) => Number(each === grade)))).toFixed(1)}%`,
    );
    console.log(
      `${name}: ${loss.toFixed(0)} ± ${width.toFixed(0)} bb/100 lost over ${grades.length} decisions: ${shares.join(", ")}`,
    );
    console.log(
      `  of ${usual.length} that the strategy often takes, ${usual.filter(isMarkedDown).length} were marked down`,
    );
    console.log(
      `  a hand's review: mean ${meanOf(times).toFixed(0)} ms of CPU, 95th percentile ${times[Math.floor(0.95 * times.length)].toFixed(0)} ms`,
    );
  }
}
