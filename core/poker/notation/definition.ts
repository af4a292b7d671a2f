import { type PokerError, pokerError, quote } from "../errors.ts";
import { boardSize, type Game, MAX_PLAYERS, UNLIMITED_RAISES, UNLIMITED_STACK } from "../game.ts";
import { type DefinitionLines, type Key, readDefinitionLines } from "./definition-lines.ts";

const MAX_BOARD_CARDS = 7;

export interface ParsedGame {
  readonly game: Game;
  /** One for each line that may not mean what its writer thought, such as one with a misspelt key. */
  readonly warnings: readonly string[];
}

/** Reads an ACPC game definition. A wrong one throws a `PokerError` that names the line and the rule. */
export function parseGame(text: string): ParsedGame {
  const lines = readDefinitionLines(text);
  const one = (key: Key, min: number, max: number): number =>
    readValues(lines, key, { count: 1, min, max })[0];
  const players = one("numPlayers", 2, MAX_PLAYERS);
  const rounds = one("numRounds", 1, 4);
  const byPlayer = { count: players, each: "player", max: UNLIMITED_STACK };
  const byRound = { count: rounds, each: "round" };
  const game: Game = {
    betting: lines.betting,
    players,
    rounds,
    stacks: readValues(lines, "stack", { ...byPlayer, min: 1, absent: UNLIMITED_STACK }),
    blinds: readValues(lines, "blind", { ...byPlayer, min: 0, rest: 0 }),
    raiseSizes:
      lines.betting === "limit"
        ? readValues(lines, "raiseSize", { ...byRound, min: 1, max: UNLIMITED_STACK })
        : [],
    firstPlayers: readValues(lines, "firstPlayer", {
      ...byRound,
      min: 1,
      max: players,
      absent: 1,
      rest: 1,
    }).map((player) => player - 1),
    maxRaises: readValues(lines, "maxRaises", {
      ...byRound,
      min: 0,
      max: UNLIMITED_RAISES,
      absent: UNLIMITED_RAISES,
      rest: UNLIMITED_RAISES,
    }),
    suits: one("numSuits", 1, 4),
    ranks: one("numRanks", 1, 13),
    holeCards: one("numHoleCards", 1, 3),
    boardCards: readValues(lines, "numBoardCards", { ...byRound, min: 0, max: MAX_BOARD_CARDS }),
  };
  checkTogether(lines, game);
  return { game, warnings: lines.warnings };
}

/**
 * Prints a definition that any ACPC program reads. Equal games print alike, and different games differently. So
 * antes, a stated big blind and house rules, which no definition can give, are noted in comments.
 */
export function makeGame(game: Game): string {
  const line = (key: Key, values: readonly number[], absent?: number): string =>
    values.every((value) => value === absent) ? "" : `${key} = ${values.join(" ")}\n`;
  return [
    `GAMEDEF\n${game.betting}\n`,
    line("numPlayers", [game.players]),
    line("numRounds", [game.rounds]),
    // The reference has default stacks for only four players.
    line("stack", game.stacks, game.players > 4 ? undefined : UNLIMITED_STACK),
    line("blind", game.blinds),
    line("raiseSize", game.raiseSizes),
    line(
      "firstPlayer",
      game.firstPlayers.map((position) => position + 1),
    ),
    line("maxRaises", game.maxRaises, UNLIMITED_RAISES),
    line("numSuits", [game.suits]),
    line("numRanks", [game.ranks]),
    line("numHoleCards", [game.holeCards]),
    line("numBoardCards", game.boardCards),
    game.antes?.some((ante) => ante > 0) ? `# antes: ${game.antes.join(" ")}\n` : "",
    game.bigBlind === undefined ? "" : `# big blind: ${game.bigBlind}\n`,
    game.rules === "house" ? "# house rules\n" : "",
    "END GAMEDEF\n",
  ].join("");
}

interface ValueRule {
  readonly count: number;
  readonly each?: string;
  readonly min: number;
  readonly max: number;
  /** Every value, when the key is left out. Without it the key is required. */
  readonly absent?: number;
  /** The values that a short list leaves out. Without it the list must be whole. */
  readonly rest?: number;
}

function readValues(lines: DefinitionLines, key: Key, rule: ValueRule): number[] {
  const entry = lines.entries.get(key);
  if (entry === undefined) {
    if (rule.absent !== undefined) return new Array<number>(rule.count).fill(rule.absent);
    throw broken(
      lines,
      key,
      [`the definition ends without ${key}.`, ...lines.warnings.slice(0, 1)].join(" "),
    );
  }
  return Array.from({ length: rule.count }, (_, index) => {
    const word = entry.words.at(index);
    if (word === undefined) {
      if (index > 0 && rule.rest !== undefined) return rule.rest;
      const needed = rule.count > 1 ? `${rule.count} values, one for each ${rule.each}` : "a value";
      throw broken(lines, key, `${key} needs ${needed}.`);
    }
    const value = /^\+?\d+$/.test(word) ? Number(word) : Number.NaN;
    if (value >= rule.min && value <= rule.max) return value;
    throw broken(
      lines,
      key,
      `${key} takes whole numbers from ${rule.min} to ${rule.max}, not ${quote(word)}.`,
    );
  });
}

function checkTogether(lines: DefinitionLines, game: Game): void {
  const short = game.blinds.findIndex((blind, position) => blind > game.stacks[position]);
  if (short >= 0) {
    throw broken(
      lines,
      "blind",
      `a blind of ${game.blinds[short]} is more than its stack of ${game.stacks[short]}.`,
    );
  }
  if (boardSize(game) > MAX_BOARD_CARDS) {
    throw broken(
      lines,
      "numBoardCards",
      `the board holds at most ${MAX_BOARD_CARDS} cards, not ${boardSize(game)}.`,
    );
  }
  const dealt = game.players * game.holeCards + boardSize(game);
  if (dealt > game.suits * game.ranks) {
    throw broken(
      lines,
      "numRanks",
      `a hand deals ${dealt} cards, but the deck has ${game.suits * game.ranks}.`,
    );
  }
}

function broken(lines: DefinitionLines, key: Key, rule: string): PokerError {
  return pokerError("invalid_game", `Line ${lines.entries.get(key)?.line ?? lines.lastLine}: ${rule}`);
}
