import { type Logger, pino } from "pino";
import { describeError } from "../../core/poker/errors.ts";

/** JSON lines on standard error. Errors are cut down to their stack, since a driver's may hold whole documents. */
export function createLog(level: string): Logger {
  return pino(
    {
      level,
      serializers: { err: describeError },
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
    },
    process.stderr,
  );
}
