import { expect, test } from "vitest";
import { bot, HOST, NO_LIMIT } from "../support/api.ts";
import { runCli } from "../support/cli.ts";
import { STAKES } from "../support/friends.ts";
import { policyScript, UNIFORM } from "../support/policies.ts";
import { startSite } from "../support/site.ts";

const siteWith = (command) =>
  startSite({
    sidecar: {
      bots: [{ name: "mine", description: "", games: null, command, isPolicy: true, cwd: "/", env: {} }],
    },
  });
const script = (body) => [process.execPath, policyScript(body)];

test.each([
  ["match", { game: NO_LIMIT, seats: [HOST, bot("mine")] }],
  ["cash", { game: undefined, stakes: { ...STAKES, ante: 1 }, seats: [HOST, bot("mine"), bot("mine")] }],
  [
    "tournament",
    { game: undefined, stakes: STAKES, handsPerLevel: 1, seats: [HOST, bot("mine"), bot("call")] },
  ],
])("a registered policy program plays the %s format", async (format, terms) => {
  const site = await siteWith(
    script('answer([question.betting.includes("r") ? "c" : legal.at(-1)], () => [1])'),
  );
  const player = await site.create({ format, hands: 4, ...terms });
  const { status, handsPlayed } = await player.play();
  const { hands } = (await player.get("/hands")).body;
  expect([status, hands.length]).toEqual(["finished", handsPlayed]);
  // Only the program ever raises.
  expect(hands.filter(({ state }) => /r\d/.test(state)).length).toBeGreaterThanOrEqual(
    Math.min(2, handsPlayed),
  );
});

test.each([
  [() => script('console.log("Hello")'), "gave a wrong answer", /^Question: .*\nAnswer: +Hello\nExpected: /],
  [() => ["/no/such/model"], "could not be started", /no\/such\/model/],
])("its fault ends the game, and only the host is told more", async (commandOf, phrase, detail) => {
  const site = await siteWith(commandOf());
  for (const terms of [{}, { format: "cash", game: undefined, stakes: STAKES }]) {
    const host = await site.create({ seats: [bot("mine"), bot("call")], spectators: "link", ...terms });
    expect(await host.ended()).toMatchObject({
      status: "aborted",
      reason: expect.stringMatching(new RegExp(`^\\w+ ${phrase}\\.$`)),
      detail: expect.stringMatching(detail),
    });
    expect((await site.client({ id: host.id }).view()).detail).toBe(undefined);
  }
});

test("a policy program plays at a server with Slumbot's API, as AIVAT's known player", async () => {
  const site = await startSite({ env: { SLUMBOT_BOT: "call" } });
  const { stdout } = await runCli([
    "slumbot",
    site.url,
    "--hands",
    4,
    "--json",
    `policy:${policyScript(UNIFORM)}`,
  ]);
  expect(JSON.parse(stdout).players[0]).toMatchObject({
    name: "model",
    hands: 4,
    luckAdjusted: { estimator: "aivat" },
  });
});
