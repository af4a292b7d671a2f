import { expect, test } from "vitest";
import { randomBot } from "../../core/bots/simple.ts";
import { makeGame } from "../../core/poker/notation/definition.ts";
import { fitsPhh } from "../../core/poker/notation/phh/game.ts";
import { readHands } from "../../core/poker/notation/read-hands.ts";
import { makeHand } from "../../core/poker/notation/state.ts";
import { SHIPPED_GAMES } from "../../core/poker/shipped-games.ts";
import { makePhhHand } from "../../core/results/export/phh.ts";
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
    text: played.map(({ hand, ...result }, at) => makePhhHand(game, hand, result, names, at + 1)).join(""),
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
  const facts = ({ hand, seats, payoffs }) => [makeHand(game, hand), seats, payoffs];
  expect(entries.map(facts)).toEqual(played.map(facts));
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
  ["[bots.mine]\ncommand = ['x']\n", /no hands/],
])("what does not fit is named by its field (%#)", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});
