import type { Logger } from "pino";
import type * as z from "zod";
import type { Store } from "../../core/store/store.ts";
import { createApp } from "../../handlers/app.tsx";
import { isLoopbackName } from "../../handlers/guards.ts";
import type { WEB_SETTINGS } from "../settings.ts";

export type FetchHandler = (request: Request) => Response | Promise<Response>;

/** The handlers, for these settings. `boundTo` is the address that they listen on, if that is known. */
export function createHandler(
  store: () => Promise<Store>,
  env: z.output<typeof WEB_SETTINGS>,
  log: Logger,
  boundTo?: string,
): FetchHandler {
  const settings = {
    publicUrl: env.PUBLIC_URL,
    isPrivate: env.PUBLIC_URL === undefined && boundTo !== undefined && isLoopbackName(boundTo),
    longPollSeconds: env.LONG_POLL_SECONDS,
    slumbotBot: env.SLUMBOT_BOT,
    maxHands: env.MAX_HANDS,
    maxOpenMatches: env.MAX_OPEN_MATCHES,
    maxMatchesPerMinute: env.MAX_MATCHES_PER_MINUTE,
    maxSiteMatchesPerMinute: env.MAX_SITE_MATCHES_PER_MINUTE,
  };
  return createApp({ store, settings, log }).fetch;
}
