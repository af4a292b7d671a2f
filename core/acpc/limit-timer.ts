const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Calls back when a time limit is up. One that is negative, or too long for a timer to hold, is no limit. */
export function limitTimer(ms: number, onTimeout: () => void): NodeJS.Timeout | undefined {
  return ms >= 0 && ms <= LONGEST_TIMER_MS ? setTimeout(onTimeout, ms) : undefined;
}
