// Making, reading and deleting a player's imports of hand histories. Nobody else may know of them.
import { hash } from "node:crypto";
import * as z from "zod";
import { HistoryReader } from "../../../core/results/histories/reader.ts";
import { Unpacking } from "../../../core/results/scoring/upload.ts";
import { insertIfNew, twiceIfUnsure } from "../../../core/store/collection.ts";
import { submitCommand } from "../../../core/store/commands/queries.ts";
import type { Import } from "../../../core/store/imports/documents.ts";
import { changeImports, deleteImports, dueFor, importsOf } from "../../../core/store/imports/queries.ts";
import { pauseBetweenBatches } from "../../../core/store/pacing/pause-between-batches.ts";
import { saveUpload } from "../../../core/store/uploads.ts";
import type { Site } from "../../context.ts";
import { parseInput, Refusal } from "../../refusal.ts";
import { type Creator, newMatchId } from "../access.ts";
import { checkSiteLimit, shutOutOlderReleases } from "../open-match.ts";

export const MAX_OWNER_NAME_LENGTH = 100;
/** A player's page reads the sums of all their imports. */
const MOST_IMPORTS = 200;

const ownerSchema = z.object({
  ownerName: z
    .string("Give a name.")
    .min(1, "Give a name.")
    .max(MAX_OWNER_NAME_LENGTH, "That name is too long."),
});

export interface UploadedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** Stores a file for a sidecar to read. It throws the first cause if no hand in it can be read. */
export async function importHistories(
  site: Site,
  creator: Creator,
  file: UploadedFile,
  ownerName: string | undefined,
): Promise<Import> {
  const { store, settings } = site;
  const { player } = creator;
  const _id = newMatchId(creator, [ownerName, hash("sha256", file.bytes)]);
  const earlier = await importsOf(store, player);
  const repeated = earlier.find((each) => each._id === _id);
  if (repeated !== undefined) return repeated;
  if (earlier.length >= MOST_IMPORTS)
    throw new Refusal(
      "too_many",
      `You may keep at most ${MOST_IMPORTS} imports. Delete some, and import their files together.`,
    );
  if (earlier.filter(({ step }) => step === "read").length >= settings.maxOpenMatches)
    throw new Refusal("too_many", "Your earlier imports are still being read. Try again when they are done.");
  await checkSiteLimit(site);
  await requireOneHand(file.bytes, ownerName);
  await shutOutOlderReleases(site, "Importing hand histories");
  const made: Import = {
    _id,
    player,
    name: file.name,
    createdAt: new Date(),
    mostHands: settings.maxHands,
    ...(ownerName !== undefined && { ownerName }),
    ...dueFor("read"),
    revision: 0,
  };
  await saveUpload(store, _id, file.bytes);
  await twiceIfUnsure(() => insertIfNew(store.imports, made));
  await submitCommand(store, { name: "import", player });
  return made;
}

async function requireOneHand(bytes: Uint8Array, ownerName: string | undefined): Promise<void> {
  const unpacking = new Unpacking(pauseBetweenBatches);
  const reader = new HistoryReader({ onWarning: () => {}, onUnpacked: unpacking.onUnpacked }, ownerName);
  for await (const records of reader.read({ name: "", chunks: unpacking.piecesOf(bytes) }))
    if (records.length > 0) return;
  reader.finish();
}

/** Someone else's import is refused exactly as one that does not exist. */
export async function ownImport({ store }: Site, id: string, player: string | null): Promise<Import> {
  const found = await store.imports.findOne({ _id: id });
  if (found?.player !== player || found.step === "erase")
    throw new Refusal("not_found", "You have no such import.");
  return found;
}

/** Says which of an import's players is its owner, and has it added up again. */
export async function nameOwner(
  { store }: Site,
  { _id, player, step, revision }: Import,
  input: unknown,
): Promise<void> {
  const $set = { ...parseInput(ownerSchema, input), ...dueFor("sum") };
  if (step !== undefined || (await changeImports(store, { _id, revision }, { $set })) === 0)
    throw new Refusal("conflict", "This import is still being worked on. Try again when it is done.");
  await submitCommand(store, { name: "import", player });
}

/** It does nothing unless the import is the player's. */
export async function deleteOwnImport({ store }: Site, id: string, player: string | null): Promise<void> {
  if (player !== null) await deleteImports(store, player, { _id: id });
}
