// SQL for reading values out of documents. Values are compared as keys: a number or a string is its own key, and a
// boolean or a date becomes a blob with a prefix. Types then stay apart, and sort in MongoDB's order.

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function quoteText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** Below every key. An index holds it in place of a missing field. */
export const LOWEST_KEY = "-9e999";

/** The earliest date is this many milliseconds before 1970. */
const DATE_OFFSET = 8_640_000_000_000_000;

/** The key of a JSON value, given its type and its value as `json_each` has them. It is NULL if there is none. */
export function keyOf(type: string, value: string): string {
  const date = `iif(${value} ->> '$."$$date"' IS NULL, NULL, printf('d%017d', (${value} ->> '$."$$date"') + ${DATE_OFFSET}))`;
  return `CASE ${type} WHEN 'true' THEN CAST('b1' AS BLOB) WHEN 'false' THEN CAST('b0' AS BLOB)
    WHEN 'object' THEN CAST(${date} AS BLOB) WHEN 'array' THEN NULL ELSE ${value} END`;
}

/** The key at a dotted path of a JSON value, or of the value itself. It does not search arrays. */
export function keyAt(json: string, path?: string): string {
  const at = jsonPath(path?.split(".") ?? []);
  return keyOf(`json_type(${json}, ${at})`, `(${json} ->> ${at})`);
}

/** Conditions that keep a key among those of a value's type. */
export function typeBounds(value: unknown): { readonly low: string; readonly high: string } {
  if (typeof value === "number") return { low: `> ${LOWEST_KEY}`, high: "< ''" };
  if (typeof value === "string") return { low: ">= ''", high: "< x''" };
  const [low, high] = value instanceof Date ? "de" : "bc";
  return { low: `> CAST('${low}' AS BLOB)`, high: `< CAST('${high}' AS BLOB)` };
}

export function jsonPath(steps: readonly string[]): string {
  return quoteText(`$${steps.map((step) => (isPosition(step) ? `[${step}]` : `."${step}"`)).join("")}`);
}

function isPosition(step: string): boolean {
  return /^\d+$/.test(step);
}

/** A table of an array's elements, or of the value alone if it is no array. */
function elementsOf(json: string): string {
  return `json_each(iif(json_type(${json}) = 'array', ${json}, '[' || ${json} || ']'))`;
}

/**
 * What a dotted path reaches in a document. As in MongoDB, it goes into every element of an array on the way. `from`
 * has a row for each place reached, whose JSON is `json`, or NULL if the field is missing.
 */
export function reach(document: string, path: string): { readonly from: string; readonly json: string } {
  const [first, ...rest] = path.split(".");
  let from = "(SELECT 1)";
  let json = `(${document} -> ${jsonPath([first])})`;
  for (const [depth, step] of rest.entries()) {
    if (!isPosition(step)) {
      from += `, ${elementsOf(json)} AS step${depth}`;
      json = `iif(step${depth}.type = 'object', step${depth}.value, NULL)`;
    }
    json = `(${json} -> ${jsonPath([step])})`;
  }
  return { from, json };
}

/** The same with a row for each `key` reached, where an array at the path's end gives one for each element. */
export function reachKeys(document: string, path: string): { readonly from: string; readonly key: string } {
  const { from, json } = reach(document, path);
  return { from: `${from}, ${elementsOf(json)} AS item`, key: keyOf("item.type", "item.value") };
}
