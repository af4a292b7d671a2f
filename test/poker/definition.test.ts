import * as fc from "fast-check";
import { expect, test } from "vitest";
import { PokerError } from "../../core/poker/errors.ts";
import { makeGame, parseGame } from "../../core/poker/notation/definition.ts";
import { decodeText } from "../../core/poker/notation/encoding.ts";
import { identifyGame } from "../../core/poker/shipped-games.ts";
import { anyGame, mangled, shipped } from "../support/games.ts";

const LEDUC = `GAMEDEF
limit
numPlayers = 2
numRounds = 2
blind = 1 1
raiseSize = 2 4
firstPlayer = 1 1
maxRaises = 2 2
numSuits = 2
numRanks = 3
numHoleCards = 1
numBoardCards = 0 1
END GAMEDEF
`;

test("any game reads back as it was printed", async () => {
  await fc.assert(
    fc.property(anyGame, (game) => {
      expect(parseGame(makeGame(game))).toEqual({ game, warnings: [] });
    }),
    { seed: 6, numRuns: 300 },
  );
});

test.each([
  ["a byte-order mark", Buffer.from(`\ufeff${LEDUC}`)],
  ["UTF-16LE", Buffer.from(`\ufeff${LEDUC}`, "utf16le")],
  ["UTF-16BE", Buffer.from(`\ufeff${LEDUC}`, "utf16le").swap16()],
  ["UTF-16 without a mark", Buffer.from(LEDUC, "utf16le")],
  ["CRLF", LEDUC.replaceAll("\n", "\r\n")],
  ["CR", LEDUC.replaceAll("\n", "\r")],
  ["upper case", LEDUC.toUpperCase()],
  ["indents and no final newline", LEDUC.replace(/^/gm, "\t ").trimEnd()],
  ["no equals signs", LEDUC.replaceAll(" =", "")],
  ["no spaces", LEDUC.replaceAll(" = ", "=")],
  ["surplus values", LEDUC.replace("blind = 1 1", "blind = 1 1 7")],
  ["comments", LEDUC.replace("limit\n", "# Leduc\nlimit # fixed bets\n")],
  ["another format around it", `NUM_PLAYERS = 5\nSTACK_SIZE = 0\n${LEDUC}numPlayers = 9\n`],
])("a definition saved with %s reads the same", (_, saved) => {
  expect(parseGame(decodeText(Buffer.from(saved)))).toEqual({
    game: shipped("leduc.limit.2p"),
    warnings: [],
  });
});

test.each([
  ["numRounds = 2", "numRounds = 4000", 'Line 4: numRounds takes whole numbers from 1 to 4, not "4000".'],
  ["raiseSize = 2 4", "raiseSize = 2", "Line 6: raiseSize needs 2 values, one for each round."],
  ["blind = 1 1", "blind = 1,000 1", 'Line 5: blind takes whole numbers from 0 to 2147483647, not "1,000".'],
  ["blind = 1 1", "blind = 9 1\nstack = 5 5", "Line 5: a blind of 9 is more than its stack of 5."],
  ["firstPlayer = 1 1", "firstPlayer = 0 1", "Line 7: firstPlayer takes whole numbers from 1 to 2"],
  ["numRanks = 3", "numRanks = 1", "Line 10: a hand deals 3 cards, but the deck has 2."],
  ["numBoardCards = 0 1", "numBoardCards = 4 4", "Line 12: the board holds at most 7 cards, not 8."],
  ["numSuits", "numSuites", 'Line 13: the definition ends without numSuits. Line 9: skipped "numSuites = 2"'],
  [LEDUC, "Dear reader", "it has no GAMEDEF line"],
  ["limit", "#".repeat(20_000), "at most 16384 characters"],
])("wrong definition %# names the line and the rule", (from, to, message) => {
  expect(() => parseGame(LEDUC.replace(from, to))).toThrow(message);
});

test("a misspelt optional key is a warning", () => {
  expect(parseGame(LEDUC.replace("maxRaises", "maxRaise")).warnings).toEqual([
    'Line 8: skipped "maxRaise = 2 2", which is no key of a game definition.',
  ]);
});

test.each([
  ["blind = 1 1\nblind = 2 2", "Line 6: blind is given again, which replaces line 5."],
  ["blind = 1 000 500", 'Line 5: "000" is read as a value of its own. Write thousands without spaces.'],
])("%j is read as the reference reads it, with a warning", (lines, warning) => {
  expect(parseGame(LEDUC.replace("blind = 1 1", lines)).warnings).toEqual([warning]);
});

test("a game is known by its rules", () => {
  expect(identifyGame(parseGame(LEDUC).game).name).toBe("leduc.limit.2p");
  expect(identifyGame(parseGame(LEDUC.replace("2 4", "2 5")).game).title).toBe("Custom limit game, heads-up");
});

test("a mangled definition gives a game or a named error", async () => {
  await fc.assert(
    fc.property(mangled(fc.constant(LEDUC)), (text) => {
      try {
        const { game } = parseGame(text);
        expect(parseGame(makeGame(game)).game).toEqual(game);
      } catch (error) {
        expect(error).toBeInstanceOf(PokerError);
      }
    }),
    { seed: 7, numRuns: 2000 },
  );
});

test("unlimited stacks are printed for more than four players, where the reference needs them", () => {
  const stacks = (players) =>
    makeGame(parseGame(LEDUC.replace("numPlayers = 2", `numPlayers = ${players}`)).game).includes("stack");
  expect([stacks(4), stacks(5)]).toEqual([false, true]);
});

test("a key with a letter too many is named, and a definition copied from a PDF reads as the clean one", () => {
  const text =
    "GAMEDEF\nnolimit\nnumPlayers = 2\nnumRounds = 1\nstack = 9 9\nblind = 2 1\nfirstPlayer = 2\nnumSuits = 1\nnumRanks = 3\nnumHoleCards = 1\nnumBoardCards = 0\n";
  expect(() => parseGame(text.replace("blind", "blinds"))).toThrow('Line 6: the key is blind, not "blinds".');
  expect(parseGame(text.replace("fi", "\ufb01").replaceAll(" ", "\u00a0"))).toEqual(parseGame(text));
});
