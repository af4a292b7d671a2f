import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { connectMongo } from "../../core/store/drivers/mongodb/database.ts";
import { bot, Client } from "../support/api.ts";
import { startCluster } from "../support/cluster.ts";
import { STAKES } from "../support/friends.ts";
import { allIn, checkOrFold, openTable, sum } from "../support/house.ts";
import { newDatabase, startMongod } from "../support/mongodb.ts";
import { playRandomEvening } from "../support/random-evening.ts";
import { startSite } from "../support/site.ts";
import { hasServices, mongodPath } from "../support/tools.ts";

/** EVENINGS asks for more of them. */
const SEEDS = Array.from({ length: Number(process.env.EVENINGS ?? 2) }, (_, index) => 100 + index);
const EVENINGS = ["cash", "tournament"].flatMap((format) => SEEDS.map((seed) => [format, seed]));

async function expectGoodEvening(site, format, seed) {
  const counts = await playRandomEvening(site, format, seed, 300);
  if (process.env.EVENINGS) console.log(JSON.stringify(counts));
  expect(counts.hands).toBeGreaterThan(0);
}

test.for(EVENINGS)("on the embedded store, %s evening %i keeps its chips and its secrets", async (evening) =>
  expectGoodEvening(await startSite(), ...evening),
);

test("a match's document stops growing, however many hands are played and however many people come", async () => {
  const site = await startSite();
  const sizeOf = async ({ id }) => JSON.stringify(await site.store.matches.findOne({ _id: id })).length;
  const sizes = [];
  for (const hands of [100, 3000]) {
    const seats = Array(6).fill(bot("fold"));
    const host = await site.client().enter("/matches", { format: "cash", stakes: STAKES, seats, hands });
    await host.ended();
    const { recent, ...rest } = await site.store.matches.findOne({ _id: host.id });
    expect(recent.length).toBeLessThanOrEqual(40);
    sizes.push(JSON.stringify(rest).length);
  }
  expect(sizes[1]).toBeLessThan(sizes[0] + 100);

  const table = await openTable(site, [], { start: false });
  for (let visitor = 1; visitor < 100; visitor++) await (await table.join(`V${visitor}`)).post("/leave");
  await expect(table.join("One more")).rejects.toThrow("has had 100 players");
  expect((await table.players[1].post("/sit")).status).toBe(202);
  expect(await table.ledger()).toHaveLength(100);
  expect(await sizeOf(table.host)).toBeLessThan(80_000);
});

describe.skipIf(!mongodPath)("on MongoDB", () => {
  let server;
  beforeAll(async () => {
    server = await startMongod();
  });
  afterAll(() => server.close());

  test.for(EVENINGS)("%s evening %i keeps its chips and its secrets", async (evening) => {
    const mongo = await newDatabase(server);
    onTestFinished(mongo.close);
    await expectGoodEvening(await startSite({ database: connectMongo(mongo.directUri) }), ...evening);
  });
});

describe.skipIf(!hasServices)("when the sidecar is killed", () => {
  let cluster;
  let sidecar;
  let site;
  beforeAll(async () => {
    cluster = await startCluster({ LEASE_SECONDS: "2" });
    const { url } = await cluster.addWeb();
    sidecar = await cluster.addSidecar();
    site = { client: () => new Client(url) };
  });
  afterAll(() => cluster.close());

  test("a cash game goes on with the same cards and stacks, and what was asked meanwhile is done once", async () => {
    const table = await openTable(site, ["Bo", "Cy"]);
    const [, bo, cy] = table.players;
    await table.playTo(3);
    const sights = () => Promise.all(table.players.map(async (player) => (await player.view()).you.state));
    const [before, ledger] = [await sights(), await table.ledger()];
    await sidecar.kill("SIGKILL");
    await bo.post("/rebuy", { chips: 123 });
    await table.join("Di");
    sidecar = await cluster.addSidecar();
    await table.playUntil((view) => view.you.state.includes("/"));
    await cy.post("/leave");
    await table.playTo(5, checkOrFold);
    const hand = (await table.hands())[3];
    expect(hand.setup.stacks).toEqual(hand.setup.players.map((player) => ledger[player].stack));
    for (const [player, state] of before.entries()) {
      const hole = state.split(":")[4].replaceAll("|", "");
      expect((await table.hands(table.players[player]))[3].state).toContain(hole);
    }
    const after = await table.ledger();
    expect(after.map(({ boughtIn }) => boughtIn)).toEqual([1000, 1123, 1000, 1000]);
    expect([after[2].stack, sum(after.map(({ net }) => net))]).toEqual([0, 0]);
  });

  test("a tournament's level does not run on while there is none", async () => {
    const table = await openTable(site, ["Bo"], { format: "tournament", minutesPerLevel: 10 });
    const { blinds } = await table.playTo(1);
    await sidecar.kill("SIGKILL");
    const diedAt = Date.now();
    await expect.poll(async () => (await table.host.view()).blinds.next.running).toBe(false);
    const lostMs = Date.now() - diedAt;
    const { inMs: stopped } = (await table.host.view()).blinds.next;
    expect(stopped).toBeGreaterThanOrEqual(blinds.next.inMs);
    const restartedAt = Date.now();
    sidecar = await cluster.addSidecar();
    const resumed = await table.playUntil((view) => view.you.state.includes("/"));
    expect(lostMs).toBeGreaterThan(1000);
    expect(stopped - resumed.blinds.next.inMs).toBeLessThanOrEqual(Date.now() - restartedAt);
    expect((await table.playUntil(() => false, allIn)).status).toBe("finished");
  });
});
