import type { Context, MiddlewareHandler } from "hono";
import { bodyLimit } from "hono/body-limit";
import { makeNumber } from "../core/poker/notation/amount.ts";
import { MAX_UPLOAD_BYTES } from "../core/store/uploads.ts";
import type { SiteSettings } from "./context.ts";
import { Refusal } from "./refusal.ts";

const MAX_BODY_BYTES = 100_000;

const HEADERS = Object.entries({
  "Content-Security-Policy":
    "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
  "X-Content-Type-Options": "nosniff",
  // Links to seats are secrets, so other sites get no referrer. `no-referrer` would also blank the Origin header of
  // our own forms.
  "Referrer-Policy": "same-origin",
  "Cache-Control": "no-store",
});

export function isLoopbackName(hostname: string): boolean {
  return /^(?:localhost|127(?:\.\d{1,3}){3}|\[::1\]|::1)$/i.test(hostname);
}

/** Keeps other sites from using a visitor's browser against this one. */
export function guardRequests(settings: SiteSettings): MiddlewareHandler {
  return (c, next) => {
    for (const [name, value] of HEADERS) c.header(name, value);
    // This stops DNS rebinding, in which another site points its own name at 127.0.0.1 to pass as our origin.
    if (settings.isPrivate && !isLoopbackName(new URL(c.req.url).hostname)) {
      throw new Refusal(
        "forbidden",
        "This site answers only to localhost. Set PUBLIC_URL to give it another name.",
      );
    }
    if (c.req.method !== "GET" && c.req.method !== "HEAD" && isCrossSite(c, settings)) {
      throw new Refusal("forbidden", "This request came from another site, so it was refused.");
    }
    return next();
  };
}

/**
 * Browsers send Sec-Fetch-Site, Origin or both. A request with neither is from a program, which has no visitor's
 * cookie to misuse.
 */
function isCrossSite(c: Context, { publicUrl }: SiteSettings): boolean {
  const fetchSite = c.req.header("Sec-Fetch-Site");
  if (fetchSite !== undefined) return fetchSite !== "same-origin" && fetchSite !== "none";
  const origin = c.req.header("Origin");
  return origin !== undefined && origin !== publicUrl && origin !== new URL(c.req.url).origin;
}

export function limitBodies(): MiddlewareHandler {
  const ordinary = limitTo(MAX_BODY_BYTES, `A request may have at most ${makeNumber(MAX_BODY_BYTES)} bytes.`);
  const upload = limitTo(
    MAX_UPLOAD_BYTES + MAX_BODY_BYTES,
    `An upload may have at most ${makeNumber(MAX_UPLOAD_BYTES)} bytes. The command acpc-poker score reads any size.`,
  );
  return (c, next) => {
    // A body that declares a small length skips Hono's check, which is slow because it turns the body into a stream.
    const small =
      !c.req.header("Transfer-Encoding") && Number(c.req.header("Content-Length")) <= MAX_BODY_BYTES;
    if (c.req.method !== "POST" || small) return next();
    return (c.req.path === "/imports" ? upload : ordinary)(c, next);
  };
}

function limitTo(maxSize: number, message: string): MiddlewareHandler {
  return bodyLimit({
    maxSize,
    onError: () => {
      throw new Refusal("too_large", message);
    },
  });
}
