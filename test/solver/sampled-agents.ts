import { Probe } from "../../cli/exploit/probe.ts";
import { drawAction } from "../../core/bots/policy-bot.ts";
import { quickRandom } from "../../core/poker/quick-random.ts";
import { bestResponses } from "../../core/solver/best-response/response.ts";
import { assess } from "../../core/solver/exact/best-response.ts";
import { solve } from "../../core/solver/exact/solve.ts";
import { choicesAt } from "../../core/solver/exact/strategy.ts";
import { uniformTable } from "../../core/solver/exact/walk.ts";
import { estimateExploitability } from "../../core/solver/sampled/estimate.ts";

/** Tables of unlike agents, by name. */
export function agentsOf(tree) {
  const random = uniformTable(tree);
  const equilibrium = solve(tree.game).strategy.table;
  const deterministic = deterministicTable(tree);
  const erring = (table, share) => table.map((chance, slot) => (1 - share) * chance + share * random[slot]);
  return {
    random,
    equilibrium,
    "near equilibrium": erring(equilibrium, 0.05),
    deterministic,
    "rarely erring": erring(deterministic, 0.005),
  };
}

/** A pure best response to random play, so that its actions depend on its cards. */
export function deterministicTable(tree) {
  const table = bestResponses(tree, uniformTable(tree));
  const pure = new Float64Array(table.length);
  for (const { offset, values } of tree.decisions.values()) {
    for (let view = 0; view < values.length; view++) {
      let slot = offset + view;
      while (table[slot] === 0) slot += values.length;
      pure[slot] = 1;
    }
  }
  return pure;
}

export function playerOf({ game, decisions }, table, seed) {
  const offsets = new Map([...decisions].map(([betting, { offset }]) => [betting, offset]));
  const random = quickRandom(seed);
  return {
    decide: ({ betting, hole, board, position }) =>
      drawAction(choicesAt(game, { table, offsets }, betting, { hole: hole[position], board }), random),
  };
}

export async function observe(tree, table, hands, seed) {
  const probe = new Probe(tree, hands, quickRandom(3 * seed));
  await probe.play(playerOf(tree, table, 3 * seed + 1));
  return probe.observations;
}

/** Estimates one agent with each of some seeds. Amounts are means over the runs, in chips a hand. */
export async function trialsOf(tree, table, { hands, runs, firstSeed = 1 }) {
  const exact = assess(tree, table).exploitability;
  const trials = { exact, held: 0, value: 0, low: 0, high: 0 };
  for (let seed = firstSeed; seed < firstSeed + runs; seed++) {
    const estimate = estimateExploitability(
      await observe(tree, table, hands, seed),
      quickRandom(3 * seed + 2),
    );
    if (estimate.low <= exact && exact <= estimate.high) trials.held++;
    for (const figure of ["value", "low", "high"]) trials[figure] += estimate[figure] / runs;
  }
  return trials;
}
