import type { WriteStream } from "node:tty";

const REDRAW_MS = 100;
const BAR_WIDTH = 30;
const CLEAR_LINE = "\r\x1b[K";

/** A bar on the terminal's last line. On any other stream it shows nothing. */
export class Progress {
  readonly #stream: WriteStream;
  readonly #timer: NodeJS.Timeout | undefined;

  constructor(stream: WriteStream, total: number, played: () => number) {
    this.#stream = stream;
    if (!stream.isTTY) return;
    const start = performance.now();
    const draw = (): void => {
      const line = progressLine(played(), total, (performance.now() - start) / 1000);
      // A line that wrapped could not be drawn over.
      stream.write(CLEAR_LINE + line.slice(0, (stream.columns || 80) - 1));
    };
    this.#timer = setInterval(draw, REDRAW_MS);
    draw();
  }

  /** Prints a line above the bar. */
  say(line: string): void {
    this.#stream.write(`${this.#timer ? CLEAR_LINE : ""}${line}\n`);
  }

  close(): void {
    clearInterval(this.#timer);
    if (this.#timer) this.#stream.write(CLEAR_LINE);
  }
}

function progressLine(played: number, total: number, seconds: number): string {
  const share = played / total;
  const bar = "█".repeat(Math.floor(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
  const count = `${played.toLocaleString("en-US")} of ${total.toLocaleString("en-US")} hands`;
  const left = played > 0 && seconds >= 1 ? `, ${duration(seconds / share - seconds)} left` : "";
  return `${bar} ${String(Math.floor(100 * share)).padStart(3)}%  ${count}${left}`;
}

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
