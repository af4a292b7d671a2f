// The chat of a cash game or a tournament. It keeps only its latest messages, so the match's document stays small.
import * as z from "zod";

export const MAX_MESSAGE_LENGTH = 200;
const MESSAGES_KEPT = 30;

const messageSchema = z.object({
  /** It is higher for each later message. */
  number: z.int(),
  player: z.int(),
  text: z.string(),
  /** In milliseconds since 1970. */
  at: z.number(),
  /** A hash of the sender's idempotency key, if they gave one. */
  key: z.string().optional(),
});

/** Only handlers write it. */
export const chatSchema = z.object({
  on: z.boolean(),
  /** Goes up with each change to the messages, and each such change names the count that it read. */
  count: z.int(),
  messages: z.array(messageSchema),
});

export type Chat = z.infer<typeof chatSchema>;
export type ChatMessage = z.infer<typeof messageSchema>;

export function newChat(on: boolean): Chat {
  return { on, count: 0, messages: [] };
}

export function withMessage({ on, count, messages }: Chat, message: Omit<ChatMessage, "number">): Chat {
  const number = count + 1;
  return { on, count: number, messages: [...messages, { number, ...message }].slice(-MESSAGES_KEPT) };
}
