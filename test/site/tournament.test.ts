import { expect, test, vi } from "vitest";
import { StoreUnavailableError } from "../../core/store/collection.ts";
import { LostTime } from "../../sidecar/lost-time.ts";
import { bot, HOST } from "../support/api.ts";
import { STAKES } from "../support/friends.ts";
import { allIn, checkOrFold, openTable } from "../support/house.ts";
import { startSite } from "../support/site.ts";

const format = "tournament";
/** In its second hand at a table of four, seat 1 beats seats 0 and 2. */
const SEED = 3;

test("blinds and antes rise by hands, and a tournament is played to its places", async () => {
  const site = await startSite();
  const stakes = { ...STAKES, ante: 2 };
  const table = await openTable(site, ["Bo", "Cy"], { format, stakes, handsPerLevel: 2 });
  expect((await table.playTo(1, checkOrFold)).blinds).toMatchObject({
    level: 1,
    bigBlind: 10,
    next: { smallBlind: 7, bigBlind: 15, ante: 3, inHands: 1 },
  });
  expect((await table.playTo(2, checkOrFold)).table.setup).toMatchObject({ bigBlind: 15, antes: [3, 3, 3] });
  expect((await site.client().request("POST", table.linkPath)).body.error.message).toContain("has begun");
  expect((await table.host.post("/rebuy")).status).toBe(409);
  expect((await table.playUntil(() => false, allIn)).status).toBe("finished");
  const standings = (await table.ledger()).toSorted((a, b) => a.place - b.place);
  expect(standings.map(({ place, stack }) => [place, stack])).toEqual([
    [1, 3000],
    [2, 0],
    [3, 0],
  ]);
});

test("two who go out in one hand are placed by their stacks at its start, and then watch on", async () => {
  const table = await openTable(await startSite(), ["Bo", "Cy", "Di"], { format, seed: SEED });
  const [ann, bo, cy, di] = table.players;
  // Ann folds her small blind to Bo, and so has the smallest stack.
  await table.playTo(1, checkOrFold);
  await table.playTo(2, (view, player) => (player === di ? checkOrFold : allIn)(view));
  expect(await table.ledger()).toMatchObject([
    { status: "out", place: 4 },
    { stack: 3000, place: null },
    { status: "out", place: 3 },
    { place: null },
  ]);
  const watched = await cy.view();
  expect([watched.table.hand, watched.you.state]).toEqual(["2::|", null]);
  await di.post("/leave");
  await table.playUntil(() => false);
  expect((await table.ledger()).map(({ place }) => place)).toEqual([4, 1, 3, 2]);
  for (const player of [ann, bo]) expect((await player.view()).status).toBe("finished");
});

test("someone who sits out of a tournament still pays the blinds, and stacks decide one that is cut short", async () => {
  const table = await openTable(await startSite(), ["Bo"], { format });
  await table.playTo(0);
  await table.players[1].post("/sit-out");
  const raise = ({ you }) => `r${you.legal.raise.min}`;
  await table.playTo(3, (view, player) => (player === table.host ? raise : checkOrFold)(view));
  await table.host.post("/end");
  await table.playUntil(() => false, raise);
  expect(await table.ledger()).toMatchObject([{ place: 1 }, { place: 2 }]);
  expect((await table.row("Bo")).net).toBeLessThanOrEqual(-30);
});

test("levels by minutes leave out the time of a pause, and of an outage of the store", async ({
  onTestFinished,
}) => {
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => vi.useRealTimers());
  const pass = (minutes) => vi.setSystemTime(Date.now() + minutes * 60_000);
  const site = await startSite({ sidecar: { leaseSeconds: 86_400, idleSeconds: 86_400 } });
  const table = await openTable(site, ["Bo"], { format, minutesPerLevel: 10 });
  const { host } = table;
  const minutesLeft = (view) => view.blinds.next.inMs / 60_000;
  // The clock's own checks of the store would take each jump in time for an outage.
  const storeWorks = vi.spyOn(LostTime.prototype, "isStoreWorking").mockResolvedValue(true);
  await table.playTo(0);
  pass(4);
  expect(minutesLeft(await host.view())).toBe(6);

  await host.post("/pause");
  await host.until((view) => !view.blinds.next.running);
  await table.playTo(1, checkOrFold);
  pass(30);
  await host.post("/pause", { paused: false });
  expect(minutesLeft(await table.playUntil(({ you }) => you.legal))).toBe(6);

  storeWorks.mockRestore();
  const ping = vi.spyOn(site.store, "ping");
  await expect.poll(() => ping.mock.settledResults.some(({ type }) => type === "fulfilled")).toBe(true);
  ping.mockRejectedValue(new StoreUnavailableError("No writes."));
  pass(30);
  expect((await table.playTo(2, checkOrFold)).table.setup.bigBlind).toBe(10);
  ping.mockRestore();
  expect(minutesLeft(await host.until((view) => view.blinds.level === 1))).toBeCloseTo(6, 0);

  vi.spyOn(LostTime.prototype, "isStoreWorking").mockResolvedValue(true);
  pass(7);
  const next = await table.playTo(3, checkOrFold);
  expect([next.table.setup.bigBlind, next.blinds.level, Math.round(minutesLeft(next))]).toEqual([15, 2, 9]);
});

test("bots play a tournament out once its only person has left", async () => {
  const site = await startSite();
  const seats = [HOST, bot("fold"), bot("fold")];
  const host = await site.client().enter("/matches", { format, stakes: STAKES, seats, minutesPerLevel: 5 });
  await host.turn();
  await host.post("/leave");
  expect((await host.ended()).status).toBe("finished");
  const { players } = (await host.get("/ledger")).body;
  expect([players[0].place, players.map(({ place }) => place).toSorted()]).toEqual([3, [1, 2, 3]]);
  const results = (await host.get("/results")).body.players;
  expect(results).toMatchObject(players.map(({ net }) => ({ total: net })));
  expect(results[0]).toMatchObject({ hands: 1, mbbPerHand: -500 });
});

test("a tournament needs two players, and forgets one who leaves before it starts", async () => {
  const table = await openTable(await startSite(), [], { format, start: false });
  expect((await table.host.post("/start")).body.error.message).toContain("at least two");
  await (await table.join("Bo")).post("/leave");
  await table.join("Cy");
  await table.host.post("/start");
  await table.playTo(0);
  expect((await table.ledger()).map(({ name, seat }) => [name, seat])).toEqual([
    ["Ann", 0],
    ["Cy", 1],
  ]);
});
