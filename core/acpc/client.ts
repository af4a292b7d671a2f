import { once } from "node:events";
import { connect, type Socket } from "node:net";
import type { Action } from "../poker/betting.ts";
import { makeAction } from "../poker/notation/action.ts";
import { LineSocket } from "./line-socket.ts";
import { reasonOf } from "./system-error.ts";

/** An idle connection is probed after this long, so that a dealer that has vanished is noticed. */
const KEEP_ALIVE_MS = 60_000;

interface DealerAddress {
  readonly host: string;
  readonly port: number;
  /** Gives up connecting. It does not close a socket that was handed over. */
  readonly signal?: AbortSignal;
  /** By default, the system decides when to give up. */
  readonly timeoutMs?: number;
}

export class ConnectError extends Error {
  override name = "ConnectError";
  /** A phrase, such as "connection refused". */
  readonly reason: string;

  constructor(host: string, port: number, cause: unknown) {
    super(`Cannot connect to port ${port} of ${host}: ${reasonOf(cause)}.`, { cause });
    this.reason = reasonOf(cause);
  }
}

/** Connects and sends the version line. Rejects with a `ConnectError`, or with the signal's reason. */
export async function connectToDealer({ host, port, signal, timeoutMs }: DealerAddress): Promise<LineSocket> {
  signal?.throwIfAborted();
  const socket = connect({ host, port, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS });
  const lines = greetDealer(socket);
  const timer = timeoutMs && setTimeout(() => socket.destroy(new Error("connection timed out")), timeoutMs);
  try {
    await once(socket, "connect", { signal });
    return lines;
  } catch (cause) {
    socket.destroy();
    signal?.throwIfAborted();
    throw new ConnectError(host, port, cause);
  } finally {
    clearTimeout(timer);
  }
}

/** Sends the version line as soon as the socket connects. The dealer's lines are kept until there is a listener. */
export function greetDealer(socket: Socket): LineSocket {
  const lines = new LineSocket(socket, null);
  lines.send("VERSION:2.0.0");
  return lines;
}

/** The line that answers a `MATCHSTATE` line. */
export function makeAnswer(stateLine: string, action: Action): string {
  return `${stateLine}:${makeAction(action)}`;
}
