import { expect, test } from "vitest";
import { SHIPPED_GAMES } from "../../core/poker/shipped-games.ts";
import { playContest } from "../support/contest.ts";
import { errorRates, slack, TIES } from "./error-rates.ts";

const NO_LIMIT = "holdem.nolimit.2p.reverse_blinds";

test.each(SHIPPED_GAMES)(
  "call against call in duplicate scores exactly zero in $name",
  async ({ name, game }) => {
    const bots = game.blinds.map(() => "call");
    const { players, tally } = await playContest({ game: name, bots, hands: 50, duplicate: true });
    expect(tally.deals).toBe(50);
    for (const result of players)
      expect(result).toMatchObject({ hands: tally.hands, total: 0, mbbPerHand: 0, ci95: null });
  },
);

test.each([2, 10, 1000])("fold against raise loses exactly 750 mbb a hand over %d hands", async (hands) => {
  const { players } = await playContest({ game: NO_LIMIT, bots: ["fold", "raise"], hands });
  expect(players.map(({ mbbPerHand }) => mbbPerHand)).toEqual([-750, 750]);
});

test.each(TIES)(
  "among $bots in $game, a best is seldom named, and the interval seldom misses",
  async (contest) => {
    const runs = contest.bots.length === 2 ? 1000 : 400;
    const { falseBest, coverage } = await errorRates({ ...contest, hands: 120 }, runs);
    expect(falseBest).toBeLessThanOrEqual(0.05 + slack(runs));
    // A round robin's interval also counts the gap between its tables, so it may be wider than it need be.
    if (coverage !== null) expect(coverage).toBeGreaterThanOrEqual(0.95 - slack(runs));
    if (coverage !== null && contest.rate === 0) expect(coverage).toBeLessThanOrEqual(0.95 + slack(runs));
  },
);

test("looking for a winner all the time seldom finds one between twins", async () => {
  const contest = { game: "kuhn.limit.2p", bots: ["random", "random"], hands: 1500, untilDecided: true };
  expect((await errorRates(contest, 200)).falseBest).toBeLessThanOrEqual(0.05);
});

test.each([
  // Over 1.2 million hands each, random wins 180 ± 2 mbb/hand here and equilibrium 158 ± 1: it takes less from fold.
  ["kuhn.limit.2p", ["equilibrium", "random", "fold"], 1],
  ["kuhn.limit.3p", ["fold", "fold", "equilibrium"], 2],
])("in %s among %s, the better bot is found long before the hands run out", async (game, bots, best) => {
  const outcome = await playContest({ game, bots, hands: 100_000, duplicate: true, untilDecided: true });
  expect(outcome).toMatchObject({ best, ending: "decided" });
  expect(outcome.tally.deals).toBeLessThan(20_000);
});

test("twins at a table of three get the same rate in duplicate, whoever their neighbours are", async () => {
  const bots = ["equilibrium", "equilibrium", "raise"];
  const { players } = await playContest({ game: "kuhn.limit.3p", bots, hands: 5000, duplicate: true });
  expect(Math.abs(players[0].mbbPerHand - players[1].mbbPerHand)).toBeLessThan(2 * players[0].ci95);
});
