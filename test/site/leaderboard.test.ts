import { connect } from "node:net";
import { expect, onTestFinished, test, vi } from "vitest";
import { newWinnings } from "../../core/results/figures/winnings.ts";
import { LEAST_RANKED_HANDS, rankedWinnings, saveEntry } from "../../core/store/leaderboard/entries.ts";
import { countForLeaderboard } from "../../sidecar/jobs/count.ts";
import { Table } from "../../sidecar/table/table.ts";
import { Thinker } from "../../sidecar/threads/thinker.ts";
import { connectAgent } from "../support/agent.ts";
import { AGENT, bot, GUEST, HOST, NO_LIMIT } from "../support/api.ts";
import { runCli } from "../support/cli.ts";
import { shipped } from "../support/games.ts";
import { scratchFolder } from "../support/scratch.ts";
import { analysed, startSite } from "../support/site.ts";
import { checkOrCall, SlumbotClient } from "../support/slumbot.ts";
import { Visitor } from "../support/visitor.ts";

const GAME = "kuhn.limit.2p";
const LIMIT = "holdem.limit.2p.reverse_blinds";
const foldOrCheck = (state) => (checkOrCall(state) === "c" ? "f" : "k");
const KUHN = { game: GAME, seats: [HOST, bot("equilibrium")] };
const join = (site, name, kind = "person") => site.client().enter("/leaderboard", { name, kind });
const boardFor = async (client, game = GAME) =>
  (await client.request("GET", `/leaderboard?game=${game}`)).body;

/** Counting ends with two writes: the match's mark goes, and then its entries forget it. */
async function allCounted({ store }) {
  await expect.poll(() => store.matches.countDocuments({ uncounted: true })).toBe(0);
  const remembered = async () =>
    (await store.entries.find({}).toArray()).flatMap(({ counted }) => Object.keys(counted));
  await expect.poll(remembered).toEqual([]);
}

test("a member's later unseeded hands count, at their AIVAT values, and outlive their match", async () => {
  const site = await startSite();
  const player = await site.create({ ...KUHN, hands: 9 });
  await player.play(undefined, ({ handsPlayed }) => handsPlayed === 3);
  await player.enter("/leaderboard", { name: "Ann", kind: "person" });
  await player.play();
  const rows = (await player.get("/csv")).body.split("\r\n").map((row) => row.split(","));
  const values = rows
    .filter(([hand, seat]) => Number(hand) >= 3 && seat === "0")
    .map((row) => Number(row[10]));
  expect((await player.request("DELETE", `/matches/${player.id}`)).status).toBe(204);
  await (await player.create({ ...KUHN, seed: 1 })).play();
  await (await player.create({ ...KUHN, seats: [HOST, bot("call")] })).play();
  await allCounted(site);
  const mbbPerHand = expect.closeTo((1000 * values.reduce((sum, value) => sum + value)) / 6, 2);
  expect(await boardFor(player)).toMatchObject({
    entries: [],
    you: { name: "Ann", kind: "person", hands: 6, mbbPerHand },
  });
  expect((await site.store.entries.findOne({})).counted).toEqual({});
});

test("an abandoned hand counts as one that is checked and folded, even if the seat was moved away and the match deleted", async () => {
  const site = await startSite({ sidecar: false });
  const [stays, leaves] = await Promise.all(
    ["Ann", "Bo"].map(async (name) => (await join(site, name)).create({ ...KUHN, hands: 1 })),
  );
  await site.store.matches.updateMany({}, { $set: { "source.secret": "ab".repeat(32) } });
  await site.addSidecar();
  await stays.play(({ you }) => (you.legal.fold ? "f" : "c"));
  const { moveUrl } = (await leaves.turn()).you;
  const other = await site.client().enter(new URL(moveUrl).pathname);
  await other.request("DELETE", `/matches/${other.id}`);
  await allCounted(site);
  const { mbbPerHand } = (await boardFor(stays)).you;
  expect(Math.abs(mbbPerHand)).not.toBe(1000);
  expect((await boardFor(leaves)).you).toMatchObject({ hands: 1, mbbPerHand });
});

test("hands count against a bot that was given its seat later", async () => {
  const site = await startSite();
  const player = await (await join(site, "Ann")).create({ game: GAME, seats: [HOST, GUEST] });
  await player.until(({ waitingFor, version }) => waitingFor === "players" && version > 1);
  await player.post("/seats/1", { bot: "equilibrium" });
  expect((await player.play()).seats[1].strategies).toHaveLength(1);
  await expect.poll(async () => (await boardFor(player)).you?.hands).toBe(3);
});

test("an agent's hands rank its host as a program, once, however often they are counted", async () => {
  const site = await startSite();
  const hands = LEAST_RANKED_HANDS + 10;
  const host = await (await join(site, "Ann")).create({
    game: GAME,
    hands,
    seats: [AGENT, bot("equilibrium")],
  });
  connectAgent((await host.until(({ seats }) => seats[0].address)).seats[0].address, { game: shipped(GAME) });
  await host.ended();
  const stale = { ...(await site.store.matches.findOne({})), uncounted: true };
  const countAgain = () =>
    Promise.all([1, 2, 3].map(() => countForLeaderboard({ store: site.store }, stale)));
  await expect
    .poll(() => countAgain().then(() => site.store.matches.countDocuments({ uncounted: true })))
    .toBe(0);
  await countAgain();
  const { mbbPerHand, ci95 } = (await host.get("/results")).body.players[0].luckAdjusted;
  expect((await boardFor(site.client())).entries).toEqual([
    {
      name: "Ann",
      kind: "program",
      hands,
      mbbPerHand: expect.closeTo(mbbPerHand, 2),
      ci95: expect.closeTo(ci95, 2),
    },
  ]);
  await host.request("DELETE", "/leaderboard");
  expect([(await boardFor(host)).entries, await site.store.entries.countDocuments({})]).toEqual([[], 0]);
});

test("a program's hands appear while its table is still open, and cost no analysis if it is no member", async () => {
  const site = await startSite();
  const member = await join(site, "Ann");
  const lookUps = vi.spyOn(site.store.members, "find");
  const [{ match_id: strangers }] = await new SlumbotClient(`${site.url}/api`).playHand(foldOrCheck);
  await vi.waitUntil(() => lookUps.mock.calls.length > 0, { timeout: 30_000 });
  const client = new SlumbotClient(`${site.url}/api`, member.token);
  const [{ match_id: _id }] = await client.playHand(foldOrCheck);
  // The table deals ahead, and the bot may have folded more hands already.
  await site.client({ token: member.token, id: _id }).turn();
  const { handsPlayed } = await site.store.matches.findOne({ _id });
  await expect
    .poll(async () => (await boardFor(member, NO_LIMIT)).you)
    .toMatchObject({ kind: "program", hands: handsPlayed });
  expect(await site.store.results.findOne({ _id: strangers })).toBeNull();
});

test("a stalled hand counts as folded until it is finished, and a rest between hands does not", async () => {
  const site = await startSite({ sidecar: { sleepSeconds: 0.2 } });
  const player = await (await join(site, "Ann")).create({ game: GAME, seats: [bot("equilibrium"), HOST] });
  const own = async () => (await boardFor(player)).you;
  await expect.poll(own).toMatchObject({ hands: 1, mbbPerHand: -1000 });
  const page = await new Visitor(site.url, player.token).open(`/leaderboard?game=${GAME}`);
  expect(page.text).toContain("You have left 1 hand unfinished");
  await player.play(undefined, ({ handsPlayed }) => handsPlayed === 1);
  await expect.poll(async () => (await site.store.matches.findOne({})).owner).toBe("asleep");
  await analysed(site, player.id);
  await countForLeaderboard({ store: site.store }, await site.store.matches.findOne({}));
  const { luck } = await site.store.hands.findOne({});
  expect(await own()).toMatchObject({ hands: 1, mbbPerHand: expect.closeTo(1000 * luck.aivat[1], 2) });
  await player.play();
  await allCounted(site);
  expect([(await own()).hands, (await site.store.entries.findOne({})).stalled]).toEqual([3, {}]);
});

test("a client of Slumbot's API stalls only a hand that it has been given", async () => {
  const site = await startSite({ sidecar: { sleepSeconds: 0.2 } });
  const member = await join(site, "Ann");
  const client = new SlumbotClient(`${site.url}/api`, member.token);
  const stalled = async () => Object.keys((await site.store.entries.findOne({}))?.stalled ?? {});
  let dealt;
  do dealt = await client.post("new_hand");
  while (dealt.winnings !== undefined);
  await expect.poll(stalled).toEqual([dealt.match_id]);
  await client.playHand(foldOrCheck);
  await expect.poll(async () => (await site.store.matches.findOne({})).owner).toBe("asleep");
  await analysed(site, dealt.match_id);
  await countForLeaderboard({ store: site.store }, await site.store.matches.findOne({}));
  expect(await stalled()).toEqual([]);
});

test("an agent that stalls loses what it has put in, although its table never sleeps", async () => {
  const site = await startSite({ sidecar: { sleepSeconds: 0.2 } });
  const host = await (await join(site, "Ann")).create({
    seats: [AGENT, bot("blueprint")],
    game: LIMIT,
    hands: 99,
  });
  const socket = connect((await host.until(({ seats }) => seats[0].address)).seats[0].address);
  onTestFinished(() => void socket.destroy());
  socket.on("error", () => {}).write("VERSION:2.0.0\r\n");
  const stalled = async () => Object.values((await site.store.entries.findOne({}))?.stalled ?? {});
  await expect.poll(stalled).toHaveLength(1);
  const [{ hand, mbb }] = await stalled();
  // It has the big blind, unless the bot folded that hand at once.
  expect([mbb, (await boardFor(host, LIMIT)).you.hands]).toEqual([hand === 0 ? -1000 : -500, hand + 1]);
});

test("a stalled hand is not counted twice once release 1.1 has counted past it", () => {
  const entry = { winnings: newWinnings(), stalled: { match: { hand: 4, mbb: -9000 } } };
  const totals = [{ match: 4 }, { match: 5 }, {}].map(
    (counted) => rankedWinnings({ ...entry, counted }).total,
  );
  expect(totals).toEqual([-9000, 0, 0]);
});

test("the board ranks by the interval's lower end, shows names as text, and the operator can remove one", async () => {
  const folder = scratchFolder();
  const site = await startSite({ folder });
  for (const [name, mean, deviation] of [
    ["<b>Lucky</b>", 90, 2000],
    ["Steady", 20, 100],
  ]) {
    await (await (await join(site, name)).create({ ...KUHN, hands: 1 })).play();
    await allCounted(site);
    const entry = await site.store.entries.findOne({ name });
    const winnings = {
      hands: 1000,
      samples: 1000,
      weight: 1000,
      total: 1000 * mean,
      mean,
      squares: 1000 * deviation ** 2,
      cubes: 0,
    };
    await saveEntry(site.store, {}, { ...entry, winnings });
  }
  const page = () => new Visitor(site.url).open(`/leaderboard?game=${GAME}`);
  expect((await page()).text).toMatch(
    /1\. Steady person \+1\.4 .* 2\. <b>Lucky<\/b> person −3\.4 .*new identity/,
  );
  expect(await runCli(["unlist", "steady", "--data", folder])).toMatchObject({
    status: 0,
    stdout: "Steady is off the leaderboard.\n",
  });
  expect((await page()).text).not.toContain("Steady");
  expect((await runCli(["unlist", "steady", "--data", folder])).status).toBe(1);
});

test("a name is unique whatever its case or accents, and a player has one", async () => {
  const site = await startSite({ sidecar: false });
  const ann = await join(site, "Ann Lee");
  const statusOf = async (client, name) => (await client.request("POST", "/leaderboard", { name })).status;
  for (const name of ["ann lee", "Ánn  Lee", "Ann\u200bLee"])
    expect(await statusOf(site.client(), name)).toBe(409);
  expect([
    await statusOf(ann, "Ann Lee"),
    await statusOf(ann, "Bo"),
    await statusOf(site.client(), "\u200b"),
  ]).toEqual([201, 409, 400]);
  expect((await new Visitor(site.url).submit("/leaderboard", { name: "ANN LEE" })).text).toContain(
    "That name is taken.",
  );
  await ann.request("DELETE", "/me");
  expect(await statusOf(site.client(), "ann lee")).toBe(201);
  expect((await ann.request("GET", "/leaderboard?game=holdem.nolimit.6p")).body.error.message).toContain(
    "has no leaderboard",
  );
});

test("leaving while a finished hand waits for its luck does not erase the hand", async () => {
  const site = await startSite();
  const client = new SlumbotClient(`${site.url}/api`);
  await client.post("new_hand");
  const { _id: id } = await site.store.matches.findOne({});
  const player = site.client({ token: client.token, id });
  const view = await player.turn();
  const { estimate } = Thinker.prototype;
  const leaves = vi.spyOn(Table.prototype, "leave");
  vi.spyOn(Thinker.prototype, "estimate").mockImplementationOnce(async function (...request) {
    await player.post("/leave");
    await vi.waitUntil(() => leaves.mock.calls.length > 0, { timeout: 30_000 });
    return estimate.apply(this, request);
  });
  await player.act(view, "r20000");
  expect(await player.ended()).toMatchObject({ handsPlayed: view.handsPlayed + 1 });
});
