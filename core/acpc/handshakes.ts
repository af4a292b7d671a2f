import type { Socket } from "node:net";
import { quote } from "../poker/errors.ts";
import { isComment, LineSocket } from "./line-socket.ts";

const MAX_STRANGERS = 32;
const MAX_COMMENTS = 1000;
const PATIENCE_MS = 30_000;
const VERSION_LINE = /^VERSION:\s*\d+\.\d+\.\d+/;

export interface StrangerOptions {
  /** How long a connection has to send its version line. */
  readonly patienceMs?: number;
  /** Told why a connection was turned away, in a phrase that follows "it". */
  onStranger?(reason: string): void;
}

interface Stranger {
  readonly address: string | undefined;
  readonly lines: LineSocket;
  readonly timer: NodeJS.Timeout;
}

/** The connections to a seat's port that have not yet sent a version line. */
export class Strangers {
  /** Oldest first. */
  readonly #waiting = new Set<Stranger>();
  readonly #options: StrangerOptions;
  readonly #onGreeting: (client: LineSocket) => void;

  constructor(options: StrangerOptions, onGreeting: (client: LineSocket) => void) {
    this.#options = options;
    this.#onGreeting = onGreeting;
  }

  admit(socket: Socket): void {
    let comments = 0;
    const stranger: Stranger = {
      address: socket.remoteAddress,
      timer: setTimeout(
        () => this.#dismiss(stranger, "sent no version line in time"),
        this.#options.patienceMs ?? PATIENCE_MS,
      ),
      lines: new LineSocket(socket, {
        onLine: (line) => {
          if (VERSION_LINE.test(line)) this.#greeted(stranger);
          else if (!isComment(line)) this.#dismiss(stranger, `sent ${quote(line)}, not VERSION:2.0.0`);
          else if (++comments > MAX_COMMENTS) this.#dismiss(stranger, "sent nothing but comments");
        },
        onClose: (error) => this.#dismiss(stranger, error?.message ?? "closed without a version line"),
      }),
    };
    this.#waiting.add(stranger);
    if (this.#waiting.size > MAX_STRANGERS) this.#dismiss(this.#leastDeserving(), "was one of too many");
  }

  dismissAll(): void {
    for (const stranger of this.#waiting) this.#dismiss(stranger, null);
  }

  #greeted(stranger: Stranger): void {
    clearTimeout(stranger.timer);
    this.#waiting.delete(stranger);
    stranger.lines.listener = null;
    this.#onGreeting(stranger.lines);
  }

  #dismiss(stranger: Stranger, reason: string | null): void {
    clearTimeout(stranger.timer);
    this.#waiting.delete(stranger);
    stranger.lines.close();
    if (reason !== null) this.#options.onStranger?.(reason);
  }

  /** The oldest connection of the address that has the most, so that a crowd pushes out only its own. */
  #leastDeserving(): Stranger {
    const all = [...this.#waiting];
    const crowds = all.map(({ address }) => all.filter((other) => other.address === address).length);
    return all[crowds.indexOf(Math.max(...crowds))];
  }
}
