import { pokerError, quote } from "../errors.ts";
import { plainLine } from "./encoding.ts";
import { fromOpenSpiel, isOpenSpielGame } from "./open-spiel.ts";

const KEYS = [
  "numPlayers",
  "numRounds",
  "stack",
  "blind",
  "raiseSize",
  "firstPlayer",
  "maxRaises",
  "numSuits",
  "numRanks",
  "numHoleCards",
  "numBoardCards",
] as const;

export type Key = (typeof KEYS)[number];

/** A definition's lines, split into keys and words but not yet checked against each other. */
export interface DefinitionLines {
  betting: "limit" | "nolimit";
  readonly entries: Map<Key, { readonly line: number; readonly words: readonly string[] }>;
  /** The number of the block's last line, which is where a missing key is reported. */
  lastLine: number;
  readonly warnings: string[];
}

/** The most characters that a game definition may have. */
export const MAX_DEFINITION_LENGTH = 16_384;

/** Reads the lines between `GAMEDEF` and `END GAMEDEF`. Like the reference, it does without either. It also reads an OpenSpiel game. */
export function readDefinitionLines(text: string): DefinitionLines {
  if (text.length > MAX_DEFINITION_LENGTH) {
    throw pokerError(
      "invalid_game",
      `A game definition may have at most ${MAX_DEFINITION_LENGTH} characters.`,
    );
  }
  const written = text.split(/\r\n|\r|\n/).map((line) => plainLine(line).replace(/#.*/s, "").trim());
  if (!isOpenSpielGame(written.join(" "))) return readLines(written);
  const { lines, warnings } = fromOpenSpiel(written.join(" "));
  const { betting, entries } = readLines(lines);
  // The lines that it was turned into are not the writer's, so every fault is said to be in the first.
  return {
    betting,
    entries: new Map([...entries].map(([key, { words }]) => [key, { line: 1, words }])),
    lastLine: 1,
    warnings,
  };
}

function readLines(lines: readonly string[]): DefinitionLines {
  const start = lines.findIndex((line) => /^gamedef/i.test(line));
  const read: DefinitionLines = { betting: "limit", entries: new Map(), lastLine: start + 1, warnings: [] };
  for (let index = start + 1; index < lines.length; index++) {
    const line = lines[index];
    if (line === "") continue;
    read.lastLine = index + 1;
    if (/^end\s*gamedef/i.test(line)) break;
    const lower = line.toLowerCase();
    const key = KEYS.find((name) => lower.startsWith(name.toLowerCase()));
    if (key !== undefined) {
      const written = /^[a-z]+/i.exec(line)?.[0] ?? key;
      if (written.length > key.length)
        throw pokerError("invalid_game", `Line ${index + 1}: the key is ${key}, not ${quote(written)}.`);
      const words = line.slice(key.length).match(/[^\s=]+/g) ?? [];
      const earlier = read.entries.get(key);
      if (earlier !== undefined && earlier.words.join() !== words.join())
        read.warnings.push(`Line ${index + 1}: ${key} is given again, which replaces line ${earlier.line}.`);
      const group = words.find((word) => /^0\d\d$/.test(word));
      if (group !== undefined)
        read.warnings.push(
          `Line ${index + 1}: ${quote(group)} is read as a value of its own. Write thousands without spaces.`,
        );
      read.entries.set(key, { line: index + 1, words });
    } else if (lower.startsWith("limit")) read.betting = "limit";
    else if (lower.startsWith("nolimit")) read.betting = "nolimit";
    else
      read.warnings.push(`Line ${index + 1}: skipped ${quote(line)}, which is no key of a game definition.`);
  }
  if (start < 0 && read.entries.size === 0) {
    throw pokerError("invalid_game", "This is not a game definition: it has no GAMEDEF line.");
  }
  return read;
}
