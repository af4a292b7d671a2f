import { promisify } from "node:util";
import { gunzip, gzip } from "node:zlib";
import { z } from "zod";
import type { Collection } from "./collection.ts";
import { pauseBetweenBatches } from "./pacing/pause-between-batches.ts";

/** A log on its way from a handler to the sidecar that imports it, under its match's id. */
export const uploadSchema = z.object({
  _id: z.string(),
  gzipBase64: z.string(),
  savedAt: z.date().optional(),
});

export type Upload = z.infer<typeof uploadSchema>;

export interface UploadStore {
  readonly uploads: Collection<Upload>;
}

/** Even if it does not compress, this much fits MongoDB's 16 MB document in base 64. */
export const MAX_UPLOAD_BYTES = 10_000_000;

export async function saveUpload(store: UploadStore, match: string, bytes: Uint8Array): Promise<void> {
  await store.uploads.insertOne({
    _id: match,
    savedAt: new Date(),
    gzipBase64: (await promisify(gzip)(bytes)).toString("base64"),
  });
}

export async function findUpload(store: UploadStore, match: string): Promise<Uint8Array | null> {
  const upload = await store.uploads.findOne({ _id: match });
  return upload && promisify(gunzip)(Buffer.from(upload.gzipBase64, "base64"));
}

export async function deleteUpload(store: UploadStore, match: string): Promise<void> {
  await store.uploads.deleteMany({ _id: match });
}

/** Gives their ids. An upload with no `savedAt` counts as old. They are read one at a time, because each is large. */
export async function* uploadsSavedBefore(store: UploadStore, time: Date): AsyncGenerator<string> {
  for (let after = ""; ; await pauseBetweenBatches()) {
    const [upload] = await store.uploads
      .find({ _id: { $gt: after } }, { sort: { _id: 1 }, limit: 1, projection: { savedAt: 1 } })
      .toArray();
    if (upload === undefined) return;
    if (upload.savedAt === undefined || upload.savedAt < time) yield upload._id;
    after = upload._id;
  }
}
