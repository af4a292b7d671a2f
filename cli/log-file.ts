import { closeSync, fstatSync, openSync, readSync, writeFileSync } from "node:fs";
import { makeStateLine } from "../core/histories/acpc-log/format.ts";
import type { Hand } from "../core/poker/hand.ts";
import type { Setup } from "../core/poker/setup.ts";
import { checkOutputFile, unwritable } from "./output-file.ts";

const LOG = { name: "a log", start: /^\s*(?:# name\/game\/hands\/seed |STATE:\d)/ };

/** A file of lines. Those of one turn of the event loop are written together, at its end. */
export class LogFile {
  readonly path: string;
  readonly #file: number;
  #unwritten = "";
  #failure: unknown = null;

  constructor(path: string, append = false) {
    this.path = path;
    try {
      this.#file = openSync(path, append ? "a+" : "w");
    } catch (error) {
      throw unwritable(path, error);
    }
    if (append && endsInMidLine(this.#file)) this.add("");
  }

  /** Throws if an earlier line could not be written. */
  add(line: string): void {
    if (this.#failure !== null) throw this.#failure;
    if (this.#unwritten === "") setImmediate(this.#write);
    this.#unwritten += `${line}\n`;
  }

  /** Writes now what would have waited. */
  flush(): void {
    this.#write();
    if (this.#failure !== null) throw this.#failure;
  }

  close(): void {
    this.flush();
    closeSync(this.#file);
  }

  readonly #write = (): void => {
    if (this.#unwritten === "") return;
    try {
      writeFileSync(this.#file, this.#unwritten);
    } catch (error) {
      this.#failure = unwritable(this.path, error);
    }
    this.#unwritten = "";
  };
}

/**
 * A log whose path is checked at once, but whose file is opened only at its first line. A run that fails early then
 * leaves the last run's log alone.
 */
export class LateLog {
  readonly #path: string;
  readonly #append: boolean;
  #file: LogFile | undefined;

  constructor(path: string, append = false) {
    checkOutputFile(path, LOG);
    this.#path = path;
    this.#append = append;
  }

  add(line: string): void {
    this.#file ??= new LogFile(this.#path, this.#append);
    this.#file.add(line);
  }

  close(): void {
    this.#file?.close();
  }
}

function endsInMidLine(file: number): boolean {
  const { size } = fstatSync(file);
  const last = Buffer.alloc(1);
  return size > 0 && readSync(file, last, 0, 1, size - 1) === 1 && last.toString() !== "\n";
}

/** The log's line for a hand that the dealer has paid. `names` are by player, and `payoffs` by position. */
export function stateLine(
  { game, players }: Setup,
  names: readonly string[],
  hand: Hand,
  payoffs: readonly number[],
): string {
  return makeStateLine(game, {
    hand,
    values: payoffs,
    names: players.map((player) => names[player]),
  });
}
