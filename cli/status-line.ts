import { isatty, type WriteStream } from "node:tty";

const CLEAR_LINE = "\r\x1b[K";
const REDRAW_MS = 200;
const LOG_MS = 30_000;
const BAR_WIDTH = 30;

/**
 * Shows how some work is going, on the terminal's last line. On any other stream it writes a line now and then,
 * unless it is for a terminal only.
 */
export class StatusLine {
  readonly #stream: WriteStream;
  readonly #timer: NodeJS.Timeout | undefined;

  constructor(stream: WriteStream, status: () => string, { terminalOnly = false } = {}) {
    this.#stream = stream;
    if (stream.isTTY) {
      // A line that wrapped could not be drawn over.
      const draw = (): boolean => stream.write(CLEAR_LINE + status().slice(0, (stream.columns || 80) - 1));
      this.#timer = setInterval(draw, REDRAW_MS);
    } else if (!terminalOnly) {
      this.#timer = setInterval(() => this.say(status()), LOG_MS);
    }
  }

  /** Prints a line that stays, above the status. */
  say(line: string): void {
    this.#stream.write(`${this.#stream.isTTY ? CLEAR_LINE : ""}${line}\n`);
  }

  close(): void {
    clearInterval(this.#timer);
    if (this.#stream.isTTY) this.#stream.write(CLEAR_LINE);
  }
}

/** Prints a line that stays, for code that does not hold the status line. */
export function sayAboveStatus(line: string): void {
  // In a worker thread, `process.stderr` does not know that it leads to a terminal.
  process.stderr.write(`${isatty(2) ? CLEAR_LINE : ""}${line}\n`);
}

/** Shows a status line until the work has settled. */
export async function withStatus<Result>(
  stream: WriteStream,
  status: () => string,
  work: Promise<Result>,
): Promise<Result> {
  const line = new StatusLine(stream, status);
  try {
    return await work;
  } finally {
    line.close();
  }
}

/** A status that draws a bar of the hands played, with the time left at the pace since this call. */
export function progressBar(total: number, played: () => number): () => string {
  const start = performance.now();
  return () => {
    const hands = played();
    const seconds = (performance.now() - start) / 1000;
    const share = hands / total;
    const bar = "█".repeat(Math.floor(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
    const count = `${hands.toLocaleString("en-US")} of ${total.toLocaleString("en-US")} hands`;
    const left = hands > 0 && seconds >= 1 ? `, ${duration(seconds / share - seconds)} left` : "";
    return `${bar} ${String(Math.floor(100 * share)).padStart(3)}%  ${count}${left}`;
  };
}

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
