import { hash, randomBytes, timingSafeEqual } from "node:crypto";
import { deleteCookie, getCookie, setCookie } from "hono/cookie";
import type { SiteContext } from "./context.ts";

const COOKIE = "acpc_poker_player";
/** The most that browsers allow. */
const COOKIE_SECONDS = 400 * 24 * 60 * 60;
/** A login to Slumbot's API adds a dot and its session's name, which only that API reads. */
const TOKEN = /^[\w-]{43}(?:\.[\w-]{16})?$/;
const SECRET_KEY_LENGTH = 32;

export function newToken(): string {
  return randomBytes(32).toString("base64url");
}

export function withNewSession(token: string): string {
  return `${token}.${randomBytes(12).toString("base64url")}`;
}

export function withoutSession(token: string): string {
  return token.split(".", 1)[0];
}

export function hashOfSecret(secret: string): string {
  return hash("sha256", secret, "base64url");
}

/** A player's id is the hash of their token. The token itself is never stored. */
export function playerOf(token: string): string {
  return hashOfSecret(withoutSession(token));
}

/** The id of a token's session: its player's id, and whatever a login added to the token. */
export function sessionOf(token: string): string {
  return playerOf(token) + token.slice(withoutSession(token).length);
}

export function sameSecret(given: string, stored: string | null | undefined): boolean {
  return (
    stored != null && timingSafeEqual(Buffer.from(hashOfSecret(given)), Buffer.from(hashOfSecret(stored)))
  );
}

/** The API caller's token. The API ignores cookies, so it can never give a browser's token to a script. */
export function bearerToken(c: SiteContext): string | null {
  return wellFormed(/^Bearer +(.*)$/i.exec(c.req.header("Authorization") ?? "")?.[1]);
}

export function idempotencyKey(c: SiteContext): string | undefined {
  return c.req.header("Idempotency-Key");
}

/**
 * The API caller, who gets a new token if they brought none. An `Idempotency-Key` that is too long to guess always
 * gives the same token, so that a caller whose first answer was lost can ask again.
 */
export function enrolCaller(c: SiteContext): { token: string; player: string; key?: string } {
  const key = idempotencyKey(c);
  const fromKey = key !== undefined && key.length >= SECRET_KEY_LENGTH;
  const token = bearerToken(c) ?? (fromKey ? hash("sha256", `token:${key}`, "base64url") : newToken());
  c.set("token", token);
  return { token, player: playerOf(token), key };
}

export function apiPlayer(c: SiteContext): string | null {
  const token = bearerToken(c);
  return token && playerOf(token);
}

export function browserPlayer(c: SiteContext): string | null {
  const known = c.get("browserPlayer");
  if (known !== undefined) return known;
  const token = browserToken(c);
  const player = token && playerOf(token);
  c.set("browserPlayer", player);
  return player;
}

export function browserToken(c: SiteContext): string | null {
  return wellFormed(getCookie(c, COOKIE));
}

/** Gives the browser's player, creating one if there is no cookie yet, and renews the cookie. A `token` makes it that player. */
export function enrolBrowser(c: SiteContext, token = browserToken(c) ?? newToken()): string {
  const secure = c.var.site.origin.startsWith("https:");
  setCookie(c, COOKIE, token, { httpOnly: true, sameSite: "Lax", secure, path: "/", maxAge: COOKIE_SECONDS });
  return playerOf(token);
}

export function forgetBrowser(c: SiteContext): void {
  deleteCookie(c, COOKIE, { path: "/" });
}

export function wellFormed(token: string | undefined): string | null {
  return token !== undefined && TOKEN.test(token) ? token : null;
}
