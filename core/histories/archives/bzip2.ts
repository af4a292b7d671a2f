import bzip2 from "unbzip2-stream/lib/bzip2.js";

/** More than the largest block takes, so that a whole one is at hand before it is begun. */
const LOOKAHEAD_BYTES = 1_000_000;
/** A block of a log comes to under 1 MB. Only a long run of one byte makes more, and would hold the process up. */
const MAX_BLOCK_OUTPUT = 8_000_000;

/** Unpacks a block at a time. The library's own stream would unpack all that it holds in one go. */
export async function* unpackBzip2(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const input = new Bits();
  const output = new Uint8Array(MAX_BLOCK_OUTPUT);
  let work = new Int32Array();
  /** Null between streams, of which a file may have several. */
  let checksum: number | null = null;

  function nextBlock(): Uint8Array {
    if (checksum === null) work = new Int32Array(100_000 * bzip2.header(input.read));
    let length = 0;
    const write = (byte: number): void => {
      if (length === MAX_BLOCK_OUTPUT) throw new Error("a block is far larger than any log's");
      output[length++] = byte;
    };
    checksum = bzip2.decompress(input.read, write, work, work.length, checksum ?? 0);
    return output.slice(0, length);
  }

  for await (const chunk of chunks) {
    input.add(chunk);
    while (input.bytesLeft >= LOOKAHEAD_BYTES) yield nextBlock();
  }
  while (input.bytesLeft > 0 || checksum !== null) yield nextBlock();
}

class Bits {
  #bytes: Uint8Array = new Uint8Array();
  #at = 0;

  get bytesLeft(): number {
    return this.#bytes.length - Math.ceil(this.#at / 8);
  }

  add(chunk: Uint8Array): void {
    this.#bytes = Buffer.concat([this.#bytes.subarray(this.#at >> 3), chunk]);
    this.#at &= 7;
  }

  /** Null skips to the next whole byte. */
  readonly read = (count: number | null): number => {
    const end = count === null ? (this.#at + 7) & ~7 : this.#at + count;
    if (end > 8 * this.#bytes.length) throw new Error("unexpected end of file");
    let value = 0;
    for (; this.#at < end; this.#at++)
      value = (value << 1) | ((this.#bytes[this.#at >> 3] >> (7 - (this.#at & 7))) & 1);
    return value;
  };
}
