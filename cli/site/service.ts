import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import { StoreUnavailableError } from "../../core/store/collection.ts";
import { interruption } from "../exit.ts";

type Closer = () => Promise<void>;

/**
 * Runs a service until SIGINT or SIGTERM. `open` starts its parts, and hands each one's closer to `defer`. They are
 * closed in the reverse order, also when a later part fails to start.
 */
export async function runService(
  open: (defer: (close: Closer) => void, signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const signal = interruption();
  const closers: Closer[] = [];
  // An idle sidecar may have no socket open, and its own timers do not keep a process alive.
  const keepAlive = setInterval(() => {}, 2 ** 30);
  try {
    await open((close) => closers.unshift(close), signal);
    if (!signal.aborted) await once(signal, "abort");
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    for (const close of closers) await close();
    clearInterval(keepAlive);
  }
}

/** Opens something that needs the store, once that is available: at boot the database may come up after us. */
export async function awaitStore<Opened>(
  open: () => Promise<Opened>,
  log: Logger,
  signal: AbortSignal,
): Promise<Opened> {
  for (;;) {
    try {
      return await open();
    } catch (error) {
      if (!(error instanceof StoreUnavailableError)) throw error;
      log.warn({ reason: error.message }, "Waiting for the store");
      await sleep(1000, undefined, { signal });
    }
  }
}
