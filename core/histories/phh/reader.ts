import { parse, TomlError } from "smol-toml";
import { PokerError, pokerError, quote } from "../../poker/errors.ts";
import type { Game } from "../../poker/game.ts";
import { makeGame, parseGame } from "../../poker/notation/definition.ts";
import { CODE_FENCE, plainLine } from "../../poker/notation/encoding.ts";
import { type LogEntry, SeatFinder } from "../acpc-log/seats.ts";
import { LogError, NoHandsError } from "../error.ts";
import { checkFields, fitsPhh, gameOfFields, type PhhFields } from "./game.ts";
import { handOfFields } from "./hand.ts";

interface PhhOptions {
  readonly game?: Game;
  readonly earlierGame?: Game;
  onWarning?(line: number, sentence: string): void;
}

const HEADING = /^ *\[(?:[^[\],]+|"[^"]*"|'[^']*')\]\s*(?:#|$)/;
const REQUIRED_KEY = /^ *["']?(?:variant|antes|blinds_or_straddles|starting_stacks|actions)["']? *=/gm;
const MAX_HAND_LENGTH = 200_000;

/** Reads a `.phh` file, or a `.phhs` file one table at a time. */
export class PhhReader {
  readonly ready: LogEntry[] = [];
  readonly #options: PhhOptions;
  #game: Game | undefined;
  #seats: SeatFinder | null = null;
  #hands = 0;
  /** Whether the last hand named its players. */
  #named = false;
  #line = 0;
  /** The lines of the present hand, and the number of the line before them. */
  #text = "";
  #start = 0;

  constructor(options: PhhOptions) {
    this.#options = options;
    this.#game = options.game ?? options.earlierGame;
  }

  read(line: string, ended: boolean): void {
    this.#line++;
    const text = CODE_FENCE.test(line) ? "" : plainLine(line);
    if (HEADING.test(text) || (!ended && text.startsWith("["))) {
      this.#readHand();
      this.#start = this.#line;
    } else if (this.#text.length < MAX_HAND_LENGTH) this.#text += `${text}\n`;
    else throw this.#fault(this.#line, `A hand may have at most ${MAX_HAND_LENGTH} characters.`);
  }

  finish(): void {
    const text = this.#text;
    // Every hand of one file has the same fields, so a last one that lacks the names was cut before them.
    const namesCut = this.#named && !/^players\b/m.test(text);
    if (this.#hands > 0 && (namesCut || !isWhole(text)))
      this.#options.onWarning?.(this.#start, "The last hand is cut short, and is left out.");
    else this.#readHand();
    if (this.#hands === 0) throw new NoHandsError("The file has no hands: it is TOML, but not PHH.");
    this.#seats?.release();
  }

  #readHand(): void {
    const isPhh = this.#isPhh();
    const fields = this.#takeFields();
    if (!isPhh || Object.keys(fields).length === 0) return;
    try {
      checkNoInnerHand(fields);
      const game = this.#gameOf(fields);
      const logged = handOfFields(game, fields, this.#hands++);
      this.#named = "players" in fields;
      if (this.#seats?.add(logged)) return;
      this.#seats?.release();
      this.#seats = new SeatFinder(null, game, logged, (entry) => this.ready.push(entry));
      this.#seats.add(logged);
    } catch (error) {
      throw error instanceof PokerError ? new LogError(Math.max(1, this.#start), error.message) : error;
    }
  }

  #takeFields(): PhhFields {
    try {
      return parse(this.#text);
    } catch (error) {
      if (!(error instanceof TomlError)) throw error;
      const reason = error.message.split("\n")[0].replace("Invalid TOML document: ", "");
      throw this.#fault(this.#start + error.line, `The line is not valid TOML: ${reason}.`);
    } finally {
      this.#text = "";
    }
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

  #fault(line: number, reason: string): LogError {
    return this.#isPhh() ? new LogError(line, reason) : new NoHandsError("The file has no hands.");
  }

  /**
   * Whether the fields look like a PHH hand. Two of its keys are required: other TOML files may have one, and a
   * faulty hand may lack some.
   */
  #isPhh(): boolean {
    return this.#hands > 0 || (this.#text.match(REQUIRED_KEY)?.length ?? 0) >= 2;
  }
}

function isWhole(text: string): boolean {
  try {
    return "actions" in parse(text);
  } catch {
    return false;
  }
}

/** TOML has other ways to write a table, and a hand that was written so would pass for an unknown field. */
function checkNoInnerHand(fields: PhhFields): void {
  const isHand = (value: unknown): boolean =>
    typeof value === "object" && value !== null && "actions" in value;
  const key = Object.keys(fields).find((name) => [fields[name]].flat().some(isHand));
  if (key !== undefined)
    throw pokerError(
      "invalid_history",
      `The table ${quote(key)} holds a hand. Start each hand with a plain heading, such as [2].`,
    );
}
