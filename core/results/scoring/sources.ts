import type { LogEntry, LogMatch } from "../../histories/acpc-log/seats.ts";
import { LogError, NoHandsError, NoMatchError, PhhError } from "../../histories/error.ts";
import type { Chunks } from "../../histories/lines.ts";
import { readHands } from "../../histories/read-hands.ts";
import type { Game } from "../../poker/game.ts";
import { makeNumber } from "../../poker/notation/amount.ts";
import { makeGame } from "../../poker/notation/definition.ts";
import { identifyGame } from "../../poker/shipped-games.ts";
import { RepeatFinder } from "./repeats.ts";
import {
  type Source,
  SourceError,
  type SourceFile,
  SourceFiles,
  type SourceListener,
} from "./source-files.ts";

/**
 * Reads the hands of several sources, which must all be of one game. Files that turn out to be no logs are skipped,
 * and so are hands that an earlier file had. Call `close` afterwards.
 */
export class SourceReader {
  /** Whether a dealer's log has been among them. They are then a match, whatever else they hold. */
  hasLog = false;
  readonly #listener: SourceListener;
  readonly #files: SourceFiles;
  readonly #repeats = new RepeatFinder();
  #match: LogMatch | undefined;
  #hasHistories = false;
  /** The first fault. It waits while later files may show that these are hand histories, which it would not spoil. */
  #fault: SourceError | null = null;

  constructor(listener: SourceListener) {
    this.#listener = listener;
    this.#files = new SourceFiles(listener);
  }

  read(source: Source): AsyncGenerator<LogEntry> {
    return this.#files.read(source, (chunks, file) => this.#readFile(chunks, file, source.game));
  }

  /**
   * Call it after the last source. It gives false if they are no match, and `HistoryReader` should read them. Otherwise
   * it tells of the files that were skipped, and throws if there were no others.
   */
  finish(): boolean {
    if (this.#hasHistories && !this.hasLog) return false;
    if (this.#fault !== null) throw this.#fault;
    this.#files.finish(this.#match !== undefined);
    return true;
  }

  close(): void {
    this.#repeats.close();
  }

  async *#readFile(chunks: Chunks, file: SourceFile, game: Game | undefined): AsyncGenerator<LogEntry> {
    const repeats = this.#repeats;
    const earlier = repeats.repeats;
    const onWarning = (line: number | null, sentence: string): void =>
      this.#listener.onWarning({ file: file.name, line }, sentence);
    try {
      for await (const entry of readHands(chunks, { game, earlierGame: this.#match?.game, onWarning })) {
        if (entry.match !== this.#match) checkSameGame(this.#match?.game, entry.match.game);
        this.#match = entry.match;
        // Only PHH has an occasion.
        this.hasLog ||= entry.occasion === undefined;
        if (this.hasLog && this.#fault !== null) throw this.#fault;
        repeats.add(entry);
        for (const fresh of repeats.ready.splice(0)) yield fresh;
      }
    } catch (error) {
      if (!(error instanceof LogError) || error instanceof NoHandsError) throw error;
      await file.skipRest();
      const isOfSite = error instanceof NoMatchError && error.line === null;
      const mayWait =
        (error instanceof PhhError || error instanceof NoMatchError) && !this.hasLog && game === undefined;
      if (!isOfSite && !mayWait) throw error;
      this.#hasHistories ||= error instanceof NoMatchError;
      if (isOfSite) onWarning(null, `${error.reason} It is skipped.`);
      else this.#fault ??= new SourceError(file.name, error);
    }
    repeats.finishFile();
    for (const fresh of repeats.ready.splice(0)) yield fresh;
    if (repeats.repeats > earlier) onWarning(null, repeatsSentence(repeats.repeats - earlier));
  }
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
