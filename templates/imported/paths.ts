import type { HandFilter } from "../../core/results/histories/stored.ts";

/** The path of a page under `/hands`, which keeps the filter. */
export function handsPath(
  page: string,
  filter: HandFilter,
  more: Readonly<Record<string, string>> = {},
): string {
  const query = new URLSearchParams(
    Object.entries({ ...filter, ...more }).map(([name, value]) => [name, String(value)]),
  );
  return `/hands/${page}${query.size > 0 ? `?${query}` : ""}`;
}
