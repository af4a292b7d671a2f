import type { LineSocket } from "./line-socket.ts";

/** A client that takes longer than this over a state gets the rest at once. */
const PATIENCE_MS = 2;

/**
 * Sends a client its states. Some clients answer every state, their turn or not, and leave Nagle's algorithm on. Given
 * two states together, their second answer waits 40 ms for the first to be acknowledged. So such a client gets each
 * state once it has answered the last, and the state carries the acknowledgement.
 */
export class Pacer {
  readonly #socket: LineSocket;
  readonly #held: string[] = [];
  /** The last state sent that asked for no answer. */
  #unasked: string | undefined;
  #answersEveryState = false;
  /** Runs while such a client has a state to answer. */
  #patience: NodeJS.Timeout | undefined;

  constructor(socket: LineSocket) {
    this.#socket = socket;
  }

  /** The line leaves at the socket's next flush, if it is not held. */
  queue(line: string, isTurn: boolean): void {
    if (!isTurn) this.#unasked = line;
    this.#held.push(line);
    if (this.#patience === undefined) this.#queueNext();
  }

  /** Call it with each line from the client. */
  hear(line: string): void {
    this.#answersEveryState ||= this.#unasked !== undefined && line.startsWith(`${this.#unasked}:`);
    if (this.#patience === undefined) return;
    clearTimeout(this.#patience);
    this.#patience = undefined;
    this.#queueNext();
    this.#socket.flush();
  }

  /** Sends all that is held. */
  readonly release = (): void => {
    clearTimeout(this.#patience);
    this.#patience = undefined;
    this.#answersEveryState = false;
    for (const line of this.#held.splice(0)) this.#socket.queue(line);
    this.#socket.flush();
  };

  #queueNext(): void {
    const line = this.#held.shift();
    if (line === undefined) return;
    this.#socket.queue(line);
    if (this.#answersEveryState) this.#patience = setTimeout(this.release, PATIENCE_MS);
  }
}
