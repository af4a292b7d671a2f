// Reading a request's JSON body, and telling the caller which of its fields mean nothing to us.
import type { MiddlewareHandler } from "hono";
import * as z from "zod";
import { quote } from "../../core/poker/errors.ts";
import type { SiteContext, SiteEnv } from "../context.ts";
import { apiPlayer } from "../identity.ts";
import { type Visit, visitMatch } from "../operations/access.ts";
import { Refusal } from "../refusal.ts";

const MOST_FIELDS_NAMED = 20;

export function apiVisit(c: SiteContext): Promise<Visit> {
  return visitMatch(c.var.site, c.req.param("id") ?? "", apiPlayer(c));
}

/**
 * The body, whatever its `Content-Type`. An empty one is an empty object. It is not yet checked against the schema,
 * which here only says what fields there are: the answer will warn of any other.
 */
export async function readJson(
  c: SiteContext,
  schema: z.ZodType | ((body: unknown) => z.ZodType),
): Promise<unknown> {
  const body = parseJson((await c.req.text()).trim() || "{}");
  c.set("unknownFields", unknownFields(typeof schema === "function" ? schema(body) : schema, body, ""));
  return body;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new Refusal("invalid", "The body is not valid JSON.");
  }
}

/** The paths, such as `seats.0.stack`, of the fields that parsing would drop. */
function unknownFields(schema: z.core.$ZodType, value: unknown, prefix: string): string[] {
  if (typeof value !== "object" || value === null) return [];
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodNullable || schema instanceof z.ZodDefault)
    return unknownFields(schema.unwrap(), value, prefix);
  if (schema instanceof z.ZodPipe) return unknownFields(schema.in, value, prefix);
  if (schema instanceof z.ZodUnion) {
    const option = schema.options.find((each) => z.safeParse(each, value).success);
    return option ? unknownFields(option, value, prefix) : [];
  }
  if (Array.isArray(value))
    return schema instanceof z.ZodArray
      ? value.flatMap((item, index) => unknownFields(schema.element, item, `${prefix}${index}.`))
      : [];
  if (!(schema instanceof z.ZodObject)) return [];
  return Object.entries(value).flatMap(([name, field]) =>
    Object.hasOwn(schema.shape, name)
      ? unknownFields(schema.shape[name], field, `${prefix}${name}.`)
      : prefix + name,
  );
}

/** Adds a warning for each unknown field to the answer. A refusal gets them too, since a misspelling may be its cause. */
export const warnOfUnknownFields: MiddlewareHandler<SiteEnv> = async (c, next) => {
  await next();
  const fields = c.get("unknownFields");
  if (!fields?.length) return;
  const answer: { warnings?: string[] } = JSON.parse(await c.res.text());
  const warnings = [
    ...(answer.warnings ?? []),
    ...fields.slice(0, MOST_FIELDS_NAMED).map((path) => `The unknown field ${quote(path, 80)} was ignored.`),
  ];
  if (fields.length > MOST_FIELDS_NAMED)
    warnings.push(`In all, ${fields.length} unknown fields were ignored.`);
  c.res = new Response(JSON.stringify({ ...answer, warnings }), c.res);
};
