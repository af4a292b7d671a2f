import { lookup } from "node:dns/promises";
import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { reasonOf } from "../../../core/acpc/system-error.ts";
import type { Address } from "../../../core/store/matches/document.ts";

const CONNECT_SECONDS = 10;
const MAX_ADDRESSES = 3;

/** Why someone else's dealer could not be reached, in a sentence for the player. */
export class DialError extends Error {}

/** Connects to one of a host's allowed addresses. The name is looked up once, so what is judged is what is dialled. */
export async function dial(
  { host, port }: Address,
  allowed: (address: string) => boolean,
  signal: AbortSignal,
): Promise<Socket> {
  const found = await lookup(host, { all: true }).catch(() => {
    throw new DialError(`No host named ${host} could be found.`);
  });
  let failure = new DialError(
    `This site may not connect to ${host}: it is a loopback, private or link-local address.`,
  );
  for (const { address } of found.filter(({ address }) => allowed(address)).slice(0, MAX_ADDRESSES)) {
    signal.throwIfAborted();
    const socket = connect({ host: address, port, keepAlive: true, keepAliveInitialDelay: 60_000 });
    const timer = setTimeout(() => socket.destroy(new Error("connection timed out")), CONNECT_SECONDS * 1000);
    try {
      await once(socket, "connect", { signal });
      return socket;
    } catch (error) {
      socket.destroy();
      failure = new DialError(`Could not connect to ${host}:${port}: ${reasonOf(error)}.`);
    } finally {
      clearTimeout(timer);
    }
  }
  throw failure;
}
