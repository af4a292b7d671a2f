import { type Logger, pino } from "pino";

/** JSON lines on standard error. Errors are cut down to their stack, since a driver's may hold whole documents. */
export function createLog(level: string): Logger {
  const err = (error: unknown): string =>
    (error instanceof Error ? (error.stack ?? error.message) : String(error)).replace(
      /(MATCH)?STATE:\S+/g,
      "[state]",
    );
  return pino(
    {
      level,
      serializers: { err },
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
    },
    process.stderr,
  );
}
