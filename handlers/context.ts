import type { Context } from "hono";
import type { Store } from "../core/store/store.ts";

/** What the operator decides about the site. */
export interface SiteSettings {
  /** The public origin of the site, if it differs from the one in requests, as it does behind a proxy. */
  readonly publicUrl: string | undefined;
  /** Whether only this machine can reach the site. */
  readonly isPrivate: boolean;
  readonly longPollSeconds: number;
  /** The opponent in Slumbot's API, unless a client names another. */
  readonly slumbotBot: string;
  readonly maxHands: number;
  readonly maxOpenMatches: number;
  readonly maxMatchesPerMinute: number;
  readonly maxSiteMatchesPerMinute: number;
}

/** What every operation needs in order to serve one request. */
export interface Site {
  readonly store: Store;
  readonly settings: SiteSettings;
  /** What absolute links start with. */
  readonly origin: string;
}

export interface SiteEnv {
  Variables: {
    site: Site;
    /** Of an API caller who is being seated. */
    token?: string;
    /** The fields of a JSON body that its route does not know. */
    unknownFields?: readonly string[];
    /** Whose cookie came with the request, once that has been worked out. */
    browserPlayer?: string | null;
  };
}

export type SiteContext = Context<SiteEnv>;
