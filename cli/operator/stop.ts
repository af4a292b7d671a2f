import { quote } from "../../core/poker/errors.ts";
import { hasEnded } from "../../core/store/matches/document.ts";
import { stopAndWait } from "../../core/store/matches/stop.ts";
import { print } from "./output.ts";
import { withStore } from "./stores.ts";

export async function stop(id: string, { json, data }: { json?: boolean; data: string }): Promise<void> {
  const match = await withStore(data, (store) =>
    stopAndWait(store, id, "The site's operator stopped the match."),
  );
  if (match === null) throw new Error(`There is no match ${quote(id)}.`);
  if (!hasEnded(match))
    throw new Error("The match's sidecar has been asked to stop it, and has not done so yet.");
  const { status, reason } = match;
  print(json, { id, status, reason }, `Match ${id} has ended. ${reason ?? "It was played to its end."}`);
}
