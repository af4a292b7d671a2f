// What blueprint and pro win, by AIVAT. STRENGTH_ONLY is a regular expression that picks rows, such as "^limit pro".
import { playContest } from "../support/contest.ts";
import { planOrBot } from "./bots-plans.ts";

/** Kept out of tuning, so that the figures are a fair sample. */
const SEED = Number(process.env.STRENGTH_SEED ?? 20_261_222);
const GAMES = { "no-limit": "holdem.nolimit.2p.reverse_blinds", limit: "holdem.limit.2p.reverse_blinds" };

/** The game, the opponent, and the hands for blueprint and for pro, which takes a thousand times as long. */
const ROWS = [
  ["no-limit", "shark", 40_000, 0],
  ["no-limit", "fold", 5000, 200],
  ["no-limit", "call", 5000, 150],
  ["no-limit", "raise", 5000, 200],
  ["no-limit", "random", 5000, 1000],
  ["no-limit", "allIn", 20_000, 20_000],
  ["no-limit", "allButOneChip", 20_000, 5000],
  ["no-limit", "oneBigBlind", 5000, 150],
  ["no-limit", "onePot", 5000, 1000],
  ["no-limit", "fivePots", 5000, 2000],
  ["no-limit", "premium", 5000, 1000],
  ["no-limit", "topPair", 5000, 400],
  ["no-limit", "blueprint", 0, 3000],
  ["limit", "shark", 20_000, 0],
  ["limit", "fold", 5000, 100],
  ["limit", "call", 5000, 60],
  ["limit", "raise", 5000, 60],
  ["limit", "random", 5000, 150],
  ["limit", "premium", 5000, 200],
  ["limit", "topPair", 5000, 100],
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
