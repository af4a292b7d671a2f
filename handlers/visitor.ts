// Tokens are free, so a limit that must hold against someone without one goes by their network address.
import type { IncomingMessage } from "node:http";
import * as z from "zod";
import type { SiteContext } from "./context.ts";

/** Where an operator's own proxy connects from. */
const PRIVATE_ADDRESS = /^(?:(?:127|10|192\.168|172\.(?:1[6-9]|2\d|3[01]))\.|::1$|f[cd][\da-f]{2}:)/i;
const addressSchema = z.union([z.ipv4(), z.ipv6()]);

export interface RequestSource {
  /** The other end of the socket. Another Node host does not tell us. */
  readonly peer: string | undefined;
  readonly forwardedFor: string | undefined;
  readonly hasPublicUrl: boolean;
}

export function visitorOf(c: SiteContext): string {
  const { incoming }: { incoming?: IncomingMessage } = c.env ?? {};
  return visitorAt({
    peer: incoming?.socket.remoteAddress,
    forwardedFor: c.req.header("X-Forwarded-For"),
    hasPublicUrl: c.var.site.settings.publicUrl !== undefined,
  });
}

/**
 * Names a visitor by their IPv4 address or their IPv6 network. Anyone can send `X-Forwarded-For`, so it is believed
 * only from a proxy, and only its last address, which is the one that the proxy added.
 */
export function visitorAt({ peer, forwardedFor = "", hasPublicUrl }: RequestSource): string {
  const direct = unmapped(peer ?? "");
  const isProxy = peer === undefined || (hasPublicUrl && PRIVATE_ADDRESS.test(direct));
  const forwarded = unmapped(forwardedFor.slice(forwardedFor.lastIndexOf(",") + 1).trim());
  const address = isProxy && addressSchema.safeParse(forwarded).success ? forwarded : direct;
  return address.includes(":") ? networkOf(address) : address;
}

/** A server that listens on IPv6 sees an IPv4 address with `::ffff:` before it. */
function unmapped(address: string): string {
  return address.replace(/^::ffff:(?=\d+\.)/i, "");
}

/** The first 64 bits of an IPv6 address, since a household has all the addresses that start with them. */
function networkOf(address: string): string {
  const [head, tail = []] = address.split("::").map((part) => part.split(":").filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill("0"), ...tail];
  return groups
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16).toString(16))
    .join(":");
}
