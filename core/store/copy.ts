import type * as z from "zod";
import { type Collection, insertMissing, type Stored } from "./collection.ts";
import { commandSchema } from "./commands/document.ts";
import { deletionSchema } from "./deletions.ts";
import { checkFormat, raiseFormat } from "./format.ts";
import { handSchema } from "./hands/document.ts";
import { importedHandSchema, importSchema } from "./imports/documents.ts";
import { boardSchema, entrySchema, memberSchema } from "./leaderboard/documents.ts";
import { accountSchema } from "./logins.ts";
import { matchSchema } from "./matches/document.ts";
import { playerSchema } from "./players.ts";
import { resultsSchema } from "./results.ts";
import { sidecarSchema } from "./sidecars.ts";
import type { Store } from "./store.ts";
import { studySchema } from "./studies/document.ts";
import { uploadSchema } from "./uploads.ts";

/**
 * Validates one store's documents, except its rate counts, questions and handovers, and copies them to another. Those that are there already
 * are skipped, so it can be run again. Gives the number of documents in each collection.
 */
export async function copyStore(from: Store, to: Store): Promise<Record<string, number>> {
  await raiseFormat(to, await checkFormat(from));
  return {
    players: await copy(from.players, to.players, playerSchema),
    accounts: await copy(from.accounts, to.accounts, accountSchema),
    members: await copy(from.members, to.members, memberSchema),
    boards: await copy(from.boards, to.boards, boardSchema),
    entries: await copy(from.entries, to.entries, entrySchema),
    studies: await copy(from.studies, to.studies, studySchema, 10),
    hands: await copy(from.hands, to.hands, handSchema),
    importedHands: await copy(from.importedHands, to.importedHands, importedHandSchema),
    uploads: await copy(from.uploads, to.uploads, uploadSchema, 1),
    sidecars: await copy(from.sidecars, to.sidecars, sidecarSchema),
    // The order matters if the other site is running. Its sidecar needs the collections above to resume a match,
    // and it drops documents of the collections below if their match is missing.
    matches: await copy(from.matches, to.matches, matchSchema),
    imports: await copy(from.imports, to.imports, importSchema, 10),
    results: await copy(from.results, to.results, resultsSchema),
    commands: await copy(from.commands, to.commands, commandSchema),
    deletions: await copy(from.deletions, to.deletions, deletionSchema),
  };
}

async function copy<Document extends Stored>(
  from: Collection<Document>,
  to: Collection<Document>,
  schema: z.ZodType<Document>,
  limit = 500,
): Promise<number> {
  let copied = 0;
  for (let after = ""; ;) {
    const batch = await from.find({ _id: { $gt: after } }, { sort: { _id: 1 }, limit }).toArray();
    if (batch.length === 0) return copied;
    await insertMissing(
      to,
      batch.map((document) => schema.parse(document)),
    );
    copied += batch.length;
    after = batch[batch.length - 1]._id;
  }
}
