import { roundChips } from "../../poker/payoffs.ts";

/** The chips that each of a table's entrants won there. The lists run side by side. */
export interface TableTotals {
  readonly entrants: readonly number[];
  readonly totals: readonly number[];
}

export interface Placing {
  readonly entrant: number;
  /** From 1. Entrants who tie share the better rank. */
  readonly rank: number;
  /** The chips that gave it this place. */
  readonly total: number;
}

/** Ranks some entrants by the chips that they won at the tables where nobody else sat. The best comes first. */
export function totalBankroll(tables: readonly TableTotals[], entrants: readonly number[]): Placing[] {
  const among = tables.filter((table) => table.entrants.every((entrant) => entrants.includes(entrant)));
  const totals = entrants.map((entrant) =>
    roundChips(among.reduce((sum, table) => sum + (table.totals[table.entrants.indexOf(entrant)] ?? 0), 0)),
  );
  return totals
    .map((total, at) => ({
      entrant: entrants[at],
      rank: 1 + totals.filter((other) => other > total).length,
      total,
    }))
    .sort((a, b) => a.rank - b.rank);
}

/**
 * Drops the entrant with the least bankroll, and ranks the rest among themselves in the same way, for as long as they
 * fill a table. Beating a weak entrant by more than the others do thus counts for nothing.
 */
export function instantRunoff(tables: readonly TableTotals[], entrants: readonly number[]): Placing[] {
  const placings = totalBankroll(tables, entrants);
  const lastRank = placings[placings.length - 1].rank;
  const rest = placings.filter(({ rank }) => rank < lastRank).map(({ entrant }) => entrant);
  if (rest.length < tables[0].entrants.length) return placings;
  return [...instantRunoff(tables, rest), ...placings.slice(rest.length)];
}
