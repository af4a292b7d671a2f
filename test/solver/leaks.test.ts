import { expect, test } from "vitest";
import { makeBetting } from "../../core/poker/notation/action.ts";
import { tableOf } from "../../core/solver/best-response/exact.ts";
import { findLeaks } from "../../core/solver/best-response/leaks.ts";
import { bestResponses, valueAgainst } from "../../core/solver/best-response/response.ts";
import { writeSituation } from "../../core/solver/best-response/situations.ts";
import { assess } from "../../core/solver/exact/best-response.ts";
import { solve } from "../../core/solver/exact/solve.ts";
import { buildTree } from "../../core/solver/exact/tree.ts";
import { KUHN, KUHN_3P, noLimit } from "./games.ts";
import { arbitraryPolicy } from "./policies.ts";

const GAMES = Object.entries({
  Kuhn: KUHN,
  "three-player Kuhn": KUHN_3P,
  "no-limit": noLimit(KUHN, [4, 4]),
});

test.each(GAMES)(
  "%s: best responses win the exploitability, and a leak's cost is what mending it saves",
  (_, game) => {
    const tree = buildTree(game);
    const table = tableOf(tree, arbitraryPolicy(game, 1));
    const { exploitability } = assess(tree, table);
    expect(valueAgainst(tree, bestResponses(tree, table), table)).toBeCloseTo(exploitability, 10);

    const leaks = findLeaks(tree, table);
    expect(leaks.length).toBeGreaterThan(3);
    expect(leaks).toEqual(leaks.toSorted((a, b) => b.cost - a.cost));
    for (const leak of leaks.slice(0, 10)) {
      const mended = table.slice();
      writeSituation(mended, leak, [...leak.better]);
      expect(exploitability - assess(tree, mended).exploitability).toBeCloseTo(leak.cost, 8);
    }
  },
);

test("a mistake planted in an equilibrium is its costliest leak", () => {
  const tree = buildTree(KUHN);
  const { table } = solve(KUHN).strategy;
  const bestCard = 2;
  writeSituation(table, { decision: tree.decisions.get("r"), view: bestCard }, [1, 0]);
  const [{ betting, view, played, better, cost }] = findLeaks(tree, table);
  expect([makeBetting(KUHN, betting), view, played, better]).toEqual(["r", bestCard, [1, 0], [0, 1]]);
  expect(cost).toBeCloseTo(assess(tree, table).exploitability, 3);
});
