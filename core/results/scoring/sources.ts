import { PokerError } from "../../poker/errors.ts";
import type { Game } from "../../poker/game.ts";
import { makeGame } from "../../poker/notation/definition.ts";
import { LogError, NoHandsError } from "../../poker/notation/log/error.ts";
import { type Chunks, LongLineError } from "../../poker/notation/log/lines.ts";
import type { LogEntry, LogMatch } from "../../poker/notation/log/seats.ts";
import { readHands } from "../../poker/notation/read-hands.ts";
import { identifyGame } from "../../poker/shipped-games.ts";
import { filesIn, type OnUnpacked } from "../archives/files.ts";

/** A log, a PHH file, or an archive of them. */
export interface Source {
  /** What messages call it. It may be empty. */
  readonly name: string;
  readonly chunks: Chunks;
  /** Without it, each header must name a shipped game. */
  readonly game?: Game;
  /** Whether it was only found, as in a folder, and so may be something else than a log. */
  readonly found?: boolean;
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
    super(reason);
    this.place = { file, line };
    this.doubtsGame = doubtsGame;
  }
}

/** Reads the hands of several sources, which must all be of one game. Files that turn out to be no logs are skipped. */
export class SourceReader {
  readonly #listener: SourceListener;
  readonly #skipped: { count: number; first?: SourceError } = { count: 0 };
  #match: LogMatch | undefined;

  constructor(listener: SourceListener) {
    this.#listener = listener;
  }

  async *read({ name, chunks, game, found = false }: Source): AsyncGenerator<LogEntry> {
    let file = name;
    try {
      for await (const { path, chunks: bytes } of filesIn(chunks, this.#listener.onUnpacked)) {
        file = [name, path].filter(Boolean).join("/");
        const onWarning = (line: number, sentence: string): void =>
          this.#listener.onWarning({ file, line }, sentence);
        try {
          for await (const entry of readHands(bytes, { game, earlierGame: this.#match?.game, onWarning })) {
            if (entry.match !== this.#match) checkSameGame(this.#match?.game, entry.match.game);
            this.#match = entry.match;
            yield entry;
          }
        } catch (error) {
          const noLog = error instanceof NoHandsError || (error instanceof LongLineError && error.line === 1);
          if (!noLog || (!found && path === "")) throw error;
          if (path.endsWith("/")) continue;
          this.#skipped.count++;
          this.#skipped.first ??= new SourceError(file, error);
        }
        file = name;
      }
    } catch (error) {
      throw error instanceof LogError ? new SourceError(file, error) : error;
    }
  }

  /** Call it after the last source. It tells of the files that were skipped, and throws if there were no others. */
  finish(): void {
    const { count, first } = this.#skipped;
    if (this.#match === undefined) throw first ?? new PokerError("There is no file to read.");
    if (first === undefined) return;
    const others = count > 1 ? `, and so are ${count - 1} other files without hands` : "";
    this.#listener.onWarning({ ...first.place, line: null }, `It has no hands, and is skipped${others}.`);
  }
}

function checkSameGame(earlier: Game | undefined, later: Game): void {
  if (earlier === undefined || earlier === later || makeGame(earlier) === makeGame(later)) return;
  const games = `${identifyGame(later).name} follow hands of ${identifyGame(earlier).name}`;
  throw new LogError(null, `Hands of ${games}. Score each game by itself.`);
}
