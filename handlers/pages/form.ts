import { decodeText } from "../../core/poker/notation/encoding.ts";
import { CUSTOM_GAME, type FormValues } from "../../templates/components/fields.tsx";
import type { SiteContext } from "../context.ts";
import { browserPlayer } from "../identity.ts";
import { type Visit, visitMatch } from "../operations/access.ts";
import { type FieldErrors, Refusal } from "../refusal.ts";

export interface PostedForm {
  /** An uploaded game definition is among them as if pasted, so that it survives the form's coming back. */
  readonly values: FormValues;
  file(name: string): Promise<Uint8Array | undefined>;
}

export async function readForm(c: SiteContext): Promise<PostedForm> {
  const entries = await entriesOf(c).catch((error: unknown) => {
    throw error instanceof Refusal ? error : new Refusal("invalid", "The form did not arrive whole.");
  });
  const file = async (name: string): Promise<Uint8Array | undefined> => {
    const entry = entries[name];
    return entry instanceof File && entry.size > 0 ? new Uint8Array(await entry.arrayBuffer()) : undefined;
  };
  const values: Record<string, string> = {};
  for (const [name, entry] of Object.entries(entries)) if (typeof entry === "string") values[name] = entry;
  const definition = await file("gameFile");
  return {
    values: definition ? { ...values, gameDefinition: decodeText(definition) } : values,
    file,
  };
}

/** Every action is a form with no file, and Hono's reader is slow for those. */
async function entriesOf(c: SiteContext): Promise<Record<string, unknown>> {
  if (c.req.header("Content-Type")?.startsWith("multipart/")) return c.req.parseBody();
  return Object.fromEntries(new URLSearchParams(await c.req.text()));
}

/** A typed whole number, which may group its thousands. Other text is passed on, for the operation to refuse. */
export function typedNumber(text = ""): number | string | undefined {
  const trimmed = text.normalize("NFKC").trim();
  if (trimmed === "") return undefined;
  return /^(?:\d+|\d{1,3}(?:[, ]\d{3})+)$/.test(trimmed) ? Number(trimmed.replace(/\D/g, "")) : trimmed;
}

/** The game fields of an operation, from those of a form. */
export function typedGame({ game, gameDefinition = "" }: FormValues): {
  game?: string;
  gameDefinition?: string;
} {
  return game === CUSTOM_GAME ? { gameDefinition } : { game: game || undefined };
}

/** A refusal as messages for a form to show. One that is about no field has the empty name. */
export function formErrors(error: unknown): { errors: FieldErrors; status: Refusal["status"] } {
  if (!(error instanceof Refusal)) throw error;
  return {
    errors: Object.keys(error.fields).length > 0 ? error.fields : { "": error.message },
    status: error.status,
  };
}

/** The match that the path names, as the browser's player may see it. */
export function pageVisit(c: SiteContext): Promise<Visit> {
  return visitMatch(c.var.site, c.req.param("id") ?? "", browserPlayer(c));
}

/** A whole number in the query string, or undefined if it holds anything else. */
export function queryNumber(c: SiteContext, name: string): number | undefined {
  const text = c.req.query(name) ?? "";
  return /^\d{1,10}$/.test(text) ? Number(text) : undefined;
}
