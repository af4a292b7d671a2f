import type { LogEntry, LogMatch } from "../../histories/acpc-log/seats.ts";
import { playersNamed } from "../../histories/acpc-log/seats.ts";
import { LogError } from "../../histories/error.ts";
import type { Game } from "../../poker/game.ts";
import { makeNumber } from "../../poker/notation/amount.ts";
import type { Place } from "./source-files.ts";
import { SourceReader } from "./sources.ts";

/** Twice what 100,000 hands of PHH take. */
export const MAX_UNPACKED_BYTES = 120_000_000;
const PAUSE_AFTER_MS = 10;

/** Keeps the reading of one upload within a limit on what it unpacks to, and pauses it for other work. */
export class Unpacking {
  readonly #pause: () => Promise<void>;
  #pausedAt = performance.now();
  #unpacked = 0;

  constructor(pause: () => Promise<void>) {
    this.#pause = pause;
  }

  readonly onUnpacked = (count: number): Promise<void> => {
    this.#unpacked += count;
    if (this.#unpacked <= MAX_UNPACKED_BYTES) return this.pauseIfDue();
    throw new LogError(
      null,
      `It unpacks to more than ${MAX_UNPACKED_BYTES / 1e6} MB, which is this site's limit.`,
    );
  };

  async *piecesOf(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
    for (let at = 0; at < bytes.length; at += 65_536) {
      await this.pauseIfDue();
      yield bytes.subarray(at, at + 65_536);
    }
  }

  async pauseIfDue(): Promise<void> {
    if (performance.now() - this.#pausedAt < PAUSE_AFTER_MS) return;
    await this.#pause();
    this.#pausedAt = performance.now();
  }
}

/** Reads an uploaded file as a match, as `score` would. */
export class UploadReader {
  /** Every player so far. A player's place here is their seat in the imported match. */
  readonly names: string[] = [];
  /** Whether the file has turned out to hold hand histories, and no match. It is known once all has been read. */
  holdsHistories = false;
  readonly #unpacking: Unpacking;
  #firstWarning: string | null = null;
  #warnings = 0;

  constructor(pause: () => Promise<void>) {
    this.#unpacking = new Unpacking(pause);
  }

  /** The first warning, and how many more there were. */
  get warning(): string | null {
    const more = this.#warnings - 1;
    return more > 0
      ? `${this.#firstWarning} There were ${makeNumber(more)} more warnings.`
      : this.#firstWarning;
  }

  /** Each entry's `seats` are places in `names`. Throws a `SourceError` at the first fault. */
  async *read(bytes: Uint8Array, game: Game | undefined): AsyncGenerator<LogEntry> {
    const unpacking = this.#unpacking;
    const reader = new SourceReader({
      onWarning: (place, sentence) => {
        this.#firstWarning ??= placed(place, sentence);
        this.#warnings++;
      },
      onUnpacked: unpacking.onUnpacked,
    });
    let match: LogMatch | undefined;
    let players: number[] = [];
    try {
      for await (const entry of reader.read({ name: "", chunks: unpacking.piecesOf(bytes), game })) {
        if (entry.match !== match) players = playersNamed(this.names, entry.match.names);
        match = entry.match;
        yield { ...entry, seats: entry.seats.map((seat) => players[seat]) };
        await unpacking.pauseIfDue();
      }
      this.holdsHistories = !reader.finish();
    } finally {
      reader.close();
    }
  }
}

/** A sentence about a place in an upload, whose own name is unknown. */
export function placed({ file, line }: Place, sentence: string): string {
  const where = line === null ? file : file === "" ? `Line ${line}` : `${file}, line ${line}`;
  return where === "" ? sentence : `${where}: ${sentence}`;
}
