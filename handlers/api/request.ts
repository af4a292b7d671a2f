import type { SiteContext } from "../context.ts";
import { Refusal } from "../refusal.ts";

/** The body, whatever its `Content-Type`. An empty one is an empty object. */
export async function readJson(c: SiteContext): Promise<unknown> {
  const text = (await c.req.text()).trim();
  try {
    return JSON.parse(text || "{}");
  } catch {
    throw new Refusal("invalid", "The body is not valid JSON.");
  }
}
