// The ways in which `ask` is told a situation.
import { expect, test } from "vitest";
import { splitWords } from "../../core/acpc/programs/invocation.ts";
import { NO_LIMIT } from "../support/api.ts";
import { runCli } from "../support/cli.ts";
import { EXAMPLES } from "../support/policies.ts";

const LEDUC = "leduc.limit.2p";
const [, PAIRS] = EXAMPLES;
const ask = (game, ...more) => runCli(["ask", ...(game ? ["--game", game] : []), ...more]);
const jsonOf = async (...args) => JSON.parse((await ask(...args, "--json")).stdout);

test("a MATCHSTATE, options and an address of Explore name the same turn", async () => {
  const [first, ...others] = await Promise.all([
    jsonOf(LEDUC, "equilibrium", "MATCHSTATE:1:0:rc/r:|Kh/Qs"),
    jsonOf(LEDUC, "equilibrium", "--cards", "k♥", "--board", "qs", "--betting", "rc / r"),
    jsonOf(
      null,
      "equilibrium",
      `http://localhost:3000/explore?game=${LEDUC}&cards=Kh&board=Qs&betting=rc%2Fr`,
    ),
  ]);
  expect(first.actions).toHaveLength(3);
  expect(others).toEqual([first, first]);
});

test("a kind of hand is the mean of its holdings", async () => {
  const flop = ["--betting", "cc/", "--board", "Qh7h2c"];
  const answers = await Promise.all(
    ["AQs", "AKo", "a10"].map((kind) => jsonOf(NO_LIMIT, PAIRS, kind, ...flop)),
  );
  expect(
    answers.map(({ actions }) => actions.map(({ action, probability }) => [action, probability.toFixed(2)])),
  ).toEqual([
    [
      ["c", "0.20"],
      ["r400", "0.80"],
    ],
    [["c", "1.00"]],
    [["c", "1.00"]],
  ]);
  expect(await jsonOf(NO_LIMIT, "shark", "72o", "--betting", "r20000", "--hands", 12)).toEqual({
    actions: [{ action: "f", probability: 1, value: null }],
    hands: 12,
  });
});

test("without cards, the chart has the holdings that come to the turn, each by its weight", async () => {
  const { stdout } = await ask(NO_LIMIT, PAIRS);
  expect(stdout).toMatch(/Bets or raises, in percent:\n {4}A {3}K .*\nA {2}80 {3}· .*\nK {3}· {2}80 /);
  const { range, actions } = await jsonOf(NO_LIMIT, PAIRS, "--betting", "r300r900");
  expect([range.length, range[0], actions.at(-1)]).toEqual([
    78,
    { cards: "AsAh", weight: 0.8, probabilities: [0, 0.2, 0.8] },
    { action: "r2400", probability: expect.closeTo(0.8), value: null },
  ]);
  expect((await ask(NO_LIMIT, PAIRS, "--betting", "r333r900")).stdout).toContain("It never plays this way");
});

test.each([
  [LEDUC, ["call", "2c"], "The deck is As Ah Ks Kh Qs Qh."],
  [LEDUC, ["call", "MATCHSTATE:0:0::2c|"], "The deck is As Ah Ks Kh Qs Qh."],
  [NO_LIMIT, ["call", "AxKd"], '"Ax" is not a card. The deck is As Ah'],
  [NO_LIMIT, ["call", "As"], "A player holds 2 cards"],
  [NO_LIMIT, ["call", "AAs"], "Nobody can hold"],
  [NO_LIMIT, ["call", "AsKd", "--betting", "cc/"], "--board needs 3 cards"],
  [NO_LIMIT, ["call", "AsKd", "--board", "Qh7h2c"], "needs the --betting"],
  [NO_LIMIT, ["call", "AsKd", "--betting", "r120"], "total for the hand to 200 to 20000"],
  [NO_LIMIT, ["shark"], "must be asked about some cards"],
  [null, ["call", "AsKd"], "Name the game"],
  [null, ["call", "/explore?position=0&cards=AsKd"], "Position 1 is to act"],
  [
    null,
    ["call", `/explore?game=custom&cards=2c&gameDefinition=universal_poker(betting=limit)`],
    "The deck is As",
  ],
])("in %s, %j is refused with an example that works", async (game, args, cause) => {
  const { status, stderr } = await ask(game, ...args);
  expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
  expect((await runCli(splitWords(/For example: acpc-poker (.*)/.exec(stderr)[1]))).status).toBe(0);
});
