import { filesIn, type OnUnpacked } from "../../histories/archives/files.ts";
import { LogError, NoHandsError } from "../../histories/error.ts";
import type { Chunks } from "../../histories/lines.ts";
import { PokerError, pokerError } from "../../poker/errors.ts";
import type { Game } from "../../poker/game.ts";
import { makeNumber } from "../../poker/notation/amount.ts";

/** A file of hands, or an archive of them. */
export interface Source {
  /** What messages call it. It may be empty. */
  readonly name: string;
  readonly chunks: Chunks;
  /** Without it, each header must name a shipped game. */
  readonly game?: Game;
  /** Whether it was only found, as in a folder, and so may be something else than a log. */
  readonly found?: boolean;
  /** A regular file that holds the same bytes as `chunks`, if there is one. */
  readonly diskPath?: string;
}

/** Where in a source something is. */
export interface Place {
  readonly file: string;
  readonly line: number | null;
}

export interface SourceListener {
  onWarning(place: Place, sentence: string): void;
  onUnpacked?: OnUnpacked;
}

/** A `LogError`, with the file that it is in. */
export class SourceError extends PokerError {
  readonly place: Place;
  readonly doubtsGame: boolean;

  constructor(file: string, { line, reason, doubtsGame }: LogError) {
    super(reason, { code: "invalid_history" });
    this.place = { file, line };
    this.doubtsGame = doubtsGame;
  }
}

/** One file of a source. */
export interface SourceFile {
  /** With its path in any archives. */
  readonly name: string;
  /** A damaged archive shows up first as an error in its text. This reads on to the checksum, and throws the true cause. */
  skipRest(): Promise<void>;
}

/** Files that tell about the logs beside them. They may quote a hand, which must not be scored or found fault with. */
const DOCUMENT = /(?:^|[\\/])(?:readme|licen[cs]e|changelog)(?:\.(?!log|phh)\w+)*$|\.(?:md|rst)$/i;
/** Entries of an archive that its maker did not put there as files: folders, and the metadata that macOS adds. */
const NO_FILE = /\/$|(?:^|\/)(?:\._[^/]*|\.DS_Store)$/;
const MAX_SKIPPED_NAMED = 5;

/** Goes through the files of sources, unpacking any archives, and keeps count of those that have no hands. */
export class SourceFiles {
  readonly #listener: SourceListener;
  /** The first few files that were skipped, and how many there were. */
  readonly #skipped: SourceError[] = [];
  #skippedCount = 0;

  constructor(listener: SourceListener) {
    this.#listener = listener;
  }

  /** Gives whatever `readFile` gives for each file. Any `LogError` is thrown as a `SourceError`. */
  async *read<Item>(
    { name, chunks, found = false, diskPath }: Source,
    readFile: (chunks: Chunks, file: SourceFile) => AsyncIterable<Item>,
  ): AsyncGenerator<Item> {
    let file = name;
    try {
      for await (const plain of filesIn(chunks, { onUnpacked: this.#listener.onUnpacked, diskPath })) {
        if (NO_FILE.test(plain.path)) continue;
        file = [name, plain.path].filter(Boolean).join("/");
        const maySkip = found || plain.path !== "";
        try {
          if (maySkip && DOCUMENT.test(file)) await refuseDocument(plain.chunks);
          yield* readFile(plain.chunks, { name: file, skipRest: plain.skipRest });
        } catch (error) {
          if (error instanceof LogError) await plain.skipRest();
          if (!(error instanceof NoHandsError && maySkip)) throw error;
          if (this.#skippedCount++ <= MAX_SKIPPED_NAMED) this.#skipped.push(new SourceError(file, error));
        }
        file = name;
      }
    } catch (error) {
      throw error instanceof LogError ? new SourceError(file, error) : error;
    }
  }

  /** Call it after the last source. It tells of the files that were skipped, and throws if there were no others. */
  finish(hadHands: boolean): void {
    const [first, ...others] = this.#skipped;
    if (!hadHands) throw first ?? pokerError("invalid_history", "There is no file to read.");
    if (first === undefined) return;
    const unnamed = this.#skippedCount - this.#skipped.length;
    const names = [
      ...others.map(({ place }) => place.file),
      ...(unnamed > 0 ? [`${makeNumber(unnamed)} more`] : []),
    ];
    const more = others.length > 0 ? ` So are these files without hands: ${names.join(", ")}.` : "";
    this.#listener.onWarning({ ...first.place, line: null }, `It has no hands, and is skipped.${more}`);
  }
}

async function refuseDocument(chunks: Chunks): Promise<never> {
  // Leaving the loop closes the file.
  for await (const _ of chunks) break;
  throw new NoHandsError("The file has no hands: its name is that of a document.");
}
