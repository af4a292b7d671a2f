// Measures how often `match` names a best player where there is none, and how often its interval holds the true rate.
import { errorRates, slack, TIES } from "../results/error-rates.ts";

const RUNS = 2000;
const percent = (share) => `${(100 * share).toFixed(1)}%`;

const contests = [
  ...TIES.map((contest) => ({ ...contest, hands: 300 })),
  { ...TIES[2], hands: 3000, untilDecided: true, rate: undefined },
  { ...TIES[2], hands: 100_000, precision: 150 },
  // The verdict passes over the adjustment in the first, and nearly always keeps it in the last. In the second, either may happen.
  { game: "leduc.limit.2p", bots: ["call", "call"], hands: 300, adjust: true, rate: 0 },
  { game: "holdem.nolimit.2p.reverse_blinds", bots: ["raise", "call"], hands: 40, adjust: true, rate: 0 },
  { game: "leduc.limit.2p", bots: ["random", "random"], hands: 40, adjust: true, rate: 0 },
];
for (const contest of contests) {
  const { falseBest, coverage } = await errorRates(contest, RUNS);
  const held = coverage === null ? "" : `, interval held ${percent(coverage)}`;
  console.log(`${JSON.stringify(contest)}: false best ${percent(falseBest)}${held}`);
  if (falseBest > 0.05 + slack(RUNS) || (coverage ?? 1) < 0.95 - slack(RUNS)) process.exitCode = 1;
}
