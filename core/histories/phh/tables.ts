import { parse, TomlError } from "smol-toml";
import { quote } from "../../poker/errors.ts";
import { CODE_FENCE, plainLine } from "../../poker/notation/encoding.ts";
import { PhhError } from "../error.ts";
import type { PhhFields } from "./game.ts";

/** One hand of a file: its fields, or what is wrong with its TOML. */
export interface PhhTable {
  /** That of its heading. */
  readonly line: number;
  readonly fields: PhhFields | PhhError;
  /** Whether the file ends in the middle of it. */
  readonly isCut: boolean;
}

const HEADING = /^ *\[(?:[^[\],]+|"[^"]*"|'[^']*')\]\s*(?:#|$)/;
/** How TOML starts: with a table's heading, or with a key. */
const TOML_START = /^ *(?:\[+[^\]]+\]+\s*(?:#|$)|["']?\w+["']?\s*=)/;
const REQUIRED_KEY = /^ *["']?(?:variant|antes|blinds_or_straddles|starting_stacks|actions)["']? *=/gm;
const MAX_HAND_LENGTH = 200_000;

/** Cuts a `.phh` or `.phhs` file into hands, one table at a time. */
export class TableFinder {
  /** How many hands it has found. */
  hands = 0;
  readonly #emit: (table: PhhTable) => void;
  #line = 0;
  #begun = false;
  /** Whether the last hand named its players. */
  #named = false;
  /** The lines of the present hand, and the number of the line before them. */
  #text = "";
  #start = 0;

  constructor(emit: (table: PhhTable) => void) {
    this.#emit = emit;
  }

  read(line: string, ended: boolean): void {
    this.#line++;
    const text = CODE_FENCE.test(line) ? "" : plainLine(line);
    this.#begun ||= TOML_START.test(text);
    if (!this.#begun) this.#start = this.#line;
    else if (HEADING.test(text) || (!ended && text.startsWith("["))) {
      this.#endTable(false);
      this.#start = this.#line;
    } else if (this.#text.length < MAX_HAND_LENGTH) this.#text += `${text}\n`;
  }

  finish(): void {
    this.#endTable(true);
  }

  #endTable(isLast: boolean): void {
    const text = this.#text;
    this.#text = "";
    // Two of a hand's keys are required of the first: other TOML files may have one, and a faulty hand may lack some.
    if (this.hands === 0 && (text.match(REQUIRED_KEY)?.length ?? 0) < 2) return;
    const fields = this.#parse(text);
    const isWhole = !(fields instanceof PhhError) && "actions" in fields;
    // Every hand of one file has the same fields, so a last one that lacks the names was cut before them.
    const isCut = isLast && this.hands > 0 && (!isWhole || (this.#named && !("players" in fields)));
    if (!isCut && !(fields instanceof PhhError) && Object.keys(fields).length === 0) return;
    this.hands++;
    this.#named = "players" in fields;
    this.#emit({ line: Math.max(1, this.#start), fields, isCut });
  }

  #parse(text: string): PhhFields | PhhError {
    const line = Math.max(1, this.#start);
    if (text.length >= MAX_HAND_LENGTH)
      return new PhhError(line, `A hand may have at most ${MAX_HAND_LENGTH} characters.`);
    try {
      const fields = parse(text);
      const key = keyOfInnerHand(fields);
      if (key === undefined) return fields;
      return new PhhError(
        line,
        `The table ${quote(key)} holds a hand. Start each hand with a plain heading, such as [2].`,
      );
    } catch (error) {
      if (!(error instanceof TomlError)) throw error;
      const reason = error.message.split("\n")[0].replace("Invalid TOML document: ", "");
      return new PhhError(this.#start + error.line, `The line is not valid TOML: ${reason}.`);
    }
  }
}

/** TOML has other ways to write a table, and a hand that was written so would pass for an unknown field. */
function keyOfInnerHand(fields: PhhFields): string | undefined {
  const isHand = (value: unknown): boolean =>
    typeof value === "object" && value !== null && "actions" in value;
  return Object.keys(fields).find((name) => [fields[name]].flat().some(isHand));
}
