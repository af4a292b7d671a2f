// The three steps of an import. Each can be started again from its beginning, and yields after every small batch.
import type { HandRecord } from "../../core/histories/records/record.ts";
import { PokerError } from "../../core/poker/errors.ts";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import { HistoryReader, ownedBy } from "../../core/results/histories/reader.ts";
import { HistoryScorer } from "../../core/results/histories/scorer.ts";
import { kindOf, packRecord, unpackRecord } from "../../core/results/histories/stored.ts";
import { summaryOfImport } from "../../core/results/histories/summary.ts";
import { SourceError } from "../../core/results/scoring/source-files.ts";
import { placed, Unpacking } from "../../core/results/scoring/upload.ts";
import type { Update } from "../../core/store/collection.ts";
import {
  type Import,
  type ImportedHand,
  importedHandId,
  shelfOf,
} from "../../core/store/imports/documents.ts";
import { HANDS_PER_BATCH, handsOfImport, releaseHands, storeHands } from "../../core/store/imports/hands.ts";
import { pauseBetweenBatches } from "../../core/store/pacing/pause-between-batches.ts";
import type { Store } from "../../core/store/store.ts";
import { deleteUpload, findUpload } from "../../core/store/uploads.ts";

/** How many skipped hands, and how many other warnings, are kept for the player to read. */
const MOST_LISTED = 100;

type Outcome = Required<Pick<Import, "leftOut">> | Required<Pick<Import, "summary">> | "erased";

export type Progress = AsyncGenerator<void, Outcome>;

export function startStep(store: Store, found: Import): Progress {
  return { read, sum, erase }[found.step ?? "sum"](store, found);
}

async function* read(store: Store, found: Import): Progress {
  const { _id, name, ownerName, mostHands } = found;
  const warnings: string[] = [];
  const unpacking = new Unpacking(pauseBetweenBatches);
  const reader = new HistoryReader(
    {
      // A warning about one hand is also in `leftOut`.
      onWarning: (place, sentence) => place.line === null && warnings.push(placed(place, sentence)),
      onUnpacked: unpacking.onUnpacked,
    },
    ownerName,
  );
  const upload = await findUpload(store, _id);
  const waiting: ImportedHand[] = [];
  let count = 0;
  try {
    if (upload === null) warnings.push("The uploaded file is no longer there. Import it again.");
    for await (const records of upload === null
      ? []
      : reader.read({ name, chunks: unpacking.piecesOf(upload) })) {
      for (const record of records) if (count++ < mostHands) waiting.push(toStore(found, record, count));
      if (count > mostHands) break;
      if (waiting.length >= HANDS_PER_BATCH) await storeHands(store, _id, waiting.splice(0));
      yield;
    }
    if (count > mostHands)
      warnings.push(
        `Only the first ${makeNumber(mostHands)} hands were read, which is this site's limit for one import.`,
      );
    else if (count > 0) reader.finish();
  } catch (error) {
    if (!(error instanceof PokerError)) throw error;
    const cause = error instanceof SourceError ? placed(error.place, error.message) : error.message;
    warnings.push(`It was read only up to a fault. ${cause}`);
  }
  if (waiting.length > 0) await storeHands(store, _id, waiting);
  const { repeats, causes, listed } = reader.leftOut;
  return {
    leftOut: {
      repeats,
      causes,
      listed: listed.slice(0, MOST_LISTED),
      warnings: warnings.slice(-MOST_LISTED),
    },
  };
}

/** A hand that has no time is taken to be as new as its import. */
function toStore({ _id: id, player, createdAt }: Import, record: HandRecord, number: number): ImportedHand {
  const _id = importedHandId(player, record);
  const time = record.time || createdAt.toISOString().replace("T", " ");
  const order = `${time} ${String(number).padStart(8, "0")} ${_id}`;
  return { _id, imports: [id], shelf: shelfOf(player, kindOf(record)), order, record: packRecord(record) };
}

/** It also gives the hands their new owner, if the player has named one since they were stored. */
async function* sum(store: Store, { _id, player, ownerName }: Import): Progress {
  const scorer = new HistoryScorer("owner", ownerName !== undefined);
  const kinds: Record<string, number> = {};
  let shared = 0;
  for await (const batch of handsOfImport(store, _id)) {
    const changes = new Map<string, Update>();
    for (const hand of batch) {
      if (hand.imports[0] !== _id) {
        shared++;
        continue;
      }
      const stored = unpackRecord(hand.record);
      const record = ownerName === undefined ? stored : ownedBy(stored, ownerName);
      const kind = kindOf(record);
      if (record.owner !== stored.owner)
        changes.set(hand._id, { $set: { "record.owner": record.owner, shelf: shelfOf(player, kind) } });
      kinds[kind] = (kinds[kind] ?? 0) + 1;
      scorer.add(record);
    }
    if (changes.size > 0) await store.importedHands.updateEach(changes);
    yield;
  }
  return { summary: { ...summaryOfImport(scorer.finish()), kinds, shared } };
}

async function* erase(store: Store, { _id }: Import): Progress {
  await deleteUpload(store, _id);
  for await (const batch of handsOfImport(store, _id)) yield await releaseHands(store, _id, batch);
  return "erased";
}
