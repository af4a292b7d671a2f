// What the site keeps of one import's figures. Its size is bounded, whatever the file held.
import type { HistoryReport } from "./scorer.ts";
import { type Cell, totalOf } from "./sums.ts";

const MOST_UNITS = 20;
const MOST_STAKES = 60;
const MOST_NAMES = 20;
const OTHER_STAKES = "Other stakes";

export interface ImportSummary {
  readonly hands: number;
  /** The owner's sums. Their names are left empty, and the least played stakes of a unit are joined. */
  readonly cells: Cell[];
  readonly owners: string[];
  /** Those with the most hands, any of whom might be the owner. */
  readonly regulars: string[];
}

export function summaryOfImport({ hands, players, cells }: HistoryReport): ImportSummary {
  const units = mostPlayed(cells, ({ unit }) => unit, MOST_UNITS);
  const stakes = mostPlayed(cells, ({ unit, stake }) => `${unit}\n${stake}`, MOST_STAKES);
  const kept = cells
    .filter(({ unit }) => units.has(unit))
    .map((cell) => ({
      ...cell,
      stake: stakes.has(`${cell.unit}\n${cell.stake}`) ? cell.stake : OTHER_STAKES,
    }));
  const groups = Map.groupBy(kept, ({ unit, place, stake }) => `${unit}\n${place}\n${stake}`);
  const namesOf = (some: HistoryReport["players"]): string[] =>
    [...new Set(some.map(({ name }) => name))].slice(0, MOST_NAMES);
  return {
    hands,
    cells: [...groups.values()].map((group) => ({
      ...group[0],
      name: "",
      sums: totalOf(group.map(({ sums }) => sums)),
    })),
    owners: namesOf(players.filter(({ isOwner }) => isOwner)),
    regulars: namesOf(players),
  };
}

export function handsIn(cells: readonly Cell[]): number {
  return cells.reduce((sum, { sums }) => sum + sums.actual.hands, 0);
}

function mostPlayed(cells: readonly Cell[], keyOf: (cell: Cell) => string, most: number): Set<string> {
  const counts = [...Map.groupBy(cells, keyOf)].map(([key, group]) => ({ key, hands: handsIn(group) }));
  return new Set(
    counts
      .sort((a, b) => b.hands - a.hands)
      .slice(0, most)
      .map(({ key }) => key),
  );
}
