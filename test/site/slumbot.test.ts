import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { visitorAt } from "../../handlers/visitor.ts";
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
      session_baseline_total: sum(ends.map((end) => end.baseline_winnings)),
    });
    for (const end of ends)
      expect(Object.entries(end).filter(([, value]) => typeof value === "number" && value % 1 !== 0)).toEqual(
        [],
      );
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

    // The command works AIVAT out afresh, from the log. Rounding leaves the sum within half a chip of it.
    const { stdout } = await runCli(["score", "--adjust", "--json"], { input: await first.log() });
    const total = expect.closeTo(sum(ends.slice(0, 4).map((end) => end.winnings - end.baseline_winnings)), 0);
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
});

describe("logging in to Slumbot's API", () => {
  async function session(site, username = "Ann") {
    const client = new SlumbotClient(`${site.url}/api`);
    expect((await client.post("login", { username, password: "open sesame" })).status).toBe(200);
    return client;
  }

  test("gives each worker a session of its own, as one player, and stores neither password nor token", async () => {
    const site = await startSite({ env: { SLUMBOT_BOT: "call" } });
    // More at once than a name has wrong tries.
    const workers = await Promise.all(
      ["Ann", "ann", "Ann", "Ann", "Ann", "Ann"].map((name) => session(site, name)),
    );
    const ends = await Promise.all(
      workers.map(async (worker) => [(await worker.playHand()).at(-1), (await worker.playHand()).at(-1)]),
    );
    expect(
      ends.map((hands) => hands.map((end) => [end.client_pos, end.session_num_hands]).join(" ")),
    ).toEqual(Array(6).fill("0,1 1,2"));
    const listedFor = async ({ token }) => (await site.client({ token }).request("GET", "/matches")).body.own;
    const [playersToken] = workers[0].token.split(".");
    expect(await listedFor(workers[5])).toHaveLength(6);
    expect(await listedFor({ token: playersToken })).toHaveLength(6);
    expect(await listedFor(await session(site, "Bo"))).toEqual([]);
    const stored = await Promise.all(
      ["accounts", "players"].map((name) => site.store[name].find({}).toArray()),
    );
    expect(JSON.stringify(stored)).not.toMatch(new RegExp(`sesame|${playersToken}`));
    await site.client({ token: workers[0].token }).request("DELETE", "/me");
    expect(await site.store.players.find({}).toArray()).toMatchObject([{ name: "Bo" }]);
  });

  test("makes room by ending the matches of resting sessions, which can go on", async () => {
    const site = await startSite({ env: { SLUMBOT_BOT: "call", MAX_OPEN_MATCHES: "2" } });
    const [rests, thinks, comes] = await Promise.all([1, 2, 3].map(() => session(site)));
    const [{ match_id: _id }] = await rests.playHand();
    await thinks.post("new_hand");
    await site.store.matches.updateOne({ _id }, { $set: { activeAt: new Date(Date.now() - 2000) } });
    expect(await comes.post("new_hand")).toMatchObject({ status: 200, action: "c" });
    expect(await thinks.post("act", { incr: "k" })).toMatchObject({ action: "ck/" });
    expect((await rests.post("new_hand")).status).toBe(429);
    await site.store.matches.updateMany({}, { $set: { activeAt: new Date(Date.now() - 61_000) } });
    expect((await rests.playHand()).at(-1).session_num_hands).toBe(2);
  });

  test("limits a visitor's wrong passwords for a name, and leaves its owner and other names alone", async () => {
    const site = await startSite({ sidecar: false, env: { PUBLIC_URL: "https://poker.example.org" } });
    // Tries are counted by the minute.
    vi.spyOn(Date, "now").mockReturnValue(Date.now());
    onTestFinished(() => void vi.restoreAllMocks());
    const statusOf = async (address, username, password) => {
      const request = {
        headers: { "X-Forwarded-For": address },
        body: JSON.stringify({ username, password }),
      };
      return (await fetch(`${site.url}/api/login`, { method: "POST", ...request })).status;
    };
    const [owner, guesser] = ["192.0.2.1", "192.0.2.2"];
    await statusOf(owner, "Ann", "right");
    const guesses = await Promise.all(Array.from({ length: 130 }, () => statusOf(guesser, "Ann", "wrong")));
    expect(guesses.sort()).toEqual([...Array(5).fill(403), ...Array(125).fill(429)]);
    expect([
      await statusOf(guesser, "Ann", "right"),
      await statusOf(owner, "Ann", "right"),
      await statusOf(guesser, "Bo", "right"),
    ]).toEqual([429, 200, 200]);
    await site.store.rates.updateMany({}, { $set: { count: 50 } });
    expect(await statusOf("192.0.2.3", "Ann", "wrong")).toBe(429);
  });

  test.each([
    ["192.0.2.1", "198.51.100.1", true, "192.0.2.1"],
    ["127.0.0.1", "198.51.100.1", false, "127.0.0.1"],
    ["::ffff:10.0.0.1", "203.0.113.1, 198.51.100.1", true, "198.51.100.1"],
    ["::1", "nonsense", true, "0:0:0:0"],
    [undefined, "2001:DB8:0:1:2:3:4:5", false, "2001:db8:0:1"],
    ["2001:db8::1:0:0:0:9", undefined, true, "2001:db8:0:1"],
    ["::ffff:192.0.2.1", undefined, false, "192.0.2.1"],
  ])(
    "takes a request from %s, forwarded for %s, with a public URL %s, to be from %s",
    (peer, forwardedFor, hasPublicUrl, visitor) => {
      expect(visitorAt({ peer, forwardedFor, hasPublicUrl })).toBe(visitor);
    },
  );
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
    expect(baseline.total).toBeCloseTo(players[0].luckAdjusted.total, 0);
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
