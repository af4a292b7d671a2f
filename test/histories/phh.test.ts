import { expect, test } from "vitest";
import { randomBot } from "../../core/bots/simple.ts";
import { fitsPhh } from "../../core/histories/phh/game.ts";
import { makePhhHand } from "../../core/histories/phh/writer.ts";
import { readHands } from "../../core/histories/read-hands.ts";
import { makeGame } from "../../core/poker/notation/definition.ts";
import { makeHand } from "../../core/poker/notation/state.ts";
import { SHIPPED_GAMES } from "../../core/poker/shipped-games.ts";
import { adjustedPayoffs } from "../../core/results/luck/all-in.ts";
import { playHands } from "../results/logs.ts";
import { HEADS_UP, shipped } from "../support/games.ts";

async function read(text, options = {}) {
  const entries = [];
  for await (const entry of readHands([Buffer.from(text)], options)) entries.push(entry);
  return entries;
}

function exported(game, hands) {
  const names = game.stacks.map((_, seat) => `player "${seat}"`);
  const played = [
    ...playHands(
      game,
      names.map(() => randomBot()),
      { hands },
    ),
  ];
  return {
    names,
    played,
    text: played
      .map(({ hand, players, payoffs }, at) => makePhhHand({ game, players }, hand, payoffs, names, at + 1))
      .join(""),
  };
}

test.each([
  ...SHIPPED_GAMES.filter(({ game }) => fitsPhh(game)),
  { name: "unequal stacks", game: { ...shipped("holdem.nolimit.3p"), stacks: [150, 900, 4000] } },
  { name: "a cap of its own", game: { ...shipped("holdem.limit.3p"), maxRaises: [4, 2, 2, 2] } },
])("an export of $name reads back as the same game, hands and seats", async ({ game }) => {
  const { names, played, text } = exported(game, 150);
  const entries = await read(text);
  expect([makeGame(entries[0].match.game), entries[0].match.names]).toEqual([makeGame(game), names]);
  const facts = ({ hand, payoffs }, players) => [makeHand(game, hand), players, payoffs];
  expect(entries.map((entry) => facts(entry, entry.seats))).toEqual(
    played.map((each) => facts(each, each.players)),
  );
});

test("a file cut at any byte gives whole hands of its own players", async () => {
  const { names, played, text } = exported(HEADS_UP, 2);
  const second = text.indexOf("[2]");
  for (let at = second; at < text.length; at++) {
    const entries = await read(text.slice(0, at));
    expect(entries.map(({ match, payoffs }) => [match.names, payoffs])).toEqual(
      played.slice(0, entries.length).map(({ payoffs }) => [names, payoffs]),
    );
  }
});

const SIX_HANDED = {
  variant: "'NT'",
  ante_trimming_status: "true",
  antes: "[0, 0, 0, 0, 0, 0]",
  blinds_or_straddles: "[50, 100, 0, 0, 0, 0]",
  min_bet: "100",
  starting_stacks: "[10000, 10000, 10000, 10000, 10000, 10000]",
  actions: `['d dh p1 2c7d', 'd dh p2 AsAh', 'd dh p3 ????', 'd dh p4 KsKh', 'd dh p5 3c8d', 'd dh p6 4c9d',
    'p3 f', 'p4 cbr 250 # opens', 'p5 f', 'p6 f', 'p1 f', 'p2 cc', 'd db 5h9sJd', 'p2 cbr 9750', 'p4 cc',
    'p2 sm AsAh', 'p4 sm -', 'd db 2h', 'd db Qc']`,
  players: "['A', 'B', 'C', 'D', 'E', 'F']",
  finishing_stacks: "[9950, 20050, 10000, 0, 10000, 10000]",
};
const phh = (changes = {}) =>
  Object.entries({ ...SIX_HANDED, ...changes })
    .map(([key, value]) => `${key} = ${value}\n`)
    .join("");

test("a six-handed hand in the published sets' style is read", async () => {
  const [{ match, payoffs }] = await read(phh());
  expect([match.game.firstPlayers, payoffs]).toEqual([
    [2, 0, 0, 0],
    [-50, 10050, 0, -10000, 0, 0],
  ]);
});

test.each([
  [phh({ variant: "'PO'" }), /field variant is PO/],
  [phh({ antes: "[0, 100, 0, 0, 0, 0]" }), /field antes is \[0, 100, 0, 0, 0, 0\]/],
  [phh({ min_bet: "50" }), /field min_bet is 50, .* 100/],
  [phh({ blinds_or_straddles: "[0.5, 1, 0, 0, 0, 0]" }), /field blinds_or_straddles .* whole numbers/],
  [phh({ finishing_stacks: "[9950, 20000, 10000, 0, 10000, 10000]" }), /field finishing_stacks .* 20050/],
  [phh({ actions: "['p4 f']" }), /field actions, "p4 f" .* not that player's turn/],
  [phh({ actions: "['p3 f']" }), /field actions stops in mid-hand/],
  [
    `[1]\n${phh()}[2]\n${phh({ starting_stacks: "[9, 9, 9, 9, 9, 9]" })}`,
    /^Line 13: The field starting_stacks .* one game/,
  ],
  [phh({ starting_stacks: "['10000', 10000]" }), /field starting_stacks holds text, "10000"/],
  [phh({ finishing_stacks: "'none'" }), /field finishing_stacks is text/],
  [phh({ min_bet: "true" }), /field min_bet is true, but it must be given in numbers/],
  [phh({ winnings: "[0, 0, 0, 20050, 0, 0]" }), /field winnings .* the pots come to \[0, 20050, 0/],
  [phh({ winnings: "[0, 20051, 0, 0, 0, 0]" }), /field winnings/],
  [phh({ winnings: "[0, 10050, 0, 0, 0, 0]" }), /field winnings .* a quarter at most/],
  [phh({ winnings: "[0, 20000, 0, 0, 0, 0]" }), /field finishing_stacks .* the winnings give \[9950, 20000/],
  [phh().replace("'p4 sm -'", "'p4 sm QsQh'"), /"p4 sm QsQh" .* was dealt KsKh/],
  [phh().replace("'p4 cc'", "'p4 sm'"), /mucked only once the betting is over/],
  [phh().replace("cbr 250", "cbr 250 000"), /"p4 cbr 250 000/],
  [phh().replace("KsKh", "????"), /hides a player's cards at the showdown/],
  ["[bots.mine]\ncommand = ['x']\n", /no hands/],
])("what does not fit is named by its field (%#)", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test.each(["variant", "antes", "blinds_or_straddles", "min_bet", "starting_stacks", "actions"])(
  "a hand without %s is refused by that name, first or later",
  async (key) => {
    const lacking = phh().replace(new RegExp(`^${key} =`, "m"), "_other =");
    for (const text of [lacking, `[1]\n${lacking}[2]\n${phh()}`, `[1]\n${phh()}[2]\n${lacking}[3]\n${phh()}`])
      await expect(read(text)).rejects.toThrow(`The field ${key} is missing`);
  },
);

const limitHand = (...actions) => `variant = 'FT'
antes = [0, 0]
blinds_or_straddles = [5, 10]
small_bet = 10
big_bet = 20
starting_stacks = [1000, 1000]
actions = ${JSON.stringify(actions)}
`;
const TO_TURN = ["p2 cc", "p1 cc", "d db 2c7d9h", "p1 cc", "p2 cc", "d db Js"];

test.each([
  [[], "p2", 20],
  [TO_TURN, "p1", 20],
  [[...TO_TURN, "p1 cbr 20"], "p2", 40],
])("after %j, the limit raise of %s is to %d, and neither more nor less", async (before, player, size) => {
  const raise = (to) =>
    read(limitHand(...before, `${player} cbr ${to}`, `${player === "p1" ? "p2" : "p1"} f`));
  expect(await raise(size)).toHaveLength(1);
  for (const wrong of [size + 1, 2 * size, size - 1])
    await expect(raise(wrong)).rejects.toThrow(`The raise must be to ${size}.`);
});

/** p1 has aces and 100 chips, p2 kings and p3 queens, and all go all-in. */
const threeWay = (...showdown) => `variant = 'NT'
antes = [0, 0, 0]
blinds_or_straddles = [5, 10, 0]
min_bet = 10
starting_stacks = [100, 300, 300]
actions = ['d dh p1 AsAh', 'd dh p2 KsKh', 'd dh p3 QsQh', 'p3 cbr 300', 'p1 cc', 'p2 cc',
  'd db 2c7d9h', 'd db Js', 'd db 3d', ${showdown.map((action) => `'${action}'`)}]
`;

test.each([
  [
    ["p1 sm -", "p2 sm -", "p3 sm"],
    [200, 100, -300],
  ],
  [
    ["p1 sm", "p2 sm -", "p3 sm -"],
    [-100, 400, -300],
  ],
  [
    ["p1 sm -", "p2 sm", "p3 sm"],
    [200, -300, 100],
  ],
  [
    ["p1 sm", "p2 sm", "p3 sm"],
    [-100, -300, 400],
  ],
])(
  "after %j each pot goes to the best hand that is not mucked, or else to its last claim",
  async (showdown, due) => {
    expect((await read(threeWay(...showdown)))[0].payoffs).toEqual(due);
  },
);

test.each([
  ["[300, 400, 0]", [200, 100, -300]],
  ["[200, 100, -300]", [200, 100, -300]],
  ["[285, 380.5, 0]", [185, 80.5, -300]],
])("winnings of %s give %j, and any rake stays in the all-in adjustment", async (winnings, due) => {
  const [{ match, hand, payoffs }] = await read(`${threeWay()}winnings = ${winnings}\n`);
  const sum = (values) => values.reduce((total, chips) => total + chips);
  expect(payoffs).toEqual(due);
  expect(sum(adjustedPayoffs(match.game, hand, payoffs))).toBeCloseTo(sum(due), 6);
});

test.each([
  ["an indented heading", `[1]\n${phh()}\t [2]\n${phh()}`],
  ["a title above them", `My best hands\n\n[1]\n${phh()}[2]\n${phh()}`],
  ["a comma in a heading", `["a, 1"]\n${phh()}["a, 2"]\n${phh()}`],
  ["a code fence around them", `\`\`\`toml\n[1]\n${phh()}[2]\n${phh()}\`\`\`\n`],
])("two hands with %s are both read", async (_, text) => {
  expect(await read(text)).toHaveLength(2);
});

test.each([
  [`${phh()}[[more]]\n${phh()}`, /The table "more" holds a hand/],
  [`[[hands]]\n${phh()}`, /The table "hands" holds a hand/],
])("hands that are laid out in another way are refused with the remedy (%#)", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});
