import { decodeText } from "../../core/poker/notation/encoding.ts";
import { CUSTOM_GAME, type FormValues } from "../../templates/components/fields.tsx";
import type { SiteContext } from "../context.ts";
import { browserPlayer, idempotencyKey } from "../identity.ts";
import { type Creator, revisitMatch, type Visit, visitMatch } from "../operations/access.ts";
import type { UploadedFile } from "../operations/imported/imports.ts";
import { type FieldErrors, Refusal } from "../refusal.ts";

export interface PostedForm {
  /** The text fields. An uploaded game definition is included as text, so it is kept if the form is shown again. */
  readonly values: FormValues;
  /** The files of one field, less any that are empty. */
  files(name: string): Promise<UploadedFile[]>;
}

export async function readForm(c: SiteContext): Promise<PostedForm> {
  const entries = await entriesOf(c).catch((error: unknown) => {
    throw error instanceof Refusal ? error : new Refusal("invalid", "The form did not arrive whole.");
  });
  const files = (name: string): Promise<UploadedFile[]> =>
    Promise.all(
      entries
        .flatMap(([field, entry]) => (field === name && entry instanceof File && entry.size > 0 ? entry : []))
        .map(async (file) => ({ name: file.name, bytes: await file.bytes() })),
    );
  const values: Record<string, string> = {};
  for (const [name, entry] of entries) if (typeof entry === "string") values[name] = entry;
  const [definition] = await files("gameFile");
  return { values: definition ? { ...values, gameDefinition: decodeText(definition.bytes) } : values, files };
}

/** Forms without files, which include every poker action, are parsed here because Hono's parser is slow for them. */
async function entriesOf(c: SiteContext): Promise<[name: string, entry: string | File][]> {
  if (c.req.header("Content-Type")?.startsWith("multipart/")) return [...(await c.req.formData())];
  return [...new URLSearchParams(await c.req.text())];
}

/** Reads a whole number such as `1,000`. Other text is returned as it is, for the operation to refuse. */
export function numberFromForm(text = ""): number | string | undefined {
  const trimmed = text.normalize("NFKC").trim();
  if (trimmed === "") return undefined;
  return /^(?:\d+|\d{1,3}(?:[, ]\d{3})+)$/.test(trimmed) ? Number(trimmed.replace(/\D/g, "")) : trimmed;
}

/** The game fields of an operation, from those of a form. */
export function gameFromForm({ game, gameDefinition = "" }: FormValues): {
  game?: string;
  gameDefinition?: string;
} {
  return game === CUSTOM_GAME ? { gameDefinition } : { game: game || undefined };
}

/** Turns a refusal into messages by field. A message about the whole form has the key "". */
export function formErrors(error: unknown): { errors: FieldErrors; status: Refusal["status"] } {
  if (!(error instanceof Refusal)) throw error;
  return {
    errors: Object.keys(error.fields).length > 0 ? error.fields : { "": error.message },
    status: error.status,
  };
}

/** A form carries its key in the field `once`, so that a double click makes one match. */
export function creatorOf(c: SiteContext, player: string, values: FormValues): Creator {
  return { player, key: values.once ?? idempotencyKey(c) };
}

/** The match that the path names, as the browser's player may see it. */
export function pageVisit(c: SiteContext): Promise<Visit> {
  return visitMatch(c.var.site, c.req.param("id") ?? "", browserPlayer(c));
}

/** The same for a press at a table, whose query may say which version the page shows. */
export function pressVisit(c: SiteContext): Promise<Visit> {
  const version = queryNumber(c, "after");
  return version
    ? revisitMatch(c.var.site, c.req.param("id") ?? "", browserPlayer(c), version)
    : pageVisit(c);
}

/** A whole number in the query string, or undefined if it holds anything else. */
export function queryNumber(c: SiteContext, name: string): number | undefined {
  const text = c.req.query(name) ?? "";
  return /^\d{1,10}$/.test(text) ? Number(text) : undefined;
}
