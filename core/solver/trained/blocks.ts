// Bytes are compressed in blocks, so that a strategy is ready at once and unpacks only the parts that play meets.
import { promisify } from "node:util";
import { brotliCompress, brotliDecompressSync, constants } from "node:zlib";
import type { ByteSource } from "../buckets/scheme.ts";

const BLOCK_BYTES = 131_072;
const QUALITY = 9;

export function countBlocks(bytes: number): number {
  return Math.ceil(bytes / BLOCK_BYTES);
}

export function compressBlocks(bytes: Uint8Array): Promise<Buffer[]> {
  const params = { [constants.BROTLI_PARAM_QUALITY]: QUALITY, [constants.BROTLI_PARAM_LGWIN]: 18 };
  return Promise.all(
    Array.from({ length: countBlocks(bytes.length) }, (_, block) =>
      promisify(brotliCompress)(bytes.subarray(block * BLOCK_BYTES, (block + 1) * BLOCK_BYTES), { params }),
    ),
  );
}

/** Reads compressed blocks as one array. A block is unpacked when it is first read, and then kept. */
export class Blocks implements ByteSource {
  readonly #packed: readonly Uint8Array[];
  readonly #unpacked: Uint8Array[] = [];

  constructor(packed: readonly Uint8Array[]) {
    this.#packed = packed;
  }

  subarray(start: number, end: number): Uint8Array {
    if (start === end) return new Uint8Array();
    const block = Math.floor(start / BLOCK_BYTES);
    const blockStart = block * BLOCK_BYTES;
    this.#unpacked[block] ??= brotliDecompressSync(this.#packed[block], {
      maxOutputLength: BLOCK_BYTES,
      chunkSize: BLOCK_BYTES,
    });
    const part = this.#unpacked[block].subarray(start - blockStart, end - blockStart);
    return end <= blockStart + BLOCK_BYTES
      ? part
      : Buffer.concat([part, this.subarray(blockStart + BLOCK_BYTES, end)]);
  }
}
