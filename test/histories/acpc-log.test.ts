import * as fc from "fast-check";
import { expect, test } from "vitest";
import { LogError } from "../../core/histories/error.ts";
import { readHands } from "../../core/histories/read-hands.ts";
import { logLines, scoreOf } from "../results/logs.ts";
import { anyGame, HEADS_UP, mangled, shipped } from "../support/games.ts";

const KUHN = shipped("kuhn.limit.3p");
const NAMES = ["Zoë.v2", "bots\\cœur", "Ann"];
const LINES = [...logLines(KUHN, NAMES, { hands: 20 })];
const bytesOf = (lines) => Buffer.from(`${lines.join("\n")}\n`);

async function read(bytes, { game = undefined, chunk = 1 << 20 } = {}) {
  const chunks = [];
  for (let at = 0; at < bytes.length; at += chunk) chunks.push(bytes.subarray(at, at + chunk));
  const warnings = [];
  const matches = new Map();
  const onWarning = (line, sentence) => warnings.push(`${line}: ${sentence}`);
  for await (const { match, seats, payoffs } of readHands(chunks, { game, onWarning })) {
    if (!matches.has(match)) matches.set(match, { names: match.names, hands: 0, totals: seats.map(() => 0) });
    const sums = matches.get(match);
    sums.hands++;
    for (const [position, seat] of seats.entries()) sums.totals[seat] += payoffs[position];
  }
  return { matches: [...matches.values()], warnings };
}

const WHOLE = { matches: [{ names: NAMES, hands: 20, totals: scoreOf(LINES) }], warnings: [] };
const TEXT = bytesOf(LINES).toString();

test.each([
  ["as written", TEXT],
  ["without a SCORE line", bytesOf(LINES.slice(0, -1))],
  ["without the last newline", TEXT.trimEnd()],
  ["with CRLF", TEXT.replaceAll("\n", "\r\n")],
  ["with CR", TEXT.replaceAll("\n", "\r")],
  ["with timestamps", TEXT.replace(/^(S.*)$/gm, "$1 # 2016-01-02 03:04:05")],
  ["with huge timeouts", TEXT.replace("600000", "18446744073709551615")],
  ["claiming more hands", TEXT.replace(" 20 1\n", " 3000 1\n")],
  ["with a Windows path", TEXT.replace("games/", "C:\\My Games\\")],
  ["with every hand numbered 0", TEXT.replace(/^STATE:\d+/gm, "STATE:0")],
  [
    "resumed under a second header",
    bytesOf([...LINES.slice(0, 11), ...LINES.slice(0, 4), ...LINES.slice(11)]),
  ],
  ["with a byte-order mark", `\uFEFF${TEXT}`],
  ["in UTF-16", Buffer.from(`\uFEFF${TEXT}`, "utf16le")],
  ["in big-endian UTF-16 without a mark", Buffer.from(TEXT, "utf16le").swap16()],
  ["in Windows-1252", Buffer.from(TEXT.replaceAll("œ", "\x9c"), "latin1")],
])("a log reads the same %s, however it is cut into chunks", async (_, content) => {
  for (const chunk of [1, 7, 1 << 20]) expect(await read(Buffer.from(content), { chunk })).toEqual(WHOLE);
});

test("a log without a header needs its game, and is told which would fit", async () => {
  expect(await read(bytesOf(LINES.slice(4)), { game: KUHN })).toEqual(WHOLE);
  await expect(read(bytesOf(LINES.slice(4)))).rejects.toThrow(/no header .* fits kuhn\.limit\.3p/);
});

test("seats are found in any game, with shared names and fixed or moving positions", async () => {
  const nameLists = fc.array(fc.constantFrom("a", "a", "b", "c"), { minLength: 10, maxLength: 10 });
  await fc.assert(
    fc.property(anyGame, nameLists, fc.boolean(), async (game, nameList, fixedPositions) => {
      const names = nameList.slice(0, game.players);
      const lines = [...logLines(game, names, { hands: 8, fixedPositions })];
      const totals = scoreOf(lines).map((total) => expect.closeTo(total, 3));
      expect(await read(bytesOf(lines), { game })).toEqual({
        matches: [{ names, hands: 8, totals }],
        warnings: [],
      });
    }),
    { seed: 1 },
  );
});

test.each([false, true])(
  "a log that starts mid-match keeps its seats (fixed: %s)",
  async (fixedPositions) => {
    const lines = [...logLines(KUHN, ["a", "b", "a"], { hands: 20, fixedPositions })].slice(4 + 7);
    const { matches, warnings } = await read(bytesOf(lines), { game: KUHN });
    expect(matches).toMatchObject([{ names: ["a", "b", "a"], hands: 13 }]);
    expect(warnings).toEqual([expect.stringMatching(/^14: The SCORE line .* may not hold the whole match/)]);
  },
);

test("a long log of one name in fixed positions is refused, not misread", async () => {
  const lines = [...logLines(KUHN, ["a", "a", "a"], { hands: 10_002, fixedPositions: true })];
  await expect(read(bytesOf(lines))).rejects.toThrow(/Positions were fixed/);
});

test("joined logs are matches of their own, each with the game that its header names", async () => {
  const other = [...logLines(HEADS_UP, ["x", "y"], { hands: 5 })];
  expect(
    (await read(bytesOf([...LINES.slice(0, -1), `\uFEFF${other[0]}`, ...other.slice(1)]))).matches,
  ).toEqual([WHOLE.matches[0], { names: ["x", "y"], hands: 5, totals: scoreOf(other) }]);
});

const handsIn = ({ matches }) => matches.reduce((sum, { hands }) => sum + hands, 0);

test.each([
  ["nothing", []],
  ["a log", [...logLines(KUHN, ["Ann", "Zoë.v2", "Annë"], { hands: 3, seed: 2 })]],
  ["a log without a header", [...logLines(KUHN, ["Ann", "Zoë.v2", "Annë"], { hands: 3, seed: 2 })].slice(4)],
])(
  "a log cut at any byte, with %s joined to it, gives its whole hands and no other player",
  async (_, later) => {
    const names = ["Zoë.v2", "Ann", "Annë"];
    const lines = [...logLines(KUHN, names, { hands: 4 })];
    const [bytes, after] = [bytesOf(lines), later.length > 0 ? bytesOf(later) : Buffer.alloc(0)];
    for (let at = 0; at <= bytes.length; at++) {
      const kept = bytes.subarray(0, at).toString().split("\n");
      const whole = kept.filter((line) => lines.includes(line));
      const outcome = await read(Buffer.concat([bytes.subarray(0, at), after]), { game: KUHN }).catch(
        (error) => error,
      );
      const due = await read(bytesOf([...whole, ...later]), { game: KUHN }).catch(() => ({ matches: [] }));
      if (outcome instanceof Error) {
        expect([at, outcome.message]).toEqual([at, expect.stringContaining("no hands")]);
        expect(handsIn(due)).toBeLessThan(2);
        continue;
      }
      expect([
        at,
        outcome.matches.flatMap((match) => match.names).filter((name) => !names.includes(name)),
      ]).toEqual([at, []]);
      // A line that only lacks its end may be in doubt, but is never dropped in silence.
      const lost = handsIn(due) - handsIn(outcome);
      if (lost === 0) expect([at, outcome.matches]).toEqual([at, due.matches]);
      else expect([at, lost]).toEqual([at, 1]);
      const cutInHand = !lines.includes(kept.at(-1)) && kept.at(-1).startsWith("STATE");
      if (lost > 0 || cutInHand) expect([at, outcome.warnings.length > 0]).toEqual([at, true]);
    }
  },
);

const LONG = [...logLines(HEADS_UP, ["fish.v2", "Zoë"], { hands: 30 })];
const wrapped = (width) =>
  LONG.flatMap((line) => (line.startsWith("S") ? line.match(new RegExp(`.{1,${width}}`, "g")) : line));

test.each([
  ["quoted in a reply", LONG.map((line) => `> > ${line}`)],
  ["with non-breaking spaces", LONG.map((line) => line.replaceAll(" ", "\u00a0 "))],
  [
    "with ligatures and minus signs",
    LONG.map((line) => line.replaceAll("fi", "\ufb01").replace(/-(?=\d)/g, "\u2212")),
  ],
  ["run together as a paragraph", [...LONG.slice(0, 4), LONG.slice(4).join(" ")]],
  ["with its header wrapped", [...LONG[0].split(/ (?=games)/), ...LONG.slice(1)]],
  [
    "in quoted-printable",
    LONG.flatMap((line) =>
      line
        .replaceAll("ë", "=C3=AB")
        .replace(/.{70}(?=.)/g, "$&=\n")
        .split("\n"),
    ),
  ],
  ...Array.from({ length: 40 }, (_, more) => [`wrapped at ${40 + more} columns`, wrapped(40 + more)]),
])("a log reads the same %s", async (_, lines) => {
  expect(await read(bytesOf(lines))).toEqual(await read(bytesOf(LONG)));
});

test("a mail's greeting and a page's number are skipped, with warnings", async () => {
  const { matches, warnings } = await read(
    bytesOf(["Hi Bo,", "here it is:", ...LONG.toSpliced(9, 0, "\fPage 2"), "Ann"]),
  );
  expect(matches).toEqual((await read(bytesOf(LONG))).matches);
  expect(warnings).toEqual([
    "1: Skipped 2 lines of other text before the first hand.",
    expect.stringMatching(/^12: "Page 2" is not a STATE line.*skipped/),
    expect.stringMatching(/"Ann" is not a STATE line.*skipped/),
  ]);
});

test.each([
  ["STATE:0:r150f:8h4c|6c5h:-100|100:a|b", /^Line 2: "r150" is illegal .* 200 to 20000/],
  [
    "STATE:0:f:8h4c|6c5h:50.000002|-50:a|b",
    /^Line 2: The payoffs are 50.000002\|-50, but the rules give 50\|-50/,
  ],
  [
    "STATE:0:rf:8h4c|6c5h:-10|10:a|b",
    /The game looks wrong: this hand fits holdem.limit.2p.reverse_blinds\.$/,
  ],
  ["STATE:0:cc/cc/r20000c/:AhAd|KhKd/2c3c7s/8d/9d:18181.818182|-18181.818182:a|b", /already all-in adjusted/],
  [
    "STATE:0:f:8h4c|6c5h:50|-50:a|b\nSCORE:60|-60:a|b",
    /^Line 3: The SCORE line gives 60\|-60, but .* 50\|-50/,
  ],
  ["STATE:0:f:8h4c|6c5h:50|-50:a|b\nTATE:1", /^Line 3: "TATE:1" is not a STATE line/],
  ["TATE:0\nSTATE:1:f:8h4c|6c5h:50|-50:a|b", /^Line 2: "TATE:0" is not a STATE line/],
  ["TO 1 at 1.5 MATCHSTATE:0:0::8h4c|", /no hands.* transcript/],
  ["", /no hands/],
  ["x".repeat(70_000), /^Line 2: The line is over 65536 bytes/],
])("a fault is named with its line (%#)", async (text, message) => {
  const header = "# name/game/hands/seed m holdem.nolimit.2p.reverse_blinds.game 1 0";
  await expect(read(bytesOf([header, text]))).rejects.toThrow(message);
});

test("a damaged log is either read or refused with a LogError", async () => {
  await fc.assert(
    fc.property(mangled(fc.constant(TEXT)), async (text) => {
      const outcome = await read(Buffer.from(text)).catch((error) => error);
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(LogError);
      else expect(outcome.matches.flatMap(({ totals }) => totals).every(Number.isFinite)).toBe(true);
    }),
    { seed: 1, numRuns: 300 },
  );
});
