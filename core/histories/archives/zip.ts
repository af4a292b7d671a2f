import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { Readable } from "node:stream";
import { crc32 } from "node:zlib";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { quote } from "../../poker/errors.ts";
import { LogError } from "../error.ts";
import { ScratchFile } from "../scratch-file.ts";

/** Bytes that can be read in any order, since a zip file's directory is at its end. */
interface Seekable {
  readonly size: number;
  read(into: Buffer, offset: number): void;
  close(): void;
}

const DIRECTORY_ENTRY = Buffer.from("PK\x01\x02");
const PIECE_BYTES = 65_536;
/** A larger zip file that comes as a stream waits in a temporary file. */
const MAX_BYTES_IN_MEMORY = 16_000_000;
/** Names are only shown, so the library need not refuse those that would be unsafe to write to. */
const OPTIONS = { autoClose: false, decodeStrings: false };

/**
 * The entries that a zip file's central directory lists, each checked against its CRC as it ends. `diskPath` names
 * a file with the same bytes as the chunks, if there is one, which saves copying them.
 */
export async function* entriesOfZip(
  chunks: AsyncIterable<Uint8Array>,
  diskPath: string | undefined,
): AsyncGenerator<{ name: string; chunks: AsyncIterable<Uint8Array> }> {
  const bytes = diskPath === undefined ? await collect(chunks) : openOnDisk(diskPath);
  try {
    const zip = await yauzl.fromRandomAccessReaderPromise(new SeekableReader(bytes), bytes.size, OPTIONS);
    let packed = 0;
    for await (const entry of zip.eachEntry()) {
      const { generalPurposeBitFlag, fileNameRaw, extraFields } = entry;
      const name = yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false);
      if (entry.isEncrypted())
        throw new LogError(
          null,
          `${quote(name, 200)} in it is encrypted. Unpack it with its password first.`,
        );
      if (!entry.canDecodeFileData())
        throw new LogError(null, "Its zip data is packed by a method other than deflate. Unpack it first.");
      // Entries that share their bytes would let a small file cause any amount of work.
      packed += entry.compressedSize;
      if (packed > bytes.size) throw new Error("its entries overlap");
      yield { name, chunks: checkedBytesOf(zip, entry) };
    }
    // The library trusts the count of entries, which some programs let overflow at 65,536.
    const next = Buffer.alloc(DIRECTORY_ENTRY.length);
    bytes.read(next, Number(zip.readEntryCursor));
    if (next.equals(DIRECTORY_ENTRY)) throw new Error("its directory has more entries than it counts");
  } finally {
    bytes.close();
  }
}

async function* checkedBytesOf(zip: ZipFile, entry: Entry): AsyncGenerator<Uint8Array> {
  let sum = 0;
  for await (const chunk of await zip.openReadStreamPromise(entry)) {
    sum = crc32(chunk, sum);
    yield chunk;
  }
  if (sum !== entry.crc32) throw new LogError(null, "Its checksum is wrong, so the zip file is damaged.");
}

class SeekableReader extends yauzl.RandomAccessReader {
  readonly #bytes: Seekable;

  constructor(bytes: Seekable) {
    super();
    this.#bytes = bytes;
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(this.#piecesOf(start, Math.min(end, this.#bytes.size)), { objectMode: false });
  }

  *#piecesOf(start: number, end: number): Generator<Buffer> {
    for (let at = start; at < end; at += PIECE_BYTES) {
      const piece = Buffer.alloc(Math.min(PIECE_BYTES, end - at));
      this.#bytes.read(piece, at);
      yield piece;
    }
  }
}

function openOnDisk(path: string): Seekable {
  const file = openSync(path, "r");
  return {
    size: fstatSync(file).size,
    read: (into, offset) => readSync(file, into, 0, into.length, offset),
    close: () => closeSync(file),
  };
}

async function collect(chunks: AsyncIterable<Uint8Array>): Promise<Seekable> {
  const file = new ScratchFile();
  const held: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of chunks) {
      held.push(chunk);
      size += chunk.length;
      if (size > MAX_BYTES_IN_MEMORY) file.append(Buffer.concat(held.splice(0)));
    }
  } catch (error) {
    file.close();
    throw error;
  }
  if (file.size > 0) return file;
  const whole = Buffer.concat(held);
  return { size, read: (into, offset) => whole.copy(into, 0, offset), close() {} };
}
