import { expect, test } from "vitest";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import { requestAnalysis } from "../../core/store/commands/queries.ts";
import { fixed } from "../../templates/wording.ts";
import { bot, byState, HOST } from "../support/api.ts";
import { runCli } from "../support/cli.ts";
import { startSite } from "../support/site.ts";
import { Visitor } from "../support/visitor.ts";

const LEDUC = "leduc.limit.2p";
const varied = (view) => byState(view)[0];

async function settled(client) {
  await expect.poll(async () => (await client.get("/results")).body.pending).toBe(false);
  return (await client.get("/results")).body.players[0];
}

const estimatorFor = async (client) => (await settled(client)).luckAdjusted.estimator;
const csvRows = async (client) =>
  (await client.get("/csv")).body
    .trim()
    .split("\r\n")
    .slice(1)
    .map((line) => line.split(","));

/** Takes back a match's analysis, as if the sidecar had not begun it. */
async function forgetAnalysis({ store }, id) {
  await store.results.deleteMany({ _id: id });
  await store.hands.updateMany({ match: id }, { $unset: { luck: true } });
}

test("a player sees their AIVAT figures as they play, and a spectator never does", async () => {
  const site = await startSite();
  const player = await site.create({
    game: LEDUC,
    hands: 9,
    seed: 1,
    spectators: "link",
    seats: [HOST, bot("equilibrium")],
  });
  await player.play(varied, (view) => view.handsPlayed === 8);
  const { total, luckAdjusted } = await settled(player);
  expect(luckAdjusted.estimator).toBe("aivat");
  const luck = total - luckAdjusted.total;
  const line = `Luck ${luck < 0 ? "cost" : "gave"} you ${makeNumber(Math.abs(luck), 1)} ?; without it, your rate is \\+?${fixed(luckAdjusted.mbbPerHand / 10, 1)} ± ${fixed(luckAdjusted.ci95 / 10, 1)} bb/100`;
  const visitor = new Visitor(site.url, player.token);
  const [result, record] = [await visitor.open(`/matches/${player.id}/result`), await visitor.open("/me")];
  for (const page of [result, record]) expect(page.text).toMatch(new RegExp(line));
  expect(result.html.match(/<polyline/g)).toHaveLength(2);

  const spectator = site.client({ id: player.id });
  expect(await estimatorFor(spectator)).toBe("all-in");
  await player.play(varied);
  const { stdout } = await runCli(["score", "--adjust", "--json"], { input: await player.log() });
  expect(JSON.parse(stdout).players[0].luckAdjusted).toEqual((await settled(player)).luckAdjusted);
  expect(await estimatorFor(spectator)).toBe("all-in");
  const watched = await new Visitor(site.url).open(`/matches/${player.id}/result`);
  expect(watched.html.match(/<polyline/g)).toHaveLength(1);
});

test("card luck, which takes everyone's cards, is withheld from the result and the record until the end", async () => {
  const site = await startSite();
  const player = await site.create({ game: LEDUC, hands: 200, seed: 2, seats: [HOST, bot("raise")] });
  await player.play(
    ({ you }) => (you.legal.fold ? "f" : "c"),
    (view) => view.handsPlayed === 3,
  );
  await requestAnalysis(site.store, player.id, 3);
  const analysed = async () => (await site.store.results.findOne({ _id: player.id })).analysis?.tally.hands;
  await expect.poll(analysed).toBe(3);
  const visitor = new Visitor(site.url, player.token);
  const texts = async () => [
    (await visitor.open(`/matches/${player.id}/result`)).text,
    (await visitor.open("/me")).text,
  ];
  expect(await estimatorFor(player)).toBe("all-in");
  for (const text of await texts()) expect(text).toContain("Luck included, your rate is");
  await player.post("/leave");
  await player.ended();
  expect(await estimatorFor(player)).toBe("cards");
  for (const text of await texts()) expect(text).toMatch(/Luck (gave|cost) you/);
});

test("a CSV taken right at the finish has every value, and they add up to the result", async () => {
  const site = await startSite();
  const host = await site.create({
    game: LEDUC,
    hands: 700,
    seed: 3,
    seats: [bot("random"), bot("equilibrium")],
  });
  await host.ended();
  const rows = (await csvRows(host)).filter((cells) => cells[1] === "0");
  expect(rows.map((cells) => cells[11])).toEqual(new Array(700).fill("aivat"));
  expect(rows.reduce((sum, cells) => sum + Number(cells[10]), 0)).toBeCloseTo(
    (await settled(host)).luckAdjusted.total,
    3,
  );
});

test("hands that another version of a strategy played get no AIVAT from this one", async () => {
  const site = await startSite();
  const host = await site.create({
    game: LEDUC,
    hands: 6,
    seed: 4,
    seats: [bot("random"), bot("equilibrium")],
  });
  await host.ended();
  const stored = await csvRows(host);
  await settled(host);
  const claim = (...strategies) =>
    site.store.matches.updateOne({ _id: host.id }, { $set: { "seats.1.strategies": strategies } });

  await claim({ version: "older", fromHand: 0 });
  expect([await csvRows(host), await estimatorFor(host)]).toEqual([stored, "aivat"]);
  await forgetAnalysis(site, host.id);
  expect(new Set((await csvRows(host)).map((cells) => cells[11]))).toEqual(new Set(["cards"]));
  await settled(host);

  await claim({ version: "solved.1", fromHand: 0 }, { version: "newer", fromHand: 4 });
  await forgetAnalysis(site, host.id);
  expect((await csvRows(host)).map((cells) => cells[10])).toEqual(
    stored.map((cells) => cells[Number(cells[0]) < 4 ? 10 : 9]),
  );
});

test("with no sidecar to finish the values, the CSV is refused and the log is still served", async () => {
  const site = await startSite({ sidecar: false });
  const host = await site.create({ game: LEDUC, hands: 6, seats: [bot("random"), bot("call")] });
  await site.store.matches.updateOne({ _id: host.id }, { $set: { status: "finished", handsPlayed: 6 } });
  expect(await host.get("/csv")).toMatchObject({
    status: 503,
    body: { error: { message: expect.stringContaining("worked out for 0 of the 6 hands") } },
  });
  expect((await host.get("/log")).status).toBe(200);
});
