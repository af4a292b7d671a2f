// What blueprint and pro win, by AIVAT. The luck benchmark has no-limit against shark.
// STRENGTH_ONLY is a regular expression that picks rows, such as "^limit pro".
import { playContest } from "../support/contest.ts";
import { planOrBot } from "./bots-plans.ts";

/** Kept out of tuning, so that the figures are a fair sample. */
const SEED = 20_261_222;
const GAMES = { "no-limit": "holdem.nolimit.2p.reverse_blinds", limit: "holdem.limit.2p.reverse_blinds" };

/** The game, the opponent, and the hands for blueprint and for pro, which takes a thousand times as long. */
const ROWS = [
  ["no-limit", "fold", 5000, 200],
  ["no-limit", "call", 5000, 100],
  ["no-limit", "raise", 5000, 100],
  ["no-limit", "random", 1500, 150],
  ["no-limit", "allIn", 10_000, 1000],
  ["no-limit", "allButOneChip", 10_000, 1000],
  ["no-limit", "oneBigBlind", 2000, 100],
  ["no-limit", "onePot", 1000, 200],
  ["no-limit", "fivePots", 1000, 500],
  ["no-limit", "premium", 2000, 300],
  ["no-limit", "topPair", 2000, 100],
  ["no-limit", "blueprint", 0, 600],
  ["limit", "shark", 50_000, 0],
  ["limit", "fold", 1000, 60],
  ["limit", "call", 1000, 40],
  ["limit", "raise", 1000, 100],
  ["limit", "random", 1000, 60],
  ["limit", "premium", 1000, 100],
  ["limit", "topPair", 1000, 40],
];

export async function run(): Promise<void> {
  const chosen = new RegExp(process.env.STRENGTH_ONLY ?? "");
  for (const [column, bot] of ["blueprint", "pro"].entries()) {
    for (const [game, opponent, ...counts] of ROWS) {
      const [row, hands] = [`${game} ${bot} v ${opponent}`, counts[column]];
      if (hands === 0 || !chosen.test(row)) continue;
      const start = performance.now();
      const { players } = await playContest({
        game: GAMES[game],
        bots: [bot, planOrBot(opponent)],
        hands,
        seed: SEED,
        adjust: true,
      });
      const rate = ({ mbbPerHand, ci95 }) => `${Math.round(mbbPerHand)} ± ${Math.round(ci95 ?? 0)}`;
      const { luckAdjusted } = players[0];
      const seconds = Math.round((performance.now() - start) / 1000);
      console.log(
        `${row}: ${rate(luckAdjusted)} mbb/hand by ${luckAdjusted.estimator}, ${rate(players[0])} in chips, over ${hands} hands in ${seconds} s`,
      );
    }
  }
}
