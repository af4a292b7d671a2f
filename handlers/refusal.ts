import type * as z from "zod";
import { PokerError } from "../core/poker/errors.ts";

const STATUSES = {
  invalid: 400,
  forbidden: 403,
  not_found: 404,
  stale: 409,
  conflict: 409,
  too_large: 413,
  illegal: 422,
  too_many: 429,
  internal: 500,
  unavailable: 503,
} as const;

/** Messages by the name of the field that each is about. */
export type FieldErrors = Readonly<Record<string, string>>;

/** The error for a request that the site turns down. Its message is shown to the caller, in a page or as JSON. */
export class Refusal extends Error {
  override name = "Refusal";
  readonly code: keyof typeof STATUSES;
  readonly fields: FieldErrors;

  constructor(code: keyof typeof STATUSES, message: string, fields: FieldErrors = {}) {
    super(message);
    this.code = code;
    this.fields = fields;
  }

  get status(): (typeof STATUSES)[keyof typeof STATUSES] {
    return STATUSES[this.code];
  }
}

export function invalidFields(fields: FieldErrors): Refusal {
  const messages = Object.entries(fields).map(([field, message]) =>
    field ? `${field}: ${message}` : message,
  );
  return new Refusal("invalid", messages.join(" "), fields);
}

/** Parses input, or refuses it with a message for each of the first few wrong fields. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const issues = result.error.issues.slice(0, 12);
  throw invalidFields(Object.fromEntries(issues.map(({ path, message }) => [path.join("."), message])));
}

/** Turns a `PokerError` into a refusal that names the field. Any other error is returned unchanged. */
export function asFieldError(field: string, error: unknown): unknown {
  return error instanceof PokerError ? invalidFields({ [field]: error.message }) : error;
}
