import { gzipSync } from "node:zlib";
import type { Context } from "hono";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import { DEFAULT_PREFERENCES, findPlayer, type Preferences } from "../../core/store/players.ts";
import { Shell } from "../../templates/components/layout.tsx";
import { acceptsGzip, assetUrls } from "../assets.ts";
import type { SiteContext } from "../context.ts";
import { browserPlayer } from "../identity.ts";

/** zlib's defaults set up 256 kB for each answer, which costs more than compressing ours. */
const SMALL_PAGES = { windowBits: 13, memLevel: 5, chunkSize: 4096 };

export function isHtmx(c: Context): boolean {
  return c.req.header("HX-Request") === "true";
}

export async function preferencesOf(c: SiteContext): Promise<Preferences> {
  return (await findPlayer(c.var.site.store, browserPlayer(c))).preferences;
}

/** Answers with a page or a fragment, drawn to the player's preferences. */
export async function render(
  c: SiteContext,
  page: JSX.Element,
  status: ContentfulStatusCode = 200,
): Promise<Response> {
  return renderPlain(c, page, status, await preferencesOf(c));
}

/** The same without the store. */
export function renderPlain(
  c: Context,
  page: JSX.Element,
  status: ContentfulStatusCode = 200,
  preferences = DEFAULT_PREFERENCES,
): Response {
  const html = String(<Shell value={{ assets: assetUrls(), preferences }}>{page}</Shell>);
  c.header("Content-Type", "text/html; charset=utf-8");
  return acceptsGzip(c)
    ? c.body(gzipSync(html, SMALL_PAGES), status, { "Content-Encoding": "gzip" })
    : c.body(html, status);
}
