import { makeTable, printable } from "../results-report.ts";

export function print(json: boolean | undefined, value: object, text: string): void {
  console.log(json ? JSON.stringify(value, null, 2) : text);
}

/** Records as a table with a column for each field, or a sentence if there are none. */
export function tableOf(records: readonly object[], none: string): string {
  if (records.length === 0) return none;
  const rows = records.map((record) => Object.values(record).map((value) => printable(String(value ?? "-"))));
  return makeTable([Object.keys(records[0]), ...rows]).trimEnd();
}
