import { once } from "node:events";
import { connect } from "node:net";
import type { Action } from "../poker/betting.ts";
import { makeAction } from "../poker/notation/action.ts";
import { LineSocket } from "./line-socket.ts";
import { reasonOf } from "./system-error.ts";

interface DealerAddress {
  readonly host: string;
  readonly port: number;
  /** Gives up connecting. It does not close a socket that was handed over. */
  readonly signal?: AbortSignal;
}

/**
 * Connects and sends the version line. The socket keeps what the dealer sends until it is given a listener.
 * A failure is a sentence, whose `cause` is the system's error.
 */
export async function connectToDealer({ host, port, signal }: DealerAddress): Promise<LineSocket> {
  const socket = connect({ host, port });
  const lines = new LineSocket(socket, null);
  try {
    await once(socket, "connect", { signal });
  } catch (cause) {
    socket.destroy();
    signal?.throwIfAborted();
    throw new Error(`Cannot connect to port ${port} of ${host}: ${reasonOf(cause)}.`, { cause });
  }
  lines.send("VERSION:2.0.0");
  return lines;
}

/** The line that answers a `MATCHSTATE` line. */
export function makeAnswer(stateLine: string, action: Action): string {
  return `${stateLine}:${makeAction(action)}`;
}
