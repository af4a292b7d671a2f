import { playContest } from "../support/contest.ts";

const KUHN = "kuhn.limit.2p";

/**
 * Contests that have no best player, and the first bot's true rate in mbb/hand. Twins break even with each other. In
 * Kuhn poker `raise` takes the ante from `fold` in every hand, and `call` and `raise` break even.
 */
export const TIES = [
  { game: "holdem.limit.2p.reverse_blinds", bots: ["random", "random"], rate: 0 },
  { game: "leduc.limit.2p", bots: ["random", "random"], duplicate: true, rate: 0 },
  { game: KUHN, bots: ["raise", "call"], rate: 0 },
  { game: KUHN, bots: ["raise", "raise", "fold"], rate: 500 },
  { game: KUHN, bots: ["equilibrium", "equilibrium", "fold"], duplicate: true },
  { game: "kuhn.limit.3p", bots: ["random", "random", "random"], rate: 0 },
  { game: "kuhn.limit.3p", bots: ["equilibrium", "equilibrium", "raise"], duplicate: true },
];

/** Over some seeds, the shares of contests that name a best player, and whose first interval holds the true rate. */
export async function errorRates({ rate, ...contest }, runs) {
  let named = 0;
  let held = 0;
  for (let seed = 0; seed < runs; seed++) {
    const { best, players } = await playContest({ ...contest, seed });
    if (best !== null) named++;
    if (Math.abs(players[0].mbbPerHand - rate) <= players[0].ci95) held++;
  }
  return { falseBest: named / runs, coverage: rate === undefined ? null : held / runs };
}

/** How far a share measured over some runs may be from a true 5% or 95%: three standard errors. */
export const slack = (runs) => 3 * Math.sqrt((0.05 * 0.95) / runs);
