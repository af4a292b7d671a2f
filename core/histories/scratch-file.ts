import { randomUUID } from "node:crypto";
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** A temporary file. It is made when it is first written to, and has no name once it is open. */
export class ScratchFile {
  size = 0;
  #file: number | null = null;

  /** Gives the offset at which the data starts. */
  append(data: Uint8Array | Float64Array): number {
    try {
      writeFileSync(this.#open(), data);
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : cause;
      throw new Error(
        `Scoring many hands needs room in ${tmpdir()} (${reason}). Set TMPDIR to another folder.`,
        { cause },
      );
    }
    this.size += data.byteLength;
    return this.size - data.byteLength;
  }

  /** Fills `into`, as far as the file goes. */
  read<Data extends Uint8Array | Float64Array>(into: Data, offset: number): Data {
    readSync(this.#open(), into, 0, into.byteLength, offset);
    return into;
  }

  close(): void {
    if (this.#file !== null) closeSync(this.#file);
    this.#file = null;
  }

  #open(): number {
    if (this.#file === null) {
      const path = join(tmpdir(), `acpc-poker-score-${randomUUID()}`);
      this.#file = openSync(path, "wx+", 0o600);
      unlinkSync(path);
    }
    return this.#file;
  }
}
