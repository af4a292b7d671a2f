// Bytes are compressed in blocks, so that a strategy is ready at once and unpacks only the parts that play meets.
import { promisify } from "node:util";
import { constants, deflateRaw, inflateRawSync } from "node:zlib";
import type { ByteSource } from "../buckets/scheme.ts";

const BLOCK_BYTES = 131_072;

export function countBlocks(bytes: number): number {
  return Math.ceil(bytes / BLOCK_BYTES);
}

/** `noisy` bytes have runs but no longer repeats. Looking for runs alone packs them tighter, and five times as fast. */
export function compressBlocks(bytes: Uint8Array, noisy: boolean): Promise<Buffer[]> {
  const strategy = noisy ? constants.Z_RLE : constants.Z_DEFAULT_STRATEGY;
  return Promise.all(
    Array.from({ length: countBlocks(bytes.length) }, (_, block) =>
      promisify(deflateRaw)(bytes.subarray(block * BLOCK_BYTES, (block + 1) * BLOCK_BYTES), { strategy }),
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
    this.#unpacked[block] ??= inflateRawSync(this.#packed[block], {
      maxOutputLength: BLOCK_BYTES,
      chunkSize: BLOCK_BYTES,
    });
    const part = this.#unpacked[block].subarray(start - blockStart, end - blockStart);
    return end <= blockStart + BLOCK_BYTES
      ? part
      : Buffer.concat([part, this.subarray(blockStart + BLOCK_BYTES, end)]);
  }
}
