import { PokerError, quote } from "../../errors.ts";
import { type Game, MAX_PLAYERS } from "../../game.ts";
import { gameNamedBy, HandChecker, unknownGame } from "./check.ts";
import { LogError } from "./error.ts";
import {
  type LogHeader,
  parseLoggedStrategy,
  parseLogHeader,
  parseScoreLine,
  type Scores,
} from "./format.ts";
import { type Chunks, readLines } from "./lines.ts";
import { type LogEntry, SeatFinder } from "./seats.ts";

export interface ReadOptions {
  /** Without it, each header must name a shipped game. */
  readonly game?: Game;
  /** Told of what is odd, but does not stop the hands from being scored. */
  onWarning?(line: number, sentence: string): void;
}

/**
 * Reads a dealer's log, or several joined, in constant memory. Gives each hand once it has been replayed under
 * the rules and its payoffs checked. Throws a `LogError` at the first fault, and for a file with no hands.
 */
export async function* readLog(chunks: Chunks, options: ReadOptions = {}): AsyncGenerator<LogEntry> {
  const reader = new LogReader(options);
  for await (const lines of readLines(chunks)) {
    for (const text of lines) reader.read(text.trim());
    for (const entry of reader.ready.splice(0)) yield entry;
  }
  reader.finish();
  yield* reader.ready;
}

const TRAFFIC = /^(?:(?:TO|FROM) \d+ at |[<>] \d+ |MATCHSTATE:)/;

class LogReader {
  readonly ready: LogEntry[] = [];
  readonly #options: ReadOptions;
  #line = 0;
  /** A header that no hand has followed yet. */
  #header: LogHeader | null = null;
  /** Null until the first hand. It outlasts a match, for a next one that has no header. */
  #checker: HandChecker | null = null;
  #seats: SeatFinder | null = null;
  /** The first line that belongs in no log. It is reported only if the file proves to be one. */
  #stray: LogError | null = null;
  #formatHint = "";

  constructor(options: ReadOptions) {
    this.#options = options;
  }

  read(text: string): void {
    this.#line++;
    if (text.startsWith("STATE:")) this.#readHand(text);
    else if (text.startsWith("SCORE:")) this.#readScore(text);
    else if (text.startsWith("#")) this.#readComment(text);
    else if (text !== "") this.#readStray(text);
  }

  finish(): void {
    if (this.#checker === null) {
      throw new LogError(null, `The file has no hands: no line starts with "STATE:".${this.#formatHint}`);
    }
    this.#seats?.release();
  }

  #readComment(text: string): void {
    this.#header = parseLogHeader(text) ?? this.#header;
    const strategy = parseLoggedStrategy(text);
    if (this.#header === null || strategy === null) return;
    const { strategies = [] } = this.#header;
    if (strategies.length < MAX_PLAYERS)
      this.#header = { ...this.#header, strategies: [...strategies, strategy] };
  }

  #readHand(text: string): void {
    if (this.#stray !== null) throw this.#stray;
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
        this.#options.onWarning?.(
          this.#line,
          `The players change in mid-match, to ${quote(logged.names.join("|"), 200)}.`,
        );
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
    this.#options.onWarning?.(this.#line, `${difference.sentence} The log may not hold the whole match.`);
  }

  #parseScore(game: Game, text: string): Scores {
    try {
      return parseScoreLine(game, text);
    } catch (error) {
      throw error instanceof PokerError ? new LogError(this.#line, error.message) : error;
    }
  }

  #readStray(text: string): void {
    this.#stray ??= new LogError(
      this.#line,
      `${quote(text)} is not a STATE line, a SCORE line or a comment.`,
    );
    if (this.#checker !== null) throw this.#stray;
    if (TRAFFIC.test(text))
      this.#formatHint = " It looks like a transcript of a dealer's traffic, not its log.";
    else if (text.includes("\0")) this.#formatHint = " It is not text: if it is compressed, unpack it first.";
  }
}
