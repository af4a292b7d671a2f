import type { WriteStream } from "node:tty";

const CLEAR_LINE = "\r\x1b[K";
const REDRAW_MS = 200;
const LOG_MS = 30_000;

/** Shows how some work is going: on the terminal's last line or, on any other stream, as a line now and then. */
export async function withStatus<Result>(
  stream: WriteStream,
  status: () => string,
  work: Promise<Result>,
): Promise<Result> {
  // A line that wrapped could not be drawn over.
  const draw = (): boolean =>
    stream.write(stream.isTTY ? CLEAR_LINE + status().slice(0, (stream.columns || 80) - 1) : `${status()}\n`);
  const timer = setInterval(draw, stream.isTTY ? REDRAW_MS : LOG_MS);
  try {
    return await work;
  } finally {
    clearInterval(timer);
    if (stream.isTTY) stream.write(CLEAR_LINE);
  }
}
