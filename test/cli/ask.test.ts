import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCli } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";

const NO_LIMIT = "holdem.nolimit.2p.reverse_blinds";
const ask = (game, bot, state, ...more) =>
  runCli(["ask", "--game", game, ...more, bot, `MATCHSTATE:${state}`]);
const actionsOf = async (...args) => JSON.parse((await ask(...args, "--json")).stdout).actions;

test("a solved bot gives its probabilities and each action's value", async () => {
  expect(await actionsOf("kuhn.limit.2p", "equilibrium", "1:0:r:|Ks")).toEqual([
    { action: "f", probability: expect.closeTo(2 / 3, 2), value: -1 },
    { action: "c", probability: expect.closeTo(1 / 3, 2), value: expect.closeTo(-1, 2) },
  ]);
});

test("blueprint's own bets have values on the river, and a bot with no values gives none", async () => {
  const actions = await actionsOf(NO_LIMIT, "blueprint", "0:0:r300c/cc/cc/cr777:AhKh|/Qh7h2c/3d/9h");
  expect(actions.slice(0, 2).map(({ value }) => Math.round(value))).toEqual([-300, 777]);
  expect(actions.filter(({ value }) => value === null)).toEqual([]);
  expect((await ask(NO_LIMIT, "call", "0:0:r300:AhKh|")).stdout).toMatch(
    /^Action +Probability\n(.*\n)*c +100\.0%/,
  );
});

test("a program is led to the state whatever it answers on the way, and its answers there are counted", async () => {
  const script = join(scratchFolder(), "agent.mjs");
  // It folds before the flop, bets the flop in every fourth hand, and otherwise checks.
  writeFileSync(
    script,
    `import { connect } from "node:net";
    import { createInterface } from "node:readline";
    const socket = connect(Number(process.argv[3]), process.argv[2]).setNoDelay();
    socket.write("VERSION:2.0.0\\r\\n");
    for await (const line of createInterface({ input: socket })) {
      const [, , hand, betting, cards] = line.split(":");
      if (betting === "r300" || betting.endsWith("cc/")) socket.write(line + (betting === "r300" ? ":f" : ":c") + "\\r\\n");
      if (betting === "r300c/" && cards === "AhKh|/Qh7h2c") socket.write(line + (hand % 4 ? ":c" : ":r900") + "\\r\\n");
    }`,
  );
  expect(await actionsOf(NO_LIMIT, script, "0:0:r300c/:AhKh|/Qh7h2c", "--hands", 20)).toEqual([
    { action: "c", probability: 0.75, value: null },
    { action: "r900", probability: 0.25, value: null },
  ]);
});

test("a built-in bot without a policy is counted too", async () => {
  const { stdout } = await ask("kuhn.limit.3p", "random", "2:0:cr:||As", "--hands", 200);
  expect(stdout).toMatch(/f +[45]\d\.\d%\nc +[45]\d\.\d%\n\nThese are its answers in 200 hands/);
});

test.each([
  ["0:0::As|As", "dealt twice"],
  ["1:0::|As", "Position 0 is to act in that state, and not 1."],
  ["0:0:rf:As|", "The hand is over in that state."],
])("the state %s is refused with its cause", async (state, message) => {
  expect(await ask("kuhn.limit.2p", "call", state)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
