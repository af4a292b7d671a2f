import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { LogError } from "../../poker/notation/log/error.ts";
import type { Chunks } from "../../poker/notation/log/lines.ts";
import { streamOf } from "./stream.ts";

/** A file that is no archive. Read it, or leave it, before asking for the next. */
export interface PlainFile {
  /** Its path in the archives that hold it, or "" if it is the input itself or was merely compressed. */
  readonly path: string;
  readonly chunks: Chunks;
}

/** Told of every piece that is unpacked. It may pause the work, or end it by throwing a `LogError`. */
export type OnUnpacked = (bytes: number) => void | Promise<void>;

type Format = "gzip" | "bzip2" | "zip" | "tar";

/** Enough to reach a tar file's signature. */
const HEAD_BYTES = 262;
const MAX_DEPTH = 5;

/** Unpacks gzip, bzip2, zip and tar as streams, within each other too. They are known by content, not by name. */
export async function* filesIn(
  input: Chunks,
  onUnpacked?: OnUnpacked,
  path = "",
  depth = 0,
): AsyncGenerator<PlainFile> {
  const { head, chunks } = await peek(input);
  const format = formatOf(head);
  if (format === null) {
    yield { path, chunks };
    return;
  }
  if (depth === MAX_DEPTH) throw new LogError(null, `It has archives more than ${MAX_DEPTH} deep.`);

  async function* watched(unpacked: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const chunk of naming(format, unpacked)) {
      await onUnpacked?.(format === "tar" ? 0 : chunk.length);
      yield chunk;
    }
  }

  for await (const entry of naming(format, entriesOf(format, copied(chunks)))) {
    const inner = [path, entry.name].filter(Boolean).join("/");
    const body = watched(entry.chunks);
    // A reader that stops early must not close the body, since the next entry lies behind the rest of it.
    const open = { [Symbol.asyncIterator]: () => ({ next: () => body.next() }) };
    yield* filesIn(open, onUnpacked, inner, depth + 1);
    while (!(await body.next()).done);
  }
}

async function* entriesOf(
  format: Format,
  chunks: AsyncIterable<Uint8Array>,
): AsyncGenerator<{ name: string; chunks: AsyncIterable<Uint8Array> }> {
  if (format === "gzip")
    yield { name: "", chunks: pipeline(Readable.from(chunks), createGunzip(), () => {}) };
  else if (format === "bzip2") yield { name: "", chunks: (await import("./bzip2.ts")).unpackBzip2(chunks) };
  else if (format === "zip") yield* (await import("./zip.ts")).entriesOfZip(chunks);
  else {
    const { createTarDecoder } = await import("modern-tar");
    for await (const { header, body } of streamOf(chunks).pipeThrough(createTarDecoder({ strict: true })))
      yield { name: header.name, chunks: body };
  }
}

function formatOf(head: Buffer): Format | null {
  const text = head.toString("latin1");
  if (text.startsWith("\x1f\x8b")) return "gzip";
  if (/^BZh[1-9]/.test(text)) return "bzip2";
  if (text.startsWith("PK\x03\x04")) return "zip";
  return text.startsWith("ustar", 257) ? "tar" : null;
}

async function peek(input: Chunks): Promise<{ head: Buffer; chunks: AsyncIterable<Uint8Array> }> {
  const rest = (async function* () {
    yield* input;
  })();
  let head = Buffer.alloc(0);
  while (head.length < HEAD_BYTES) {
    const { done, value } = await rest.next();
    if (done) break;
    head = Buffer.concat([head, value]);
  }
  async function* chunks(): AsyncGenerator<Uint8Array> {
    try {
      yield head;
      yield* rest;
    } finally {
      await rest.return();
    }
  }
  return { head: head.subarray(0, HEAD_BYTES), chunks: chunks() };
}

/** An unpacker keeps chunks for later, and their source may use its buffer again. */
async function* copied(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) yield new Uint8Array(chunk);
}

/** Turns an unpacker's own errors into one that names the format. */
async function* naming<Item>(format: Format | null, items: AsyncIterable<Item>): AsyncGenerator<Item> {
  try {
    yield* items;
  } catch (error) {
    if (error instanceof LogError || !(error instanceof Error) || "syscall" in error) throw error;
    throw new LogError(
      null,
      `Its ${format} data is damaged or cut short (${error.message.replace(/\.$/, "")}).`,
    );
  }
}
