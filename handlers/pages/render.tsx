import { gzipSync } from "node:zlib";
import type { Context } from "hono";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import type { JSX } from "preact";
import { renderToString } from "preact-render-to-string";
import { DEFAULT_PREFERENCES } from "../../core/store/players.ts";
import { PageContext } from "../../templates/components/layout.tsx";
import { matchPath } from "../../templates/paths.ts";
import { acceptsGzip, assetUrls } from "../assets.ts";
import type { SiteContext } from "../context.ts";
import { preferencesOf } from "./preferences.ts";

/** zlib's defaults allocate 256 kB for each response, which takes longer than compressing one of our small pages. */
const GZIP_OPTIONS = { windowBits: 13, memLevel: 5, chunkSize: 4096 };
/** A response this short fits in TCP's first burst of packets, so compressing it would save no time. */
const SENT_PLAIN_LENGTH = 10_000;

export function isHtmx(c: Context): boolean {
  return c.req.header("HX-Request") === "true";
}

/** Answers a form at a table. With JavaScript, the long poll brings the change. */
export function stayAtTable(c: Context, match: { readonly _id: string }): Response {
  return isHtmx(c) ? c.body(null, 204) : c.redirect(matchPath(match), 303);
}

/** Answers with a page or a fragment, drawn to the player's preferences. */
export async function render(
  c: SiteContext,
  page: JSX.Element,
  status: ContentfulStatusCode = 200,
): Promise<Response> {
  return renderWithoutStore(c, page, status, await preferencesOf(c));
}

/** Like `render`, but it does not read the preferences from the store, so it works while the store is down. */
export function renderWithoutStore(
  c: Context,
  page: JSX.Element,
  status: ContentfulStatusCode = 200,
  preferences = DEFAULT_PREFERENCES,
): Response {
  const markup = renderToString(
    <PageContext value={{ assets: assetUrls(), preferences }}>{page}</PageContext>,
  );
  const html = markup.startsWith("<html") ? `<!doctype html>${markup}` : markup;
  c.header("Content-Type", "text/html; charset=utf-8");
  return html.length > SENT_PLAIN_LENGTH && acceptsGzip(c)
    ? c.body(gzipSync(html, GZIP_OPTIONS), status, { "Content-Encoding": "gzip" })
    : c.body(html, status);
}
