import { ScratchFile } from "../../histories/scratch-file.ts";

const MAX_BYTES_IN_MEMORY = 32 * 2 ** 20;

/** Keeps what has been played until its turn comes to be counted or logged: in memory, and past a limit on disk. */
export class Backlog {
  readonly #file = new ScratchFile();
  #inMemory = 0;

  /** Gives a function that takes the bytes back, once. */
  keep(bytes: Uint8Array): () => Uint8Array {
    if (this.#inMemory + bytes.length > MAX_BYTES_IN_MEMORY)
      return this.#reader(this.#file.append(bytes), bytes.length);
    this.#inMemory += bytes.length;
    return () => {
      this.#inMemory -= bytes.length;
      return bytes;
    };
  }

  close(): void {
    this.#file.close();
  }

  /** This is a method of its own because a closure made inside `keep` would keep the bytes in memory. */
  #reader(offset: number, length: number): () => Uint8Array {
    return () => this.#file.read(new Uint8Array(length), offset);
  }
}

/** Puts the parts of one match in the order of their hands, in whatever order they were finished. */
export class PartQueue {
  /** The hand after the last one that was taken. */
  next = 0;
  readonly #backlog: Backlog;
  /** By first hand. */
  readonly #parts = new Map<number, { readonly hands: number; take(): Uint8Array }>();

  constructor(backlog: Backlog) {
    this.#backlog = backlog;
  }

  put(from: number, hands: number, bytes: Uint8Array): void {
    if (hands > 0) this.#parts.set(from, { hands, take: this.#backlog.keep(bytes) });
  }

  /** The parts that follow on without a gap. */
  *takeReady(): Generator<Uint8Array> {
    for (let part = this.#parts.get(this.next); part !== undefined; part = this.#parts.get(this.next)) {
      this.#parts.delete(this.next);
      this.next += part.hands;
      yield part.take();
    }
  }

  /** Every part, for when the gaps will never be filled. */
  *takeAll(): Generator<Uint8Array> {
    for (const from of [...this.#parts.keys()].sort((a, b) => a - b)) {
      this.next = Math.max(this.next, from);
      yield* this.takeReady();
    }
  }
}
