import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { runCli, startCli } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";
import { startSite } from "../support/site.ts";
import { SlumbotClient } from "../support/slumbot.ts";
import { Visitor } from "../support/visitor.ts";

const sum = (values) => values.reduce((total, value) => total + value, 0);

describe("Slumbot's API", () => {
  test("deals under both prefixes, past the end of a match, with AIVAT's values and an ordinary result", async () => {
    const site = await startSite({ env: { MAX_HANDS: "5" } });
    let requests = 0;
    const client = new SlumbotClient(
      () => site.url + (requests++ % 2 ? "/api" : "/slumbot/api"),
      "a2f42f44-7ff6-40dd-906b-4c2f03fcee57",
    );
    const hands = [];
    for (let hand = 0; hand < 10; hand++) hands.push(await client.playHand());
    for (const answers of hands)
      expect(answers.map(({ old_action }) => old_action)).toEqual([
        "",
        ...answers.slice(0, -1).map(({ action }) => action),
      ]);
    const ends = hands.map((answers) => answers.at(-1));
    expect(ends.map(({ client_pos }) => client_pos).join("")).toBe("0101010101");
    expect(ends.at(-1)).toMatchObject({
      session_num_hands: 10,
      session_total: sum(ends.map(({ winnings }) => winnings)),
      session_baseline_total: expect.closeTo(sum(ends.map((end) => end.baseline_winnings)), 4),
    });
    expect(
      hands.flatMap((answers) => answers.slice(0, -1)).filter((answer) => answer.bot_hole_cards),
    ).toEqual([]);

    const first = site.client({ token: client.token, id: ends[0].match_id });
    const { url } = (await first.request("POST", "/handovers")).body;
    const browser = new Visitor(site.url);
    await browser.submit(url);
    expect((await browser.open(`/matches/${ends[9].match_id}/result`)).text).toMatch(
      /AIVAT.*Review this match/,
    );
    expect((await new Visitor(site.url).submit(url)).status).toBe(404);

    // The command works AIVAT out afresh, from the log.
    const { stdout } = await runCli(["score", "--adjust", "--json"], { input: await first.log() });
    const total = expect.closeTo(sum(ends.slice(0, 4).map((end) => end.winnings - end.baseline_winnings)), 3);
    expect(JSON.parse(stdout).players[0].luckAdjusted).toMatchObject({ estimator: "aivat", total });
  });

  test("answers a wrong action with a message, and gives an unfinished hand again", async () => {
    const site = await startSite({ env: { SLUMBOT_BOT: "raise" } });
    const client = new SlumbotClient(`${site.url}/api`);
    expect(await client.post("act", { incr: "c" })).toMatchObject({
      status: 200,
      error_msg: expect.stringContaining("new_hand"),
    });
    const dealt = await client.post("new_hand");
    expect(dealt).toMatchObject({
      action: "b200",
      client_pos: 0,
      board: [],
      hole_cards: [expect.stringMatching(/^\w[cdhs]$/), expect.any(String)],
    });
    expect(await client.post("act", { incr: "k" })).toEqual({
      status: 200,
      old_action: "b200",
      error_msg: "Illegal check: there is a bet to call.",
    });
    expect(await client.post("new_hand")).toEqual(dealt);
    expect(await client.post("act", { incr: "f" })).toMatchObject({
      action: "b200f",
      winnings: -100,
      won_pot: -300,
      bot_hole_cards: [expect.any(String), expect.any(String)],
    });
    expect(await client.post("new_hand", { bot: "nobody" })).toMatchObject({
      status: 400,
      error_msg: expect.stringContaining('no bot named "nobody"'),
    });
    expect(await client.post("new_hand", { bot: "fold" })).toMatchObject({
      action: "f",
      winnings: 50,
      won_pot: 150,
      session_num_hands: 1,
    });
  });

  test("goes on with the same hand after its sidecar has gone", async () => {
    const site = await startSite({ env: { SLUMBOT_BOT: "call" } });
    const client = new SlumbotClient(`${site.url}/api`);
    const { hole_cards } = await client.post("new_hand");
    await site.sidecar.stop();
    const [answer] = await Promise.all([client.post("act", { incr: "b300" }), site.addSidecar()]);
    expect(answer).toMatchObject({ action: "cb300c/", hole_cards });
  });

  test("logs in by name and password, stores neither password nor token, and limits wrong tries", async () => {
    const site = await startSite({ sidecar: false });
    const logIn = (username, password) =>
      new SlumbotClient(`${site.url}/api`).post("login", { username, password });
    const { token } = await logIn("Ann", "open sesame");
    expect(await logIn("ann", "open sesame")).toEqual({ status: 200, token });
    expect((await logIn("Bo", "open sesame")).token).not.toBe(token);
    expect(JSON.stringify(await site.store.accounts.find({}).toArray())).not.toMatch(
      new RegExp(`sesame|${token}`),
    );
    // These may straddle the start of a minute, and so get two minutes' tries.
    const statuses = (await Promise.all(Array.from({ length: 12 }, () => logIn("Ann", "wrong")))).map(
      ({ status }) => status,
    );
    expect([...new Set(statuses)].sort()).toEqual([403, 429]);
  });
});

describe("the slumbot command", () => {
  const AGENT = fileURLToPath(new URL("../../docs/examples/agent.mjs", import.meta.url));

  test("plays an ACPC program at a server, and its log scores alike", async () => {
    const site = await startSite({ env: { SLUMBOT_BOT: "random" } });
    const log = join(scratchFolder(), "run.log");
    const { stdout, status, stderr } = await runCli(
      ["slumbot", site.url, "--hands", 30, "--log", log, "--json", "--username", "Ann", AGENT],
      { env: { SLUMBOT_PASSWORD: "x" } },
    );
    expect([status, stderr]).toEqual([0, ""]);
    const { players, baseline } = JSON.parse(stdout);
    expect(JSON.parse((await runCli(["score", "--adjust", "--json", log])).stdout).players).toEqual(players);
    expect(baseline.total).toBeCloseTo(players[0].luckAdjusted.total, 3);
    const [match] = await site.store.matches.find({}).toArray();
    expect([match.seats[0].name, match.run.before.hands]).toEqual(["Ann", 29]);
  });

  test("keeps its hands if the server goes away", async () => {
    const site = startCli(["--port", 0, "--data", scratchFolder()], { env: { SLUMBOT_BOT: "call" } });
    onTestFinished(() => site.kill());
    const [url] = await site.waitFor(/http:\S+/);
    const log = join(scratchFolder(), "run.log");
    const playing = runCli(["slumbot", `${url}/api`, "--hands", 1_000_000, "--log", log, "--json", "call"]);
    await expect.poll(() => readFileSync(log, "utf8")).toContain("STATE:3:");
    await site.kill();
    const { status, stdout, stderr } = await playing;
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/Stopped after \d+ of 1000000 hands\.\n.*(did not answer|refused)/),
    ]);
    expect(readFileSync(log, "utf8").match(/^STATE/gm)).toHaveLength(JSON.parse(stdout).hands);
  });

  test("has no default address", async () => {
    expect(await runCli(["slumbot", "--hands", 1, "call"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("missing required argument"),
    });
    expect((await runCli(["slumbot", "example", "--hands", 1, "call"])).stderr).toContain(
      "starts with http://",
    );
  });
});
