import type { Socket } from "node:net";

/** Far more than the longest state that any game can reach. */
const MAX_LINE_LENGTH = 8192;
/** A peer that leaves this much unread is not reading at all. */
const MAX_UNSENT_BYTES = 1 << 20;

export interface LineListener {
  /** Given each line without its line end. */
  onLine(line: string): void;
  /** Called once, after the last line, unless we closed first. The error says what the peer did wrong, if anything. */
  onClose(error?: Error): void;
}

/** A socket that carries ACPC lines: CRLF out in one write, LF or CRLF in, and bounded in both directions. */
export class LineSocket {
  /** May be replaced at any time, even from within `onLine`. */
  listener: LineListener;
  readonly #socket: Socket;
  #partial = "";
  #closed = false;

  constructor(socket: Socket, listener: LineListener) {
    this.#socket = socket;
    this.listener = listener;
    socket.setNoDelay(true);
    socket.on("data", (chunk: Buffer) => this.#receive(chunk.toString("latin1")));
    socket.on("error", () => this.#drop());
    socket.on("end", () => this.#drop());
    socket.on("close", () => this.#drop());
  }

  send(line: string): void {
    if (this.#closed) return;
    if (this.#socket.writableLength > MAX_UNSENT_BYTES) this.#drop(new Error("stopped reading"));
    else this.#socket.write(`${line}\r\n`, "latin1");
  }

  /** Closes after what was sent has left, or at once if the peer is not taking it. */
  close(): void {
    this.#closed = true;
    if (this.#socket.writableLength > 0) this.#socket.destroy();
    else this.#socket.destroySoon();
  }

  #receive(text: string): void {
    const buffered = this.#partial + text;
    let start = 0;
    for (let end = buffered.indexOf("\n"); end >= 0 && end - start <= MAX_LINE_LENGTH && !this.#closed; ) {
      this.listener.onLine(buffered.slice(start, buffered[end - 1] === "\r" ? end - 1 : end));
      start = end + 1;
      end = buffered.indexOf("\n", start);
    }
    this.#partial = buffered.slice(start);
    if (this.#partial.length > MAX_LINE_LENGTH) {
      this.#drop(new Error(`sent a line of more than ${MAX_LINE_LENGTH} characters`));
    }
  }

  #drop(error?: Error): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#socket.destroy();
    this.listener.onClose(error);
  }
}
