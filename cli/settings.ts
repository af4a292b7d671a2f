import * as z from "zod";
import { BOT_FOR } from "../core/bots/list.ts";
import { DEFAULT_POLL_MS } from "../core/store/store.ts";
import { UsageError } from "./exit.ts";

function whole(min: number, max: number, fallback: number): z.ZodType<number, string | undefined> {
  return wholeWithoutDefault(min, max).default(fallback);
}

function wholeWithoutDefault(min: number, max: number): z.ZodType<number, string> {
  const message = `it must be a whole number from ${min} to ${max}`;
  return z
    .string()
    .regex(/^\d+$/, message)
    .transform(Number)
    .pipe(z.number().min(min, message).max(max, message));
}

/**
 * The schema of a setting that one of our own functions parses. That function's error message says what is wrong with
 * the value.
 */
export function readWith<Value>(
  read: (text: string) => Value,
): z.ZodType<Value | undefined, string | undefined> {
  return z
    .string()
    .transform((text, context) => {
      try {
        return read(text);
      } catch (error) {
        context.addIssue(error instanceof Error ? error.message : String(error));
        return z.NEVER;
      }
    })
    .optional();
}

function readOrigin(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : null;
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url.origin;
  throw new Error("it must be an origin with no path, such as https://poker.example.org");
}

function readPorts(text: string): { from: number; to: number } {
  const [from, to = from] = /^\d+(-\d+)?$/.test(text) ? text.split("-").map(Number) : [0];
  if (from >= 1 && to >= from && to <= 65_535) return { from, to };
  throw new Error("it must be a range of ports, such as 20000-20099");
}

const host = z
  .string()
  .regex(/^[\w.:][\w.:-]*$/, "it must be a host name or an IP address")
  .optional();

export const COMMON_SETTINGS = z.object({
  MONGODB_URI: z
    .string()
    .regex(/^mongodb(\+srv)?:\/\/\S+$/, "it must start with mongodb:// or mongodb+srv://")
    .optional(),
  POLL_MS: whole(1, 10_000, DEFAULT_POLL_MS),
  PUBLIC_URL: readWith(readOrigin),
  LOG_LEVEL: z
    .enum(["debug", "info", "warn", "error", "silent"], "it must be debug, info, warn, error or silent")
    .optional(),
});

export const WEB_SETTINGS = COMMON_SETTINGS.extend({
  LONG_POLL_SECONDS: whole(1, 300, 50),
  SLUMBOT_BOT: z.string().default(BOT_FOR.slumbot),
  MAX_HANDS: whole(1, 10_000_000, 100_000),
  MAX_OPEN_MATCHES: whole(1, 1_000_000, 20),
  MAX_MATCHES_PER_MINUTE: whole(1, 1_000_000, 60),
  MAX_SITE_MATCHES_PER_MINUTE: whole(1, 1_000_000, 3000),
});

export const SIDECAR_SETTINGS = COMMON_SETTINGS.extend({
  SIDECAR_CAPACITY: whole(1, 1_000_000, 2000),
  LEASE_SECONDS: whole(2, 3600, 8),
  IDLE_SECONDS: whole(1, 1_000_000_000, 7 * 24 * 60 * 60),
  SLEEP_SECONDS: whole(1, 1_000_000_000, 300),
  RETENTION_DAYS: wholeWithoutDefault(1, 100_000).optional(),
  CONNECT_SECONDS: whole(1, 86_400, 300),
  BOT_SECONDS: whole(1, 86_400, 60),
  AGENT_LISTEN_HOST: host,
  AGENT_HOST: host,
  AGENT_PORTS: readWith(readPorts),
});

/**
 * Reads settings from the environment, where an empty one counts as unset. An error names a wrong setting, but never
 * prints its value, which may be a secret.
 */
export function readSettings<Schema extends z.ZodType>(
  schema: Schema,
  env: NodeJS.ProcessEnv,
): z.output<Schema> {
  const given = Object.entries(env).map(([name, value]) => [name, value?.trim() || undefined]);
  const result = schema.safeParse(Object.fromEntries(given));
  if (result.success) return result.data;
  const faults = result.error.issues.map(
    ({ path, message }) => `${String(path[0])} is wrong: ${message.replace(/\.$/, "")}.`,
  );
  throw new UsageError([...new Set(faults)].join(" "));
}

export function required<Value>(value: Value | undefined, name: string, example: string): Value {
  if (value === undefined) throw new UsageError(`${name} must be set, for example to ${example}.`);
  return value;
}
