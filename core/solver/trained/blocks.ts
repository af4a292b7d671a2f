// Bytes are compressed in blocks, so that a strategy is ready at once and unpacks only the parts that play meets.
import { promisify } from "node:util";
import { constants, deflateRaw, inflateRawSync } from "node:zlib";
import * as z from "zod";
import type { ByteSource } from "../buckets/scheme.ts";

const BLOCK_BYTES = 131_072;

export function countBlocks(bytes: number): number {
  return Math.ceil(bytes / BLOCK_BYTES);
}

/** The compressed size of each block of a table. */
export const blockSizesSchema = z.array(z.int().min(1));

/** Gathers the body of a file, one table after another. */
export class BlockWriter {
  readonly body: Buffer[] = [];

  /**
   * Gives the sizes of the table's blocks. `noisy` bytes have runs but no longer repeats. Looking for runs alone
   * packs them tighter, and five times as fast.
   */
  async add(table: Uint8Array, noisy = false): Promise<number[]> {
    const strategy = noisy ? constants.Z_RLE : constants.Z_DEFAULT_STRATEGY;
    const blocks = await Promise.all(
      Array.from({ length: countBlocks(table.length) }, (_, block) =>
        promisify(deflateRaw)(table.subarray(block * BLOCK_BYTES, (block + 1) * BLOCK_BYTES), { strategy }),
      ),
    );
    this.body.push(...blocks);
    return blocks.map(({ length }) => length);
  }
}

/** Takes the tables of a file's body, in the order that they were written. */
export class BlockReader {
  readonly #body: Uint8Array;
  #at = 0;

  constructor(body: Uint8Array) {
    this.#body = body;
  }

  take(sizes: readonly number[]): ByteSource {
    return new Blocks(
      sizes.map((size) => {
        this.#at += size;
        return this.#body.subarray(this.#at - size, this.#at);
      }),
    );
  }
}

/** Reads compressed blocks as one array. A block is unpacked when it is first read, and then kept. */
class Blocks implements ByteSource {
  readonly #packed: readonly Uint8Array[];
  readonly #unpacked: Uint8Array[] = [];

  constructor(packed: readonly Uint8Array[]) {
    this.#packed = packed;
  }

  subarray(start: number, end: number): Uint8Array {
    if (start === end) return new Uint8Array();
    const first = Math.floor(start / BLOCK_BYTES);
    if (end <= (first + 1) * BLOCK_BYTES) return this.#part(first, start, end);
    const blocks = { length: countBlocks(end) - first };
    return Buffer.concat(Array.from(blocks, (_, later) => this.#part(first + later, start, end)));
  }

  /** What a block has of a span of bytes. */
  #part(block: number, start: number, end: number): Uint8Array {
    this.#unpacked[block] ??= inflateRawSync(this.#packed[block], {
      maxOutputLength: BLOCK_BYTES,
      chunkSize: BLOCK_BYTES,
    });
    const blockStart = block * BLOCK_BYTES;
    return this.#unpacked[block].subarray(Math.max(0, start - blockStart), end - blockStart);
  }
}
