import { PokerError, pokerError } from "../../poker/errors.ts";
import type { Game } from "../../poker/game.ts";
import { makeGame, parseGame } from "../../poker/notation/definition.ts";
import { type LogEntry, SeatFinder } from "../acpc-log/seats.ts";
import { NoHandsError, NoMatchError, PhhError } from "../error.ts";
import { cutShort, type FoundHand, HandFault, type RecordReader, skippedFor } from "../records/found.ts";
import { checkFields, fitsPhh, gameOfFields, type PhhFields } from "./game.ts";
import { handOfFields } from "./hand.ts";
import { recordOfFields } from "./record.ts";
import { type PhhTable, TableFinder } from "./tables.ts";

interface PhhOptions {
  readonly game?: Game;
  readonly earlierGame?: Game;
  onWarning?(line: number, sentence: string): void;
}

/** Reads PHH as a match, in which every hand is of one ACPC game. */
export class PhhReader {
  readonly ready: LogEntry[] = [];
  readonly #options: PhhOptions;
  readonly #tables = new TableFinder((table) => this.#readHand(table));
  #game: Game | undefined;
  #seats: SeatFinder | null = null;
  /** The first hand that is not PHH at all. It waits, because later hands may show that the file is no match. */
  #fault: PhhError | null = null;

  constructor(options: PhhOptions) {
    this.#options = options;
    this.#game = options.game ?? options.earlierGame;
  }

  read(line: string, ended: boolean): void {
    this.#tables.read(line, ended);
  }

  finish(): void {
    this.#tables.finish();
    if (this.#fault !== null) throw this.#fault;
    if (this.#tables.hands === 0) throw new NoHandsError("The file has no hands: it is TOML, but not PHH.");
    this.#seats?.release();
  }

  #readHand({ line, fields, isCut }: PhhTable): void {
    if (isCut) this.#options.onWarning?.(line, "The last hand is cut short, and is left out.");
    else if (fields instanceof PhhError) this.#fault ??= fields;
    else {
      try {
        this.#add(fields);
      } catch (error) {
        if (!(error instanceof PokerError)) throw error;
        if (isWellFormed(fields)) throw new NoMatchError(line, error.message);
        this.#fault ??= new PhhError(line, error.message);
      }
    }
  }

  #add(fields: PhhFields): void {
    const game = this.#gameOf(fields);
    const logged = handOfFields(game, fields, this.#tables.hands - 1);
    if (this.#seats?.add(logged)) return;
    this.#seats?.release();
    this.#seats = new SeatFinder(null, game, logged, (entry) => this.ready.push(entry));
    this.#seats.add(logged);
  }

  #gameOf(fields: PhhFields): Game {
    const given = this.#options.game !== undefined;
    // Reading the definition back checks what its parts must be together.
    this.#game ??= parseGame(makeGame(gameOfFields(fields))).game;
    if (!fitsPhh(this.#game))
      throw pokerError("unsupported_game", "PHH cannot state the game that these hands are to be of.");
    checkFields(
      fields,
      this.#game,
      given ? "the game that was given has" : "all hands must be of one game, which has",
    );
    return this.#game;
  }
}

/** Whether a hand has the fields that PHH requires, of the right types, whatever was played. */
function isWellFormed(fields: PhhFields): boolean {
  try {
    recordOfFields(fields, new Map());
    return true;
  } catch (error) {
    if (!(error instanceof PokerError)) throw error;
    return error instanceof HandFault;
  }
}

/** Reads PHH as hand histories, in which each hand stands alone. */
export class PhhRecordReader implements RecordReader {
  readonly ready: FoundHand[] = [];
  readonly #tables = new TableFinder((table) => this.ready.push(this.#found(table)));
  readonly #copies = new Map<string, number>();

  read(line: string, ended: boolean): void {
    this.#tables.read(line, ended);
  }

  finish(): FoundHand[] {
    this.#tables.finish();
    return this.ready;
  }

  #found({ line, fields, isCut }: PhhTable): FoundHand {
    if (isCut) return skippedFor(cutShort(), line);
    if (fields instanceof PhhError)
      return { line: fields.line ?? line, cause: "unreadable", reason: fields.reason };
    try {
      return { line, record: recordOfFields(fields, this.#copies) };
    } catch (error) {
      return skippedFor(error, line);
    }
  }
}
