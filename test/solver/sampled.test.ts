import { expect, test } from "vitest";
import { Probe } from "../../cli/exploit/probe.ts";
import { makeMatchState, parseMatchState } from "../../core/poker/notation/state.ts";
import { quickRandom } from "../../core/poker/quick-random.ts";
import { assess } from "../../core/solver/exact/best-response.ts";
import { buildTree } from "../../core/solver/exact/tree.ts";
import { uniformTable } from "../../core/solver/exact/walk.ts";
import { estimateExploitability } from "../../core/solver/sampled/estimate.ts";
import { countSituations, unvisitedShare } from "../../core/solver/sampled/reach.ts";
import { KUHN, LEDUC, ODD_GAMES } from "./games.ts";
import { agentsOf, deterministicTable, observe, playerOf, trialsOf } from "./sampled-agents.ts";

const kuhn = buildTree(KUHN);

test.each(Object.entries(agentsOf(kuhn)))(
  "the interval holds the exact value in Kuhn: %s",
  async (_, table) => {
    const { held, low, high } = await trialsOf(kuhn, table, { hands: 400, runs: 20 });
    // A true 95% interval holds in fewer than 17 of 20 runs only 1.6% of the time. `test/checks` has more runs.
    expect(held).toBeGreaterThanOrEqual(17);
    expect(high - low).toBeLessThan(0.35);
  },
);

test.each(ODD_GAMES)(
  "hands are whole, legal and numbered as a dealer's, in a game with %s",
  async (_, game) => {
    const tree = buildTree(game);
    const table = uniformTable(tree);
    const probe = new Probe(tree, 300, quickRandom(1));
    const ends = [];
    // Reading a line checks its betting against the rules, and its cards against the deck.
    const observeEnd = (state) => ends.push(parseMatchState(game, makeMatchState(game, state)));
    await probe.play({ ...playerOf(tree, table, 2), observe: observeEnd });
    expect(ends.map(({ number, position, betting }) => [number, position, betting.actor])).toEqual(
      Array.from({ length: 300 }, (_, number) => [
        number,
        (game.players - (number % game.players)) % game.players,
        null,
      ]),
    );
    const { low, high } = estimateExploitability(probe.observations, quickRandom(3));
    const { exploitability } = assess(tree, table);
    expect(exploitability).toBeGreaterThanOrEqual(low);
    expect(exploitability).toBeLessThanOrEqual(high);
  },
);

test("in Leduc, a few hands for each situation visit all that the agent can reach", async () => {
  const tree = buildTree(LEDUC);
  const table = deterministicTable(tree);
  const { whole } = await observe(tree, table, 1500, 1);
  const { reachable, visited } = countSituations(tree, table, whole.visits);
  expect(reachable).toBeGreaterThan(250);
  expect(visited).toBe(reachable);
  expect([0, 1].map((position) => unvisitedShare(tree, table, whole.visits, position))).toEqual([0, 0]);
});

test("situations that were never visited could hide anything", async () => {
  const table = uniformTable(kuhn);
  expect(estimateExploitability(await observe(kuhn, table, 0, 1), quickRandom(1))).toMatchObject({
    low: 0,
    high: 2,
  });

  // With one card in three, position 0 checks half the time, and can then be bet at.
  const { visits } = (await observe(kuhn, table, 200, 1)).whole;
  visits[kuhn.decisions.get("cr").offset] = 0;
  expect(unvisitedShare(kuhn, table, visits, 0)).toBeCloseTo(1 / 6, 12);
});
