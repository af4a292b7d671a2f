import type { Socket } from "node:net";
import { quote } from "../poker/errors.ts";
import { isComment, LineSocket } from "./line-socket.ts";

const MAX_PENDING = 32;
const MAX_COMMENTS = 1000;
const HANDSHAKE_MS = 30_000;
const VERSION_LINE = /^VERSION:\s*\d+\.\d+\.\d+/;

export interface HandshakeOptions {
  /** How long a connection has to send its version line. */
  readonly handshakeMs?: number;
  /** Told why a connection was turned away, in a phrase that follows "it". */
  onRejected?(reason: string): void;
}

interface PendingConnection {
  readonly address: string | undefined;
  readonly lines: LineSocket;
  readonly timer: NodeJS.Timeout;
}

/** Waits for the connections to a seat's port to send their version lines, and drops those that do not. */
export class Handshakes {
  /** Oldest first. */
  readonly #waiting = new Set<PendingConnection>();
  readonly #options: HandshakeOptions;
  readonly #onVersionLine: (client: LineSocket) => void;

  constructor(options: HandshakeOptions, onVersionLine: (client: LineSocket) => void) {
    this.#options = options;
    this.#onVersionLine = onVersionLine;
  }

  admit(socket: Socket): void {
    let comments = 0;
    const connection: PendingConnection = {
      address: socket.remoteAddress,
      timer: setTimeout(
        () => this.#dismiss(connection, "sent no version line in time"),
        this.#options.handshakeMs ?? HANDSHAKE_MS,
      ),
      lines: new LineSocket(socket, {
        onLine: (line) => {
          if (VERSION_LINE.test(line)) this.#complete(connection);
          else if (!isComment(line)) this.#dismiss(connection, `sent ${quote(line)}, not VERSION:2.0.0`);
          else if (++comments > MAX_COMMENTS) this.#dismiss(connection, "sent nothing but comments");
        },
        onClose: (error) => this.#dismiss(connection, error?.message ?? "closed without a version line"),
      }),
    };
    this.#waiting.add(connection);
    if (this.#waiting.size > MAX_PENDING)
      this.#dismiss(this.#oldestOfBusiestAddress(), "was one of too many");
  }

  dismissAll(): void {
    for (const connection of this.#waiting) this.#dismiss(connection, null);
  }

  #complete(connection: PendingConnection): void {
    clearTimeout(connection.timer);
    this.#waiting.delete(connection);
    connection.lines.listener = null;
    this.#onVersionLine(connection.lines);
  }

  #dismiss(connection: PendingConnection, reason: string | null): void {
    clearTimeout(connection.timer);
    this.#waiting.delete(connection);
    connection.lines.close();
    if (reason !== null) this.#options.onRejected?.(reason);
  }

  /**
   * The oldest connection of the address that has the most. Dropping it, and no other, stops a flood from one address
   * from pushing out another address's connection.
   */
  #oldestOfBusiestAddress(): PendingConnection {
    const all = [...this.#waiting];
    const crowds = all.map(({ address }) => all.filter((other) => other.address === address).length);
    return all[crowds.indexOf(Math.max(...crowds))];
  }
}
