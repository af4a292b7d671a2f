// Values on their way into memory, out to callers, and back from a file.

export type Fields = Record<string, unknown>;

/** A document in memory. It is never changed, so its versions share parts and a snapshot needs no copying. */
export type Row = Readonly<Fields> & { readonly _id: string };

/** Writes itself as nedb writes dates, which spares `JSON.stringify` a replacer that would triple its cost. */
class RowDate extends Date {}
Object.defineProperty(RowDate.prototype, "toJSON", {
  value(this: Date) {
    return { $$date: this.getTime() };
  },
});

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

export function isRow(value: unknown): value is Row {
  return isFields(value) && typeof value._id === "string";
}

/** Copies a caller's value, and refuses one that a file would not give back the same. */
export function copyIn(value: unknown): unknown {
  if (typeof value === "string" || typeof value === "boolean" || value === null) return value;
  if (typeof value === "number" && Number.isFinite(value)) return value;
  if (Array.isArray(value)) return Array.from(value, (item) => copyIn(item ?? null));
  if (value instanceof Date && !Number.isNaN(value.getTime())) return new RowDate(value.getTime());
  if (!isFields(value) || Symbol.iterator in value) {
    const what = isFields(value) ? `a ${value.constructor.name}` : String(value);
    throw new Error(`The embedded store holds only JSON values and dates, not ${what}.`);
  }
  const copy: Fields = {};
  for (const key of Object.keys(value)) {
    if (key.startsWith("$") || key.includes(".") || key === "__proto__") {
      throw new Error(`A field cannot be named ${JSON.stringify(key)}.`);
    }
    if (value[key] !== undefined) copy[key] = copyIn(value[key]);
  }
  return copy;
}

export function copyOut<Value>(value: Value): Value;
export function copyOut(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value ?? null;
  if (value instanceof Date) return new Date(value.getTime());
  if (Array.isArray(value)) return [...value].map(copyOut);
  const copy: Fields = { ...value };
  for (const key in copy) {
    if (typeof copy[key] === "object") copy[key] = copyOut(copy[key]);
  }
  return copy;
}

export function parseLine(line: string): unknown {
  const value: unknown = JSON.parse(line);
  return line.includes('"$$date"') ? reviveDates(value) : value;
}

function reviveDates(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(reviveDates);
  if (!isFields(value)) return value;
  if (typeof value.$$date === "number") return new RowDate(value.$$date);
  for (const key in value) {
    if (typeof value[key] === "object") value[key] = reviveDates(value[key]);
  }
  return value;
}

/** What a dotted path reaches: several values where it crosses an array, and none where it is missing. */
export function valuesAt(value: unknown, path: readonly string[], depth = 0): unknown[] {
  const step = path[depth];
  if (step === undefined) return value === undefined ? [] : [value];
  if (isFields(value)) return Object.hasOwn(value, step) ? valuesAt(value[step], path, depth + 1) : [];
  if (!Array.isArray(value)) return [];
  if (/^\d+$/.test(step)) return valuesAt(value[Number(step)], path, depth + 1);
  return value.flatMap((item) => valuesAt(item, path, depth));
}
