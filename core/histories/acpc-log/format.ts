import { pokerError, quote } from "../../poker/errors.ts";
import type { Game } from "../../poker/game.ts";
import type { Ending, Hand } from "../../poker/hand.ts";
import { makeHand, parseEndedHand } from "../../poker/notation/state.ts";

/** The reference dealer's limits on thinking time, in milliseconds, which a log's header states. */
export const DEFAULT_TIME_LIMITS = { response: 600_000, hand: 600_000, perHand: 7_000 };

export interface LogHeader {
  readonly name: string;
  /** The path of the game's definition, as the dealer was given it. */
  readonly game: string;
  readonly hands: number;
  readonly seed: number;
  readonly strategies?: readonly LoggedStrategy[];
}

/** Says which fixed strategy a player drew every action from. Other tools take its line for a comment. */
export interface LoggedStrategy {
  readonly player: string;
  readonly version: string;
  /** A bot's name, or the path of a strategy file. */
  readonly bot: string;
}

/** Chips and names side by side: by position in a `STATE` line, by seat in the `SCORE` line. */
export interface Scores {
  readonly values: readonly number[];
  readonly names: readonly string[];
}

/** What a PHH file gives, or fails to give, to tell a hand from others that were played alike. */
export interface Provenance {
  /** Where and when it was played, in any form. */
  readonly occasion?: string;
  /** Whether it states neither a number nor a time. */
  readonly anonymous?: boolean;
}

export interface LoggedHand extends Scores, Provenance {
  readonly hand: Hand;
}

/** Prints the comment lines that start a log, without the last line end. */
export function makeLogHeader(
  { name, game, hands, seed, strategies = [] }: LogHeader,
  limits = DEFAULT_TIME_LIMITS,
): string {
  return [
    `# name/game/hands/seed ${name} ${game} ${hands} ${seed}`,
    `#--t_response ${limits.response}`,
    `#--t_hand ${limits.hand}`,
    `#--t_per_hand ${limits.perHand}`,
    ...strategies.map(
      ({ player, version, bot }) => `# strategy ${player} ${version} ${bot.replace(/\p{Cc}/gu, "?")}`,
    ),
  ].join("\n");
}

/** Reads a log's first line, or gives null if it is no header. A space is taken to be in the game's path. */
export function parseLogHeader(line: string): LogHeader | null {
  const [mark, title, name, ...rest] = line.trim().split(/\s+/);
  const [hands, seed] = rest.splice(-2).map(Number);
  if (mark !== "#" || title !== "name/game/hands/seed" || rest.length === 0) return null;
  return Number.isInteger(hands) && Number.isInteger(seed)
    ? { name, game: rest.join(" "), hands, seed }
    : null;
}

/** Reads a header's line about a strategy, or gives null for any other line. */
export function parseLoggedStrategy(line: string): LoggedStrategy | null {
  const [, player, version, bot] = /^# strategy (\S+) (\S+) (.+)$/.exec(line) ?? [];
  return bot === undefined ? null : { player, version, bot };
}

export function makeStateLine(game: Game, logged: LoggedHand): string {
  return `STATE:${makeHand(game, logged.hand)}:${makeScores(logged)}${makeEnding(logged.hand)}`;
}

/** A `STATE` line has no field for a muck or a rake, so a comment ends it, as in ` # mucked 1 # rake 3|0`. */
export const ENDING_COMMENT = /(?: # mucked (\d(?:\|\d)*))?(?: # rake (-?[\d.]+(?:\|-?[\d.]+)+))?$/;

function makeEnding({ mucked, rake }: Ending): string {
  return (
    (mucked ? ` # mucked ${mucked.join("|")}` : "") + (rake ? ` # rake ${rake.map(makeValue).join("|")}` : "")
  );
}

function parseEnding(game: Game, line: string): { bare: string; ending: Ending } {
  const found = line.includes(" # ") ? ENDING_COMMENT.exec(line) : null;
  if (found === null) return { bare: line, ending: {} };
  const [mucked, rake] = found.slice(1).map((list) => list?.split("|").map(Number));
  if (rake !== undefined && rake.length !== game.players)
    throw pokerError("invalid_history", `The rake needs ${game.players} values, one for each player.`);
  return { bare: line.slice(0, found.index), ending: { mucked, rake } };
}

/** Reads a `STATE` line and replays it under the rules. Its values are as written, not checked. */
export function parseStateLine(game: Game, line: string): LoggedHand {
  const { bare, ending } = parseEnding(game, line);
  const fields = bare.split(":", 7);
  if (fields[0] !== "STATE" || fields.length !== 6) {
    throw pokerError("invalid_history", `${quote(line)} is not STATE:hand:betting:cards:values:names.`);
  }
  const hand = parseEndedHand(game, `${fields[1]}:${fields[2]}:${fields[3]}`, ending);
  if (hand.betting.actor !== null)
    throw pokerError("invalid_history", `The betting ${quote(fields[2], 200)} stops in mid-hand.`);
  return { hand, ...parseScores(game, fields[4], fields[5]) };
}

export function makeScoreLine(scores: Scores): string {
  return `SCORE:${makeScores(scores)}`;
}

export function parseScoreLine(game: Game, line: string): Scores {
  const fields = line.split(":", 4);
  if (fields[0] !== "SCORE" || fields.length !== 3)
    throw pokerError("invalid_history", `${quote(line)} is not SCORE:values:names.`);
  return parseScores(game, fields[1], fields[2]);
}

/** Prints chips to six decimals, with trailing zeros removed. */
export function makeValue(chips: number): string {
  return Number.isInteger(chips) ? String(chips) : chips.toFixed(6).replace(/\.?0+$/, "");
}

/** A name as one word that cannot be taken for a log's separators, comments or line ends. */
export function logName(name: string): string {
  return name.replace(/[\s\p{Cc}|:#]/gu, "_") || "_";
}

function makeScores({ values, names }: Scores): string {
  return `${values.map(makeValue).join("|")}:${names.join("|")}`;
}

function parseScores(game: Game, valuesText: string, namesText: string): Scores {
  const values = valuesText.split("|", game.players + 1).map((text) => {
    if (!/^[+-]?\d{1,20}(\.\d+)?$/.test(text))
      throw pokerError("invalid_history", `${quote(text)} is not a number of chips.`);
    return Number(text);
  });
  const names = namesText.split("|", game.players + 1);
  if (values.length !== game.players || names.length !== game.players) {
    throw pokerError(
      "invalid_history",
      `The line needs ${game.players} values and ${game.players} names, one for each player.`,
    );
  }
  return { values, names };
}
