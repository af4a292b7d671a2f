import { lookup } from "node:dns/promises";
import { ConnectError, connectToDealer } from "../../../core/acpc/client.ts";
import type { LineSocket } from "../../../core/acpc/line-socket.ts";
import type { Address } from "../../../core/store/matches/document.ts";

const CONNECT_TIMEOUT_MS = 10_000;
const MAX_ADDRESSES = 3;

/** Why someone else's dealer could not be reached, in a sentence for the player. */
export class DialError extends Error {}

/** Connects to one of a host's allowed addresses. The name is looked up once, so we connect to the address that we checked. */
export async function dial(
  { host, port }: Address,
  allowed: (address: string) => boolean,
  signal: AbortSignal,
): Promise<LineSocket> {
  const found = await lookup(host, { all: true }).catch(() => {
    throw new DialError(`No host named ${host} could be found.`);
  });
  let failure = new DialError(
    `This site may not connect to ${host}: it is a loopback, private or link-local address.`,
  );
  for (const { address } of found.filter(({ address }) => allowed(address)).slice(0, MAX_ADDRESSES)) {
    try {
      return await connectToDealer({ host: address, port, signal, timeoutMs: CONNECT_TIMEOUT_MS });
    } catch (error) {
      if (!(error instanceof ConnectError)) throw error;
      failure = new DialError(`Could not connect to ${host}:${port}: ${error.reason}.`);
    }
  }
  throw failure;
}
