import { makeNumber } from "../../core/poker/notation/amount.ts";
import { prune } from "../../core/store/matches/delete.ts";
import { print } from "./output.ts";
import { withStore } from "./stores.ts";

export async function pruneStore(options: {
  json?: boolean;
  data: string;
  olderThan: number;
}): Promise<void> {
  const deleted = await withStore(options.data, (store) => prune(store, options.olderThan));
  const [matches, hands, uploads] = [deleted.matches, deleted.hands, deleted.uploads].map((n) =>
    makeNumber(n),
  );
  print(
    options.json,
    { deleted },
    `Deleted old matches (${matches}), their hands (${hands}) and orphaned uploads (${uploads}).`,
  );
}
