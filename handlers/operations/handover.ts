// A private link that makes another browser the same player. It works once.
import { hash } from "node:crypto";
import { countThisMinute } from "../../core/store/rates.ts";
import type { Site } from "../context.ts";
import { hashOfSecret, newToken, withoutSession } from "../identity.ts";
import { Refusal } from "../refusal.ts";

export const HANDOVER_MINUTES = 10;
const LINKS_A_MINUTE = 600;

export async function newHandoverLink({ store, origin }: Site, token: string | null): Promise<string> {
  if (token === null)
    throw new Refusal("forbidden", "There is no player to carry over: this request has no token or cookie.");
  if ((await countThisMinute(store, "handover")) > LINKS_A_MINUTE)
    throw new Refusal("too_many", "Too many links have been made. Try again in a minute.");
  const code = newToken();
  const expiresAt = new Date(Date.now() + HANDOVER_MINUTES * 60_000);
  await store.handovers.insertOne({
    _id: hashOfSecret(code),
    sealed: seal(withoutSession(token), code),
    expiresAt,
  });
  return `${origin}/handovers/${code}`;
}

/** Gives the token that a link carries. `spend` uses the link up. */
export async function openHandover({ store }: Site, code: string, spend: boolean): Promise<string> {
  const _id = hashOfSecret(code);
  const handover = await store.handovers.findOne({ _id, expiresAt: { $gt: new Date() } });
  if (handover === null || (spend && (await store.handovers.deleteMany({ _id })).deletedCount === 0))
    throw new Refusal(
      "not_found",
      `This link has been used, or is over ${HANDOVER_MINUTES} minutes old. Make a new one in the settings.`,
    );
  return seal(handover.sealed, code);
}

/** A one-time pad from the link's code. Sealing twice gives the text back. */
function seal(text: string, code: string): string {
  const pad = hash("sha512", `handover:${code}`, "buffer");
  return String.fromCharCode(...Array.from(text, (letter, index) => letter.charCodeAt(0) ^ pad[index]));
}
