import { PokerError, quote } from "../../poker/errors.ts";
import { type Game, MAX_PLAYERS } from "../../poker/game.ts";
import { LogError, NoHandsError } from "../error.ts";
import { gameNamedBy, HandChecker, unknownGame } from "./check.ts";
import { CutFinder } from "./cuts.ts";
import {
  type LogHeader,
  parseLoggedStrategy,
  parseLogHeader,
  parseScoreLine,
  type Scores,
} from "./format.ts";
import { bareText, endingComment, type LogRecord, RecordFinder } from "./records.ts";
import { type LogEntry, SeatFinder } from "./seats.ts";

export interface ReadOptions {
  /** Without it, each header must name a shipped game. */
  readonly game?: Game;
  /** Told of what is odd, but does not stop the hands from being scored. */
  onWarning?(line: number, sentence: string): void;
}

const TRAFFIC = /^(?:(?:TO|FROM) \d+ at |[<>] \d+ |MATCHSTATE:)/;

/** Reads a dealer's log, or several joined, line by line. */
export class LogReader {
  readonly ready: LogEntry[] = [];
  readonly #options: ReadOptions;
  readonly #cuts = new CutFinder({
    onRecord: (record) => this.#readRecord(record),
    onWarning: (line, sentence) => this.#warn(line, sentence),
  });
  readonly #records = new RecordFinder((record) => this.#cuts.add(record));
  /** That of the record being read. */
  #line = 0;
  /** A header that no hand has followed yet. */
  #header: LogHeader | null = null;
  /** Null until the first hand. It outlasts a match, for a next one that has no header. */
  #checker: HandChecker | null = null;
  #seats: SeatFinder | null = null;
  /** The first damaged line, and the other text before the first hand. They count only if the file proves to be a log. */
  #stray: LogError | null = null;
  #skipped: { readonly line: number; readonly count: number } | null = null;
  #formatHint = "";

  constructor(options: ReadOptions) {
    this.#options = options;
  }

  read(line: string, ended: boolean): void {
    this.#records.read(line, ended);
  }

  finish(): void {
    this.#records.finish();
    this.#cuts.finish();
    if (this.#checker === null)
      throw new NoHandsError(
        `The file has no hands: it is no hand history that is known here, and no whole line starts with "STATE:".${this.#formatHint}`,
      );
    this.#seats?.release();
  }

  #readRecord(record: LogRecord): void {
    this.#line = record.line;
    if (record.kind === "STATE") this.#readHand(bareText(record) + endingComment(record));
    else if (record.kind === "SCORE") this.#readScore(bareText(record));
    else if (record.kind === "comment") this.#readComment(record.text);
    else this.#readStray(record.text);
  }

  #readComment(text: string): void {
    if (/^# ?STATE:\d/.test(text)) this.#warn(this.#line, "The hand is in a comment, and is left out.");
    this.#header = parseLogHeader(text) ?? this.#header;
    const strategy = parseLoggedStrategy(text);
    if (this.#header === null || strategy === null) return;
    const { strategies = [] } = this.#header;
    if (strategies.length < MAX_PLAYERS)
      this.#header = { ...this.#header, strategies: [...strategies, strategy] };
  }

  #readHand(text: string): void {
    if (this.#stray !== null) throw this.#stray;
    if (this.#skipped !== null) {
      const { line, count } = this.#skipped;
      this.#warn(
        line,
        `Skipped ${count} ${count > 1 ? "lines" : "line"} of other text before the first hand.`,
      );
      this.#skipped = null;
    }
    const header = this.#header;
    this.#header = null;
    if (header !== null || this.#checker === null) {
      const game = this.#options.game ?? (header === null ? undefined : gameNamedBy(header));
      if (game === undefined) throw unknownGame(header, text, this.#line);
      this.#checker = new HandChecker(game);
    }
    const logged = this.#checker.check(text, this.#line);
    if (this.#seats !== null) {
      // A dealer that resumes a match writes the same header again.
      const resumed =
        header !== null &&
        logged.hand.number > 0 &&
        JSON.stringify(header) === JSON.stringify(this.#seats.header);
      if ((header === null || resumed) && this.#seats.add(logged)) return;
      if (header === null && logged.hand.number === this.#seats.nextNumber) {
        this.#warn(this.#line, `The players change in mid-match, to ${quote(logged.names.join("|"), 200)}.`);
      }
      this.#seats.release();
    }
    this.#seats = new SeatFinder(header, this.#checker.game, logged, (entry) => this.ready.push(entry));
    this.#seats.add(logged);
  }

  #readScore(text: string): void {
    if (this.#checker === null || this.#seats === null) return;
    const difference = this.#seats.close(this.#parseScore(this.#checker.game, text));
    this.#seats = null;
    if (difference === null) return;
    if (!difference.explained) throw new LogError(this.#line, difference.sentence);
    this.#warn(this.#line, `${difference.sentence} The log may not hold the whole match.`);
  }

  #parseScore(game: Game, text: string): Scores {
    try {
      return parseScoreLine(game, text);
    } catch (error) {
      throw error instanceof PokerError ? new LogError(this.#line, error.message) : error;
    }
  }

  /** What is left of a damaged hand is a fault. Other text, such as a mail's greeting or a page number, is skipped. */
  #readStray(text: string): void {
    const sentence = `${quote(text)} is not a STATE line, a SCORE line or a comment.`;
    // A file may also be cut at its start.
    if (this.#line > 1 && /\||^[A-Z]{1,5}:\d/.test(text)) this.#stray ??= new LogError(this.#line, sentence);
    else if (this.#checker !== null) this.#warn(this.#line, `${sentence} It is skipped.`);
    else this.#skipped = { line: this.#skipped?.line ?? this.#line, count: (this.#skipped?.count ?? 0) + 1 };
    if (this.#checker !== null && this.#stray !== null) throw this.#stray;
    if (TRAFFIC.test(text))
      this.#formatHint = " It looks like a transcript of a dealer's traffic, not its log.";
    else if (text.includes("\0")) this.#formatHint ||= " It is not text, and not gzip, bzip2, zip or tar.";
  }

  #warn(line: number, sentence: string): void {
    this.#options.onWarning?.(line, sentence);
  }
}
