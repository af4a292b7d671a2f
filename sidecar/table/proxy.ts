import { isComment, type LineListener, type LineSocket } from "../../core/acpc/line-socket.ts";

/**
 * A person's ACPC client. It holds their socket between requests, keeps the dealer's latest state as their slice,
 * and sends their actions. It is the same at our own dealer and at someone else's.
 */
export class PlayerProxy {
  /** The latest line from the dealer. */
  slice: string | null = null;
  readonly #lines: LineSocket;
  #answered: string | null = null;
  #linesSinceAnswer = 0;

  /** `lines` has sent its version line. A dealer that sends more than `maxUnanswered` lines between two actions is cut off. */
  constructor(lines: LineSocket, listener: LineListener, maxUnanswered = Number.POSITIVE_INFINITY) {
    this.#lines = lines;
    lines.listener = {
      onLine: (line) => {
        if (++this.#linesSinceAnswer > maxUnanswered) {
          this.close();
          listener.onClose(new Error("sends line after line without waiting for the player"));
        }
        if (this.#linesSinceAnswer > maxUnanswered || isComment(line) || line === this.slice) return;
        this.slice = line;
        listener.onLine(line);
      },
      onClose: listener.onClose,
    };
  }

  /** Whether its latest state has been answered, so that the dealer is about to play the action. */
  get hasAnswered(): boolean {
    return this.#answered !== null && this.#answered === this.slice;
  }

  /** Sends an action if it answers the latest state and is the first to. Gives whether it did. */
  answer(state: string, action: string): boolean {
    if (state !== this.slice || state === this.#answered) return false;
    this.#answered = state;
    this.#linesSinceAnswer = 0;
    this.#lines.send(`${state}:${action}`);
    return true;
  }

  close(): void {
    this.#lines.close();
  }
}
