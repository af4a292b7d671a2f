import { setTimeout as sleep } from "node:timers/promises";
import { quote } from "../../core/poker/errors.ts";
import { hasEnded } from "../../core/store/matches/document.ts";
import { findMatch } from "../../core/store/matches/queries.ts";
import { stopMatch } from "../../core/store/matches/stop.ts";
import { print } from "./output.ts";
import { withStore } from "./stores.ts";

/** Longer than a dead owner's lease lasts by default. */
const HANDSHAKE_MS = 15_000;

export async function stop(id: string, { json, data }: { json?: boolean; data: string }): Promise<void> {
  const { status, reason } = await withStore(data, async (store) => {
    for (const deadline = Date.now() + HANDSHAKE_MS; Date.now() < deadline; await sleep(100)) {
      const match = await findMatch(store, id);
      if (match === null) throw new Error(`There is no match ${quote(id)}.`);
      if (hasEnded(match)) return match;
      await stopMatch(store, match, "The site's operator stopped the match.");
    }
    throw new Error("The match's sidecar has been asked to stop it, and has not done so yet.");
  });
  print(json, { id, status, reason }, `Match ${id} has ended. ${reason ?? "It was played to its end."}`);
}
