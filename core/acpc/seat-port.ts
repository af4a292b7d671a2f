import { once } from "node:events";
import { createServer, type Server, type Socket } from "node:net";
import { type HandshakeOptions, Handshakes } from "./handshakes.ts";
import type { LineSocket } from "./line-socket.ts";
import { isPortInUse, reasonOf } from "./system-error.ts";

export interface PortRange {
  readonly from: number;
  readonly to: number;
}

interface SeatPortOptions extends HandshakeOptions {
  /** By default, all interfaces. */
  readonly host?: string;
  /** The first free one is taken. By default, any. */
  readonly ports?: PortRange;
  /** Ports of the range that count as in use, although nothing may be listening on them. */
  readonly taken?: ReadonlySet<number>;
  readonly signal: AbortSignal;
  /** A connection that this refuses is closed unread. */
  accept?(socket: Socket): boolean;
}

export interface SeatPort {
  readonly port: number;
  /** The client that took the seat. Its socket keeps all that follows the version line for the next listener. */
  readonly connected: Promise<LineSocket>;
}

/** Listens until a client sends its version line, or the signal aborts. */
export async function openSeatPort(options: SeatPortOptions): Promise<SeatPort> {
  const { signal } = options;
  signal.throwIfAborted();
  const server = createServer();
  const port = await listen(server, options);
  const connected = new Promise<LineSocket>((resolve, reject) => {
    const handshakes = new Handshakes(options, (client) => {
      shut();
      resolve(client);
    });
    function shut(): void {
      signal.removeEventListener("abort", abort);
      server.close();
      handshakes.dismissAll();
    }
    function abort(): void {
      shut();
      reject(signal.reason);
    }
    // A failed accept, as when descriptors run out, leaves the port listening.
    server.on("error", () => {});
    server.on("connection", (socket) => {
      if (options.accept?.(socket) === false) socket.destroy();
      else handshakes.admit(socket);
    });
    if (signal.aborted) abort();
    else signal.addEventListener("abort", abort);
  });
  connected.catch(() => {});
  return { port, connected };
}

async function listen(server: Server, { host, ports, taken }: SeatPortOptions): Promise<number> {
  const { from, to } = ports ?? { from: 0, to: 0 };
  for (let port = from; port <= to; port++) {
    if (taken?.has(port)) continue;
    try {
      await once(server.listen({ host, port }), "listening");
    } catch (error) {
      if (isPortInUse(error)) continue;
      const place = `${port === 0 ? "a port" : `port ${port}`}${host === undefined ? "" : ` of ${host}`}`;
      throw new Error(`Cannot listen on ${place}: ${reasonOf(error)}.`);
    }
    const address = server.address();
    return typeof address === "object" && address !== null ? address.port : port;
  }
  if (to === 0) throw new Error("No port is free.");
  throw new Error(from === to ? `Port ${from} is in use.` : `Every port from ${from} to ${to} is in use.`);
}
