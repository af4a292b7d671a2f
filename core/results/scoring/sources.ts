import type { LogEntry, LogMatch } from "../../histories/acpc-log/seats.ts";
import { filesIn, type OnUnpacked, type PlainFile } from "../../histories/archives/files.ts";
import { LogError, NoHandsError } from "../../histories/error.ts";
import type { Chunks } from "../../histories/lines.ts";
import { readHands } from "../../histories/read-hands.ts";
import { PokerError, pokerError } from "../../poker/errors.ts";
import type { Game } from "../../poker/game.ts";
import { makeNumber } from "../../poker/notation/amount.ts";
import { makeGame } from "../../poker/notation/definition.ts";
import { identifyGame } from "../../poker/shipped-games.ts";
import { RepeatFinder } from "./repeats.ts";

/** A log, a PHH file, or an archive of them. */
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

interface SourceListener {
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

/** Files that tell about the logs beside them. They may quote a hand, which must not be scored or found fault with. */
const DOCUMENT = /(?:^|[\\/])(?:readme|licen[cs]e|changelog)(?:\.(?!log|phh)\w+)*$|\.(?:md|rst)$/i;
/** Entries of an archive that its maker did not put there as files: folders, and the metadata that macOS adds. */
const NO_FILE = /\/$|(?:^|\/)(?:\._[^/]*|\.DS_Store)$/;
const MAX_SKIPPED_NAMED = 5;

/**
 * Reads the hands of several sources, which must all be of one game. Files that turn out to be no logs are skipped,
 * and so are hands that an earlier file had. Call `close` afterwards.
 */
export class SourceReader {
  readonly #listener: SourceListener;
  readonly #repeats = new RepeatFinder();
  /** The first few files that were skipped, and how many there were. */
  readonly #skipped: SourceError[] = [];
  #skippedCount = 0;
  #match: LogMatch | undefined;

  constructor(listener: SourceListener) {
    this.#listener = listener;
  }

  async *read({ name, chunks, game, found = false, diskPath }: Source): AsyncGenerator<LogEntry> {
    const repeats = this.#repeats;
    let file = name;
    try {
      for await (const plain of filesIn(chunks, { onUnpacked: this.#listener.onUnpacked, diskPath })) {
        if (NO_FILE.test(plain.path)) continue;
        file = [name, plain.path].filter(Boolean).join("/");
        const earlier = repeats.repeats;
        const onWarning = (line: number | null, sentence: string): void =>
          this.#listener.onWarning({ file, line }, sentence);
        const maySkip = found || plain.path !== "";
        try {
          if (maySkip && DOCUMENT.test(file)) await refuseDocument(plain);
          for await (const entry of readHands(plain.chunks, {
            game,
            earlierGame: this.#match?.game,
            onWarning,
          })) {
            if (entry.match !== this.#match) checkSameGame(this.#match?.game, entry.match.game);
            this.#match = entry.match;
            repeats.add(entry);
            for (const fresh of repeats.ready.splice(0)) yield fresh;
          }
        } catch (error) {
          // A damaged archive shows up first as an error in its text. Reading on to the checksum gives the true
          // cause.
          if (error instanceof LogError) await plain.skipRest();
          if (!(error instanceof NoHandsError && maySkip)) throw error;
          if (this.#skippedCount++ <= MAX_SKIPPED_NAMED) this.#skipped.push(new SourceError(file, error));
        }
        repeats.finishFile();
        for (const fresh of repeats.ready.splice(0)) yield fresh;
        if (repeats.repeats > earlier) onWarning(null, repeatsSentence(repeats.repeats - earlier));
        file = name;
      }
    } catch (error) {
      throw error instanceof LogError ? new SourceError(file, error) : error;
    }
  }

  /** Call it after the last source. It tells of the files that were skipped, and throws if there were no others. */
  finish(): void {
    const [first, ...others] = this.#skipped;
    if (this.#match === undefined) throw first ?? pokerError("invalid_history", "There is no file to read.");
    if (first === undefined) return;
    const unnamed = this.#skippedCount - this.#skipped.length;
    const names = [
      ...others.map(({ place }) => place.file),
      ...(unnamed > 0 ? [`${makeNumber(unnamed)} more`] : []),
    ];
    const more = others.length > 0 ? ` So are these files without hands: ${names.join(", ")}.` : "";
    this.#listener.onWarning({ ...first.place, line: null }, `It has no hands, and is skipped.${more}`);
  }

  close(): void {
    this.#repeats.close();
  }
}

async function refuseDocument({ chunks }: PlainFile): Promise<never> {
  // Leaving the loop closes the file.
  for await (const _ of chunks) break;
  throw new NoHandsError("The file has no hands: its name is that of a document.");
}

function repeatsSentence(count: number): string {
  return count === 1
    ? "One of its hands is also in an earlier file, and counts once."
    : `${makeNumber(count)} of its hands are also in an earlier file, and count once.`;
}

function checkSameGame(earlier: Game | undefined, later: Game): void {
  if (earlier === undefined || earlier === later || makeGame(earlier) === makeGame(later)) return;
  const games = `${identifyGame(later).name} follow hands of ${identifyGame(earlier).name}`;
  throw new LogError(null, `Hands of ${games}. Score each game by itself.`);
}
