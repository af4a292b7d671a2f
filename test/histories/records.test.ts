import { expect, test } from "vitest";
import { makeMoney, parseMoney } from "../../core/histories/records/money.ts";
import { placeOf } from "../../core/histories/records/positions.ts";
import { replayOf } from "../../core/histories/records/replay.ts";
import { makeCards } from "../../core/poker/cards.ts";
import { makeHand } from "../../core/poker/notation/state.ts";
import { foundIn, history, historyText, netsOf, RECORDED, recordsIn } from "../support/histories.ts";

const [STARS, GG, WINAMAX, EIGHT, NOW, OHH] = [
  "stars-rake-uncalled.txt",
  "gg-straddle-jackpot.txt",
  "winamax-no-uncalled-line.txt",
  "888-raise-is-chips-added.txt",
  "pokernow-reversed-dead-blind.csv",
  "ohh-raise-is-chips-added.ohh",
].map(historyText);

/** The text with each pair's first part replaced by its second. Every first part must be there. */
function changed(text, ...pairs) {
  return pairs.reduce((result, [from, to]) => {
    const next = result.replace(from, () => to);
    if (next === result) throw new Error(`The fixture has no ${from}.`);
    return next;
  }, text);
}

test.each(RECORDED)("%s is in %s, with the results %j", async (name, unit, nets) => {
  const records = await recordsIn(history(name));
  expect([records[0].unit, netsOf(records)]).toEqual([unit, nets]);
});

const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

test.each([
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["CR", (text) => text.replaceAll("\n", "\r")],
  ["no last line end", (text) => text.trimEnd()],
  ["a byte-order mark", (text) => `\ufeff${text}`],
  ["UTF-16", utf16],
  ["UTF-16, high byte first", (text) => utf16(text).swap16()],
  ["a title", (text) => `My hands, March\n\n${text}`],
  ["spaces at the ends of lines", (text) => text.replaceAll("\n", "  \n")],
  ["empty lines", (text) => text.replaceAll("\n", "\n\n")],
  ["a code fence", (text) => `\`\`\`\n${text}\n\`\`\`\n`],
])("a file saved with %s gives the same records", async (_, resave) => {
  for (const [name] of RECORDED)
    expect([name, await recordsIn(resave(historyText(name)))]).toEqual([
      name,
      await recordsIn(history(name)),
    ]);
});

test.each([
  ["$1,050.5", 105_050],
  ["0,50€", 50],
  ["15 788,50 $", 1_578_850],
  ["3Â\u00a0023,50 $", 302_350],
  ["$ 3.243", 324_300],
  ["1.092.698", 109_269_800],
  ["₹1,00,000", 10_000_000],
  ["0.07", 7],
])("%s is %d hundredths", (text, hundredths) => {
  expect(parseMoney(text)).toBe(hundredths);
});

test.each(["", "$", "0.125", "1,2,3", "6.02k", "-5", "1e9", "9".repeat(20)])("%j is no amount", (text) => {
  expect(() => parseMoney(text)).toThrow("is not an amount");
});

test("money is printed in its own unit", () => {
  const printed = [
    [105_050, "USD"],
    [-50, "EUR"],
    [1200, "CAD"],
    [150_000, "chips"],
    [-0.2, "USD"],
  ];
  expect(printed.map(([amount, unit]) => makeMoney(amount, unit, true))).toEqual([
    "+$1,050.50",
    "-€0.50",
    "+12.00 CAD",
    "+1,500",
    "$0.00",
  ]);
});

test("a record has the hand's facts, its players from the button's left, and the chips of each step", async () => {
  const [record] = await recordsIn(GG);
  expect(record).toMatchObject({
    site: "GGPoker",
    id: "HD900000006",
    table: "NLHElm1",
    time: "2024-03-01 14:05:00",
  });
  expect(record).toMatchObject({ smallBlind: 50, bigBlind: 100, owner: 3, pot: 3350, fees: 267 });
  expect(
    record.players.map(({ name, stack, cards }, at) => [name, stack, makeCards(cards), placeOf(record, at)]),
  ).toEqual([
    ["aa11bb22", 10_000, "", "small blind"],
    ["cc33dd44", 10_000, "", "big blind"],
    ["ee55ff66", 105_050, "", "cutoff"],
    ["Hero", 10_000, "AhKd", "button"],
  ]);
  expect(record.steps.slice(-5).map(({ type, amount }) => `${type} ${amount}`)).toEqual([
    "bet 1000",
    "raise 3000",
    "fold 0",
    "return 2000",
    "collect 3083",
  ]);
});

test.each([
  [
    "both blinds in one sum",
    changed(
      STARS,
      ["*** HOLE", "Zoë: posts small & big blinds €1.50\n*** HOLE"],
      ["13.78 from", "14.28 from"],
    ),
    { Zoë: 6.78, Bob: -0.5, Cy: -7 },
  ],
  [
    "a second small blind, which is dead",
    changed(STARS, ["*** HOLE", "Zoë: posts small blind €0.50\n*** HOLE"], ["13.78 from", "14.28 from"]),
    { Zoë: 6.78, Bob: -0.5, Cy: -7 },
  ],
  [
    "a converter's missing uncalled bet",
    changed(STARS, [/Uncalled.*\n/, ""]),
    { Zoë: 6.78, Bob: -0.5, Cy: -7 },
  ],
  [
    "a converter's uncalled bet in the winnings",
    changed(STARS, [/Uncalled.*\n/, ""], ["13.78 from", "21.78 from"]),
    { Zoë: 6.78, Bob: -0.5, Cy: -7 },
  ],
  [
    "chat that imitates a header",
    changed(STARS, ["Bob: folds", 'Cy said, "PokerStars Hand #5: hi"\nBob: folds']),
    { Zoë: 6.78, Bob: -0.5, Cy: -7 },
  ],
  [
    "a name that starts like a quoted reply",
    STARS.replaceAll("Bob", ">>B"),
    { Zoë: 6.78, ">>B": -0.5, Cy: -7 },
  ],
  ["the marks of a quoted reply", STARS.replace(/^/gm, "> "), { Zoë: 6.78, Bob: -0.5, Cy: -7 }],
  ["stray zero bytes", STARS.replaceAll("calls", "cal\0ls"), { Zoë: 6.78, Bob: -0.5, Cy: -7 }],
  [
    "a cash-out by the best hand",
    changed(historyText("stars-cash-out.txt"), [
      /Bob collected.*\nAnn cashed out the hand for \$78.80/,
      "Bob cashed out the hand for $18",
    ]),
    { Ann: -50, Bob: -32 },
  ],
  [
    "cash dropped into the pot",
    changed(
      GG,
      ["aa11bb22: posts", "Cash Drop to Pot : total $10\naa11bb22: posts"],
      ["$30.83 from", "$40.83 from"],
    ),
    { Hero: 24.83, aa11bb22: -0.5, cc33dd44: -1, ee55ff66: -16 },
  ],
  [
    "insurance",
    changed(GG, ["*** SHOWDOWN", "Hero: pay premium of all-in insurance ($4)\n*** SHOWDOWN"]),
    { Hero: 10.83, aa11bb22: -0.5, cc33dd44: -1, ee55ff66: -16 },
  ],
  [
    "a second straddle by one player",
    changed(GG, ["straddle $2", "straddle $1.5\nee55ff66: straddle $2"]),
    { Hero: 14.83, aa11bb22: -0.5, cc33dd44: -1, ee55ff66: -16 },
  ],
  [
    "888poker's decimal commas",
    EIGHT.replace(/\$(\d+)(?:\.(\d+))?/g, (_, whole, cents) => `${whole}${cents ? `,${cents}` : ""} $`),
    { Ann: -10, Bob: -0.5, Cy: 9.48 },
  ],
  [
    "888poker's dead blind",
    changed(
      EIGHT,
      ["** Dealing down", "Ann posts dead blind [$0.50 + $1]\n** Dealing down"],
      ["raises [$3]", "raises [$2]"],
    ),
    { Ann: -10.5, Bob: -0.5, Cy: 9.48 },
  ],
  [
    "partypoker's PHH winnings, which hold an uncalled bet that is less than the rake",
    changed(
      historyText("rake-winnings.phh"),
      ["cbr 45", "cbr 2"],
      ["[0, 57]", "[0, 59]\nvenue = 'PartyPoker'"],
    ),
    { Ann: -30, Bob: 27 },
  ],
  [
    "PHH winnings that are all zero",
    changed(historyText("rake-winnings.phh"), ["[0, 57]", "[0, 0]"]),
    { Ann: -30, Bob: 30 },
  ],
  [
    "PHH stacks that are unknown",
    changed(historyText("cents.phh"), ["[50, 50]", "[inf, inf]"]),
    { Ann: -0.5, Bob: 0.5 },
  ],
  [
    "a PHH hand that was tabled unseen",
    changed(historyText("muck.phh"), ["'p2 sm'", "'p2 sm ????'"], [/finishing.*/, ""]),
    { Ann: 200, Bob: -200 },
  ],
  [
    "a PHH rake that only the stacks show",
    changed(historyText("muck.phh"), ["20200", "20190"]),
    { Ann: 190, Bob: -200 },
  ],
  [
    "two PHH boards",
    changed(historyText("short-big-blind.phh"), [
      "'d db 3s'",
      "'d db 3s', 'd db 7h7d2h', 'd db 4s', 'd db 9s'",
    ]),
    { Ann: 0, Bob: 0, Cy: 0 },
  ],
])("%s is read", async (_, text, nets) => {
  expect(netsOf(await recordsIn(text))).toEqual(nets);
});

test.each([
  ["Hold'em Limit (€1/€2 EUR)", { betting: "limit", bigBlind: 100 }],
  ["Hold'em No Limit (€0.50/€1.00 - €20 Cap - EUR)", { unit: "EUR", bigBlind: 100 }],
  ["Hold’em No Limit (€0.50/€1.00 EUR)", { betting: "nolimit" }],
  ["Hold'em No Limit ($0.50/$1.00 CAD)", { unit: "CAD" }],
  ["Mixed NLH/PLO (Hold'em No Limit, €0.50/€1.00 EUR)", { betting: "nolimit", unit: "EUR" }],
  ["{Omaha Club} Hold'em Pot Limit (€0.50/€1.00)", { betting: "potlimit", unit: "EUR" }],
])("the terms %s give %j", async (terms, facts) => {
  expect(await recordsIn(changed(STARS, ["Hold'em No Limit (€0.50/€1.00 EUR)", terms]))).toMatchObject([
    facts,
  ]);
});

test.each([
  [changed(STARS, ["Hold'em No Limit", "Omaha Pot Limit"]), 1, "other_game", "The game is Omaha"],
  [changed(STARS, ["Hold'em No Limit", "6+ Hold'em No Limit"]), 1, "other_game", "short-deck"],
  [
    changed(STARS, ["13.78 from", "13.79 from"]),
    1,
    "unbalanced",
    "€14.50 goes in, but €13.79 is paid out and the fees are €0.72",
  ],
  [
    changed(STARS, ["calls €2", "calls €20"]),
    12,
    "unbalanced",
    '"Cy" calls €20.00, which is more than was bet',
  ],
  [changed(STARS, ["Cy: calls €2\n", ""]), 12, "unbalanced", '"Cy" neither folds nor calls'],
  [changed(STARS, ["Zoë collected", "Cy collected"]), 1, "unbalanced", "after folding"],
  [changed(STARS, ["€120", "€5"]), 14, "unbalanced", "more than their stack"],
  [changed(EIGHT, ["Ah, Kd ]", "Ah, Kd"]), 13, "unreadable", "does not end with the cards"],
  [changed(STARS, ["Kc 7d", "Kd 7d"]), 1, "unreadable", "Kd is dealt twice"],
  [
    changed(STARS, ["Bob: folds", "Bob: tips €1\nBob: folds"]),
    11,
    "unreadable",
    "not an action that is known here",
  ],
  [
    changed(STARS, ["*** SUMMARY", "Hand cancelled\n*** SUMMARY"], [/Zoë collected.*\n/, ""]),
    1,
    "cancelled",
    "cancelled",
  ],
  [`${STARS.slice(0, STARS.indexOf("Zoë collected"))}\n`, 1, "cut_short", "stops before its end"],
  [changed(STARS, ["PokerStars", "Nowhere"]), 8, "unreadable", "first line is missing"],
  [
    "***** Hand History for Game 1 *****\n$50 USD NL Texas Hold'em\n** Dealing down cards **\n",
    1,
    "other_site",
    "from partypoker",
  ],
  [changed(EIGHT, ["19.48", "9.74"]), 2, "unbalanced", "does not add up"],
  [changed(WINAMAX, ["Holdem no", "Omaha pot"]), 1, "other_game", "Omaha"],
])(
  "a faulty hand of text is skipped with its line and cause, and the next is read (%#)",
  async (text, line, cause, words) => {
    const [skipped, next, ...more] = await foundIn(text + GG);
    expect([skipped, next.record.id, more]).toMatchObject([
      { line, cause, reason: expect.stringContaining(words) },
      "HD900000006",
      [],
    ]);
  },
);

test.each([
  [changed(NOW, ["collected 260", "collected 250"]), "unbalanced", "does not add up"],
  [changed(NOW, [/"-- ending.*\n/, ""]), "cut_short", "stops before"],
  [changed(NOW, [/"-- starting.*\n/, ""]), "unreadable", "starts the hand is missing"],
  [changed(NOW, ["No Limit Texas Hold'em", "Pot Limit Omaha Hi"]), "other_game", "Omaha"],
  [NOW.replace(/[♣♦♥♠]/g, "?"), "unreadable", "Its suit was lost"],
  [changed(OHH, ['"Holdem"', '"OmahaHiLo"']), "other_game", "Omaha"],
  [changed(OHH, ['"rake": 0,', '"rake": 0.1,']), "unbalanced", "does not add up"],
  [changed(OHH, ['"seat": 2', '"seat": null']), "unreadable", "players.1.seat"],
  [OHH.slice(0, -30), "cut_short", "stops before"],
  [changed(historyText("ante.phh"), ["'NT'", "'F7S'"]), "other_game", "stud"],
  [changed(historyText("ante.phh"), ["cbr 6", "cbr 6.001"]), "unreadable", "finer than a hundredth"],
  [changed(historyText("ante.phh"), [", 'p2 f'", ""]), "cut_short", "stops before"],
  [
    changed(historyText("muck.phh"), [", 'p2 sm'", ""], [/finishing.*/, ""]),
    "unreadable",
    "winner is unknown",
  ],
  [`${historyText("short-big-blind.phh")}winnings = [4, 0, 0]\n`, "unbalanced", "winnings does not fit"],
])("a faulty hand of another kind is skipped with its cause (%#)", async (text, cause, words) => {
  expect(await foundIn(text)).toMatchObject([{ cause, reason: expect.stringContaining(words) }]);
});

const [NOW_HEADER, ...NOW_ROWS] = NOW.trimEnd().split("\n");

test.each([
  ["semicolons", NOW.replace(/,(?=at|order|2024|17093)/g, ";")],
  ["tabs", NOW.replace(/,(?=at|order|2024|17093)/g, "\t")],
  ["its order rounded", NOW.replace(/17093\d+/g, "1.7093E+14")],
  ["its oldest row first", [NOW_HEADER, ...NOW_ROWS.toReversed()].join("\n")],
  ["both of those", [NOW_HEADER, ...NOW_ROWS.toReversed()].join("\n").replace(/17093\d+/g, "1.7093E+14")],
  ["its rows sorted by their text", [NOW_HEADER, ...NOW_ROWS.toSorted()].join("\n")],
  ["an empty column", NOW.replaceAll("\n", ",\n")],
  ["no header", NOW_ROWS.join("\n")],
  [
    "its suits taken for Windows-1252",
    new TextDecoder("windows-1252").decode(Buffer.from(NOW), { stream: true }),
  ],
])("a PokerNow log that a spreadsheet saved with %s gives the same record", async (_, text) => {
  expect(await recordsIn(text)).toEqual(await recordsIn(NOW));
});

test("a PokerNow log belongs to whoever shows its cards, or else to the player who is named", async () => {
  const shown = changed(NOW, [
    '"-- ending',
    '"""Cy @ cccccccccc"" shows a 10♦, 10♥.",2024-03-01T14:06:21.000Z,170930198100000\n"-- ending',
  ]);
  const ownerOf = async (...input) => {
    const [{ players, owner }] = await recordsIn(...input);
    return owner === null ? null : `${players[owner].name} ${makeCards(players[owner].cards)}`;
  };
  expect([await ownerOf(NOW), await ownerOf(NOW, "Ann"), await ownerOf(shown, "Ann")]).toEqual([
    null,
    "Ann ThTd",
    "Cy ThTd",
  ]);
});

test("Open Hand History is read from one long line, from an array, and past a damaged hand", async () => {
  const hands = Array.from({ length: 120 }, (_, at) =>
    OHH.trim().replace("900000010", at).replace("Ann", "Zoë"),
  );
  for (const text of [hands.join(""), `[${hands}]`, JSON.stringify(JSON.parse(`[${hands}]`), null, 1)])
    expect(netsOf(await recordsIn(text))).toEqual({ Zoë: -360, Bob: -60, Cy: 420 });
  expect(await foundIn(`${OHH.slice(0, 500)}\n${OHH}`)).toMatchObject([
    { line: 1, cause: "cut_short" },
    { line: 2, record: {} },
  ]);
});

test("a record that our rules can play gives its setup and hand, and another says why not", async () => {
  const replay = async (name) => replayOf((await recordsIn(history(name)))[0]);
  const { setup, hand, chip } = await replay("gg-straddle-jackpot.txt");
  expect([chip, setup.game.blinds, setup.seats, makeHand(setup.game, hand)]).toEqual([
    1,
    [50, 100, 200, 0],
    [1, 2, 3, 0],
    "0:r600ffc/r1600r3600f:|||AhKd/Kc7d2s",
  ]);
  expect(await replay("pokernow-reversed-dead-blind.csv")).toMatchObject({
    chip: 100,
    setup: { game: { antes: [0, 0, 10, 0] } },
  });
  expect(await replay("free-fold.phh")).toContain("A player who can check may not fold");
});
