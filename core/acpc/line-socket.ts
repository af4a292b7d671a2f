import type { Socket } from "node:net";

/** Far more than the longest state that any game can reach. */
const MAX_LINE_LENGTH = 8192;
/** A peer that leaves this much unread is not reading at all. */
const MAX_UNSENT_BYTES = 1 << 20;
const MAX_HELD_LENGTH = 1 << 16;

export interface LineListener {
  /** Given each line without its line end. */
  onLine(line: string): void;
  /** Called once, after the last line, unless we closed first. The error says what the peer did wrong, if anything. */
  onClose(error?: Error): void;
}

/** Whether the protocol says to skip a line. */
export function isComment(line: string): boolean {
  return line === "" || line[0] === "#" || line[0] === ";";
}

/** A socket that carries ACPC lines: CRLF out in one write, LF or CRLF in, and bounded in both directions. */
export class LineSocket {
  readonly #socket: Socket;
  #listener: LineListener | null;
  #unread = "";
  #unsent = "";
  /** Why the connection ended. It is kept here until the listener has been told. */
  #drop: { readonly error?: Error } | null = null;
  #closed = false;

  constructor(socket: Socket, listener: LineListener | null) {
    this.#socket = socket;
    this.#listener = listener;
    socket.setNoDelay(true);
    socket.on("data", (chunk: Buffer) => {
      this.#unread += chunk.toString("latin1");
      this.#deliver();
    });
    for (const event of ["error", "end", "close"]) socket.on(event, () => this.#cutOff());
  }

  /**
   * May be replaced at any time, even from within `onLine`. While it is null, lines and the close are kept for
   * the next listener, which gets them once its caller has returned.
   */
  set listener(listener: LineListener | null) {
    if (this.#listener === null) queueMicrotask(() => this.#deliver());
    this.#listener = listener;
  }

  /** What the peer has sent since its last line end. */
  get unfinished(): string {
    return this.#unread;
  }

  /** Writes a line now, after any that are queued. */
  send(line: string): void {
    this.queue(line);
    this.flush();
  }

  /** Keeps a line for the next `flush`, `send` or `close`, so that several leave in one write. */
  queue(line: string): void {
    this.#unsent += `${line}\r\n`;
  }

  readonly flush = (): void => {
    const text = this.#unsent;
    this.#unsent = "";
    if (text === "" || this.#closed || this.#drop !== null) return;
    if (this.#socket.writableLength > MAX_UNSENT_BYTES) this.#cutOff(new Error("stopped reading"));
    else this.#socket.write(text, "latin1");
  };

  /** Closes after what was sent has left, or at once if the peer is not taking it. */
  close(): void {
    this.#listener = null;
    this.flush();
    this.#closed = true;
    if (this.#socket.writableLength > 0) this.#socket.destroy();
    else this.#socket.destroySoon();
  }

  #deliver(): void {
    while (this.#listener !== null && !this.#closed) {
      const text = this.#unread;
      const end = text.indexOf("\n");
      if ((end < 0 ? text.length : end) > MAX_LINE_LENGTH) {
        this.#unread = "";
        this.#drop = { error: new Error(`sent a line of more than ${MAX_LINE_LENGTH} characters`) };
        this.#socket.destroy();
      } else if (end >= 0) {
        this.#unread = text.slice(end + 1);
        this.#listener.onLine(text.slice(0, text[end - 1] === "\r" ? end - 1 : end));
      } else if (this.#drop !== null) {
        this.#closed = true;
        this.#listener.onClose(this.#drop.error);
      } else return;
    }
    if (this.#unread.length > MAX_HELD_LENGTH) this.#cutOff(new Error("sent too much before it was asked"));
  }

  #cutOff(error?: Error): void {
    if (this.#closed || this.#drop !== null) return;
    this.#drop = { error };
    this.#socket.destroy();
    this.#deliver();
  }
}
