import { hash } from "node:crypto";
import * as z from "zod";
import { type Chat, MAX_MESSAGE_LENGTH, withMessage } from "../../../core/store/matches/chat.ts";
import { changeMatch } from "../../../core/store/matches/queries.ts";
import { countThisMinute } from "../../../core/store/rates.ts";
import type { Site } from "../../context.ts";
import { parseInput, Refusal } from "../../refusal.ts";
import { isBarred, requireHost, requireSeat, type Visit, visitMatch } from "../access.ts";
import { bodySchema, oneLine } from "../inputs.ts";
import { requireHouse, requireOpen } from "./change.ts";

const MESSAGES_PER_MINUTE = 12;
const KEY_LENGTH = 12;
const NO_TEXT = "Write a message.";

export const messageSchema = bodySchema({
  text: z
    .string(NO_TEXT)
    .transform(oneLine)
    .refine((text) => text !== "", NO_TEXT)
    .refine(
      (text) => text.length <= MAX_MESSAGE_LENGTH,
      `A message may have at most ${MAX_MESSAGE_LENGTH} characters.`,
    ),
});
export const chatSwitchSchema = bodySchema({ on: z.boolean("Give true or false.") });

/** The chat as the visitor may read it. It is null for spectators, and for someone whom the host has removed. */
export function chatOf(visit: Visit): Chat | null {
  const { chat } = visit.match;
  if (chat === undefined || !visit.takesPart || isBarred(visit)) return null;
  return chat.on ? chat : { ...chat, messages: [] };
}

/** Adds a message. It does not wake a sleeping table, since no sidecar needs to know. */
export async function say(site: Site, visit: Visit, input: unknown, key?: string): Promise<void> {
  const { _id } = requireHouse(visit.match);
  const player = requireSeat(visit);
  const { text } = parseInput(messageSchema, input);
  const used = key && hash("sha256", JSON.stringify([player, text, key]), "base64url").slice(0, KEY_LENGTH);
  for (let latest = visit; ; latest = await visitMatch(site, _id, visit.player)) {
    const chat = openChatOf(latest);
    if (used && chat.messages.some((message) => message.key === used)) return;
    if (latest === visit) await countMessage(site, `chat:${_id}:${player}`);
    const $set = { chat: withMessage(chat, { player, text, at: Date.now(), ...(used && { key: used }) }) };
    // The version is no good as a filter, because play keeps changing it.
    const unchanged = { _id, "chat.count": chat.count, "chat.on": true };
    if (await changeMatch(site.store, unchanged, { $set })) return;
  }
}

/** While the chat is off, nobody can read or write it. */
export async function switchChat({ store }: Site, visit: Visit, input: unknown): Promise<void> {
  requireHost(visit, "turn the chat on or off");
  const { _id } = requireHouse(visit.match);
  const { on } = parseInput(chatSwitchSchema, input);
  await changeMatch(store, { _id, "chat.on": !on }, { $set: { "chat.on": on } });
}

function openChatOf(visit: Visit): Chat {
  const chat = chatOf(visit);
  if (chat === null) throw new Refusal("forbidden", "The host has removed you from this table.");
  requireOpen(visit.match);
  if (!chat.on) throw new Refusal("conflict", "The host has turned the chat off.");
  return chat;
}

async function countMessage({ store }: Site, sender: string): Promise<void> {
  if ((await countThisMinute(store, sender)) > MESSAGES_PER_MINUTE)
    throw new Refusal("too_many", `You may send at most ${MESSAGES_PER_MINUTE} messages a minute.`);
}
