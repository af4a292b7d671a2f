import { promisify } from "node:util";
import { gunzip, gzip } from "node:zlib";
import * as z from "zod";
import { type Collection, insertMissing } from "./collection.ts";
import { pauseBetweenBatches } from "./pacing/pause-between-batches.ts";

/**
 * A piece of a log on its way from a handler to the sidecar that imports it. The first is under its match's id, and
 * alone has the other fields.
 */
export const uploadSchema = z.object({
  _id: z.string(),
  gzipBase64: z.string(),
  /** How many pieces follow. */
  more: z.int().optional(),
  savedAt: z.date().optional(),
});

type Upload = z.infer<typeof uploadSchema>;

export interface UploadStore {
  readonly uploads: Collection<Upload>;
}

export const MAX_UPLOAD_BYTES = 10_000_000;
/** A piece takes half a second at 1 Mbit/s, which is well within the store's deadline. */
const PIECE_LENGTH = 65_536;

/** It is safe to repeat. */
export async function saveUpload(store: UploadStore, match: string, bytes: Uint8Array): Promise<void> {
  const text = (await promisify(gzip)(bytes)).toString("base64");
  const more = Math.ceil(text.length / PIECE_LENGTH) - 1;
  for (let piece = 0; piece <= more; piece++) {
    const gzipBase64 = text.slice(piece * PIECE_LENGTH, (piece + 1) * PIECE_LENGTH);
    const head = piece === 0 && { more, savedAt: new Date() };
    await insertMissing(store.uploads, [{ _id: pieceId(match, piece), gzipBase64, ...head }]);
    if (piece < more) await pauseBetweenBatches();
  }
}

export async function findUpload(store: UploadStore, match: string): Promise<Uint8Array | null> {
  let text = "";
  for (let piece = 0, more = 0; piece <= more; piece++) {
    const found = await store.uploads.findOne({ _id: pieceId(match, piece) });
    if (found === null) return null;
    more = found.more ?? more;
    text += found.gzipBase64;
  }
  return promisify(gunzip)(Buffer.from(text, "base64"));
}

/** The first piece goes last, so that what an interruption leaves is still found. */
export async function deleteUpload(store: UploadStore, match: string): Promise<void> {
  await store.uploads.deleteMany({ _id: { $gt: `${match}:`, $lt: afterPieces(match) } });
  await store.uploads.deleteMany({ _id: match });
}

function pieceId(match: string, piece: number): string {
  return piece === 0 ? match : `${match}:${piece}`;
}

/** A semicolon is the next character after the colon. */
function afterPieces(match: string): string {
  return `${match};`;
}

/** Gives their ids. An upload with no `savedAt` counts as old. They are read one at a time, because each is large. */
export async function* uploadsSavedBefore(store: UploadStore, time: Date): AsyncGenerator<string> {
  for (let after = ""; ; await pauseBetweenBatches()) {
    const [upload] = await store.uploads
      .find({ _id: { $gt: after } }, { sort: { _id: 1 }, limit: 1, projection: { savedAt: 1 } })
      .toArray();
    if (upload === undefined) return;
    const [match, piece] = upload._id.split(":");
    if (piece === undefined && (upload.savedAt === undefined || upload.savedAt < time)) yield match;
    after = piece === undefined ? match : afterPieces(match);
  }
}
