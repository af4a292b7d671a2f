// Documents are stored as JSON, in which a date is `{ "$$date": milliseconds }`.

export type Fields = Record<string, unknown>;

export type Document = Fields & { _id: string };

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

export function isDocument(value: unknown): value is Document {
  return isFields(value) && typeof value._id === "string";
}

/** Copies a value into its stored form. It refuses one that would not read back the same. */
export function toStored(value: unknown): unknown {
  if (typeof value === "string" || typeof value === "boolean" || value === null) return value;
  if (typeof value === "number" && Number.isFinite(value)) return value;
  if (Array.isArray(value)) return Array.from(value, (item) => toStored(item ?? null));
  if (value instanceof Date && !Number.isNaN(value.getTime())) return { $$date: value.getTime() };
  if (!isFields(value) || Symbol.iterator in value) {
    const what = isFields(value) ? `a ${value.constructor.name}` : String(value);
    throw new Error(`The embedded store holds only JSON values and dates, not ${what}.`);
  }
  const copy: Fields = {};
  for (const key of Object.keys(value)) {
    if (key.startsWith("$") || key.includes(".") || key === "__proto__") {
      throw new Error(`A field cannot be named ${JSON.stringify(key)}.`);
    }
    if (value[key] !== undefined) copy[key] = toStored(value[key]);
  }
  return copy;
}

/** Reads a JSON array of stored documents. */
export function parseDocuments(json: string): Document[] {
  const documents: Document[] = JSON.parse(json);
  return json.includes('"$$date"') ? documents.map(withDates) : documents;
}

/** A document in its stored form as a reader gets it. The parts that hold no date are shared, and none is changed. */
export function withDates(stored: Document): Document {
  return reviveDates(stored) as Document;
}

function reviveDates(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  const fields = value as Fields;
  if (typeof fields.$$date === "number") return new Date(fields.$$date);
  let copy: object | undefined;
  for (const key of Object.keys(fields)) {
    const revived = reviveDates(fields[key]);
    if (revived === fields[key]) continue;
    copy ??= Array.isArray(value) ? [...value] : { ...fields };
    Reflect.set(copy, key, revived);
  }
  return copy ?? value;
}

export function unsupportedOperator(operator: string): Error {
  return new Error(`${operator} is not among the operators that both stores provide.`);
}
