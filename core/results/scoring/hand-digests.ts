import type { LogEntry } from "../../histories/acpc-log/seats.ts";
import { ScratchFile } from "../../histories/scratch-file.ts";

/** How many hands' digests are in memory. Earlier ones go to a temporary file. */
const BLOCK_HANDS = 131_072;

/** The number and the digest of every hand so far, by their place in the order of reading. */
export class HandDigests {
  length = 0;
  readonly #block = new Float64Array(2 * BLOCK_HANDS);
  readonly #file = new ScratchFile();
  /** The part of the file that was read last, and the index of its first value. */
  readonly #page = new Float64Array(512);
  #pageStart = -1;

  add(number: number, digest: number): void {
    const at = 2 * (this.length++ % BLOCK_HANDS);
    this.#block[at] = number;
    this.#block[at + 1] = digest;
    if (at + 2 === this.#block.length) this.#file.append(this.#block);
  }

  numberAt(place: number): number {
    return this.#valueAt(2 * place);
  }

  digestAt(place: number): number {
    return this.#valueAt(2 * place + 1);
  }

  /** Among places whose numbers never go down, the first with at least this number. It is usually near `from`. */
  firstFrom(number: number, from: number, to: number): number {
    let low = from;
    let high = from;
    for (let step = 1; high < to && this.numberAt(high) < number; step *= 2) {
      low = high + 1;
      high = Math.min(to, high + step);
    }
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (this.numberAt(middle) < number) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  close(): void {
    this.#file.close();
  }

  #valueAt(index: number): number {
    const inFile = this.#file.size / Float64Array.BYTES_PER_ELEMENT;
    if (index >= inFile) return this.#block[index - inFile];
    const start = index - (index % this.#page.length);
    if (start !== this.#pageStart) this.#file.read(this.#page, start * Float64Array.BYTES_PER_ELEMENT);
    this.#pageStart = start;
    return this.#page[index - start];
  }
}

/** A 53-bit hash of who played a hand, its cards and its betting, whatever format it came in. `nameHashes` are by seat. */
export function digestOf({ hand, seats, occasion = "" }: LogEntry, nameHashes: readonly number[]): number {
  const hash = new Hash();
  hash.add(hand.number);
  hash.add(hashText(occasion));
  for (let position = 0; position < seats.length; position++) {
    hash.add(nameHashes[seats[position]]);
    for (const card of hand.hole[position]) hash.add(card);
  }
  for (const card of hand.board) hash.add(card);
  for (const { type, spent } of hand.betting.moves) hash.add(type === "fold" ? -1 : spent);
  return hash.value;
}

export function hashText(text: string): number {
  const hash = new Hash();
  for (let at = 0; at < text.length; at++) hash.add(text.charCodeAt(at));
  return hash.value | 0;
}

/** Two 32-bit hashes side by side. It is taken of every hand, so it is quick, and not cryptographic. */
class Hash {
  #low = 0x1234_5678;
  #high = 0x0bad_5eed;

  add(word: number): void {
    const low = Math.imul(this.#low ^ word, 0x9e37_79b1);
    const high = Math.imul(this.#high ^ word, 0x85eb_ca77);
    this.#low = low ^ (low >>> 15);
    this.#high = high ^ (high >>> 13);
  }

  get value(): number {
    return (this.#high >>> 11) * 2 ** 32 + (this.#low >>> 0);
  }
}
