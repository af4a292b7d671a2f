import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { LogError } from "../error.ts";
import type { Chunks } from "../lines.ts";
import { streamOf } from "./stream.ts";

/** A file that is no archive. Read it, or leave it, before asking for the next. */
export interface PlainFile {
  /** Its path in the archives that hold it, or "" if it is the input itself or was merely compressed. */
  readonly path: string;
  readonly chunks: Chunks;
  /** Unpacks what is left of it, and throws if its checksum then shows that it is damaged. */
  skipRest(): Promise<void>;
}

interface UnpackOptions {
  readonly onUnpacked?: OnUnpacked;
  /** A regular file that holds the input, if there is one. */
  readonly diskPath?: string;
}

/** Told of every piece that is unpacked. It may pause the work, or end it by throwing a `LogError`. */
export type OnUnpacked = (bytes: number) => void | Promise<void>;

type Format = "gzip" | "bzip2" | "zip" | "tar";

/** Enough to reach a tar file's signature. */
const HEAD_BYTES = 262;
const MAX_DEPTH = 5;

/** Unpacks gzip, bzip2, zip and tar, within each other too. They are known by content, not by name. */
export function filesIn(input: Chunks, options: UnpackOptions = {}): AsyncGenerator<PlainFile> {
  return unpack({ path: "", chunks: input, skipRest: async () => {} }, options, 0);
}

async function* unpack(
  { path, chunks: input, skipRest }: PlainFile,
  { onUnpacked, diskPath }: UnpackOptions,
  depth: number,
): AsyncGenerator<PlainFile> {
  const { head, chunks, close } = await peek(input);
  const format = formatOf(head);
  if (format === null) {
    yield { path, chunks, skipRest };
    return;
  }
  if (depth === MAX_DEPTH) throw new LogError(null, `It has archives more than ${MAX_DEPTH} deep.`);

  async function* watched(unpacked: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const chunk of naming(format, unpacked)) {
      await onUnpacked?.(format === "tar" ? 0 : chunk.length);
      yield chunk;
    }
  }

  try {
    for await (const entry of naming(format, entriesOf(format, copied(chunks), diskPath))) {
      const body = watched(entry.chunks);
      const inner: PlainFile = {
        path: [path, entry.name].filter(Boolean).join("/"),
        // A reader that stops early must not close the body, since the next entry lies behind the rest of it.
        chunks: { [Symbol.asyncIterator]: () => ({ next: () => body.next() }) },
        async skipRest() {
          while (!(await body.next()).done);
        },
      };
      yield* unpack(inner, { onUnpacked }, depth + 1);
      await inner.skipRest();
    }
  } finally {
    // A zip file on disk is read by its path, which leaves these chunks open.
    if (format === "zip") await close();
  }
}

async function* entriesOf(
  format: Format,
  chunks: AsyncIterable<Uint8Array>,
  diskPath: string | undefined,
): AsyncGenerator<{ name: string; chunks: AsyncIterable<Uint8Array> }> {
  if (format === "gzip")
    yield { name: "", chunks: pipeline(Readable.from(chunks), createGunzip(), () => {}) };
  else if (format === "bzip2") yield { name: "", chunks: (await import("./bzip2.ts")).unpackBzip2(chunks) };
  else if (format === "zip") yield* (await import("./zip.ts")).entriesOfZip(chunks, diskPath);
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

async function peek(
  input: Chunks,
): Promise<{ head: Buffer; chunks: AsyncIterable<Uint8Array>; close(): Promise<unknown> }> {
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
  return { head: head.subarray(0, HEAD_BYTES), chunks: chunks(), close: () => rest.return() };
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
    if (error instanceof LogError || !(error instanceof Error) || isSystemError(error)) throw error;
    throw new LogError(
      null,
      `Its ${format} data is damaged or cut short (${error.message.replace(/\.(?: .*)?$/, "")}).`,
    );
  }
}

function isSystemError(error: Error): boolean {
  return "syscall" in error || (error.cause instanceof Error && isSystemError(error.cause));
}
