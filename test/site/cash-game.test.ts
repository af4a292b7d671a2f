import { expect, test } from "vitest";
import { parseGame } from "../../core/poker/notation/definition.ts";
import { copyStore } from "../../core/store/copy.ts";
import { checkFormat } from "../../core/store/format.ts";
import { AGENT, bot, GUEST, HOST } from "../support/api.ts";
import { STAKES } from "../support/friends.ts";
import { allIn, checkOrFold, openTable, sum } from "../support/house.ts";
import { analysed, startSite } from "../support/site.ts";

const withKey = (player, path, key, body = {}) =>
  fetch(`${player.url}/api${path}`, {
    method: "POST",
    headers: { Authorization: `Bearer ${player.token}`, "Idempotency-Key": key },
    body: JSON.stringify(body),
  });

test("stacks carry over, and the host ends the game after the hand in play", async () => {
  const table = await openTable(await startSite(), ["Bo", "Cy"]);
  expect(await table.playTo(0)).toMatchObject({
    format: "cash",
    hands: null,
    table: {
      setup: {
        seats: [0, 1, 2],
        stacks: [1000, 1000, 1000],
        blinds: [5, 10, 0],
        antes: [0, 0, 0],
        button: 2,
        bigBlind: 10,
        bigBlindSeat: 1,
      },
    },
  });
  const second = await table.playTo(1, checkOrFold);
  expect(second.seats.map(({ stack }) => stack)).toEqual([995, 1005, 1000, 0, 0, 0]);
  expect(second.table.setup).toMatchObject({ seats: [1, 2, 0], stacks: [1005, 1000, 995] });
  expect((await table.players[1].post("/end")).status).toBe(403);
  expect((await table.host.post("/end")).status).toBe(202);
  await table.host.until((view) => view.ending);
  const end = await table.playUntil(() => false, checkOrFold);
  expect(end.status).toBe("finished");
  const hands = await table.hands();
  expect(hands.slice(0, 2).map(({ payoffs }) => payoffs)).toEqual([
    [-5, 5, 0],
    [-5, 5, 0],
  ]);
  expect(hands).toHaveLength(2);
  expect(await table.ledger()).toMatchObject([
    { name: "Ann", boughtIn: 1000, cashedOut: 0, stack: 995, net: -5, place: null },
    { name: "Bo", net: 0 },
    { name: "Cy", net: 5 },
  ]);
});

test("someone who leaves in a big pot loses their part of it, and the others play on", async () => {
  const table = await openTable(await startSite(), ["Bo", "Cy"]);
  const cy = table.players[2];
  await cy.act(await cy.turn(), "r400");
  await table.playUntil((view) => view.table.hand.includes("/"));
  await cy.post("/leave");
  const next = await table.playTo(1);
  expect(next.table.setup.seats.toSorted()).toEqual([0, 1]);
  expect(await table.row("Cy")).toMatchObject({ cashedOut: 600, stack: 0, net: -400, status: "left" });
  expect(sum((await table.ledger()).map(({ net }) => net))).toBe(0);
  await table.players[1].post("/leave");
  expect(await table.playTo(2)).toMatchObject({ status: "playing", waitingFor: "players" });
  await cy.enter(table.linkPath);
  await table.playUntil((view) => view.you.legal);
  expect(await table.row("Cy")).toMatchObject({ boughtIn: 2000, cashedOut: 600, stack: 1000 });
});

test("a late friend takes an empty seat, and sees no hidden card of an earlier hand", async () => {
  const table = await openTable(await startSite(), ["Bo"], { foldedCards: "shown" });
  await table.playTo(1, checkOrFold);
  const cy = await table.join("Cy");
  await table.playUntil((view) => view.table.setup.seats.includes(2), checkOrFold);
  await table.host.post("/end");
  await table.playUntil(() => false, checkOrFold);
  expect((await table.hands(cy))[0]).toMatchObject({ state: "0:f:|", payoff: null });
  const cardsInFirstHand = async (player) =>
    (await player.get("/csv")).body.match(/^0,.*/gm).map((row) => row.split(",")[4].length / 2);
  expect([await cardsInFirstHand(cy), await cardsInFirstHand(table.host)]).toEqual([
    [0, 0],
    [2, 2],
  ]);
});

test("a player who is broke is not dealt in until they rebuy, and a repeated rebuy buys once", async () => {
  const table = await openTable(await startSite(), ["Bo"], { seed: 1 });
  await table.playUntil((view) => view.waitingFor === "players" && view.handsPlayed > 0, allIn);
  const { player, name } = (await table.ledger()).find(({ status }) => status === "broke");
  const broke = table.players[player];
  const rebuy = (key, body) => withKey(broke, `/matches/${broke.id}/rebuy`, key, body);
  const answers = await Promise.all([rebuy("a", { chips: 300 }), rebuy("a", { chips: 300 })]);
  expect(answers.map(({ status }) => status)).toEqual([202, 202]);
  const turn = await table.playUntil((view) => view.you.legal);
  expect(turn.table.setup.stacks.toSorted()).toEqual([2000, 300]);
  // Chips that are bought during a hand arrive after it.
  await rebuy("b");
  expect(await table.row(name)).toMatchObject({ boughtIn: 1300, stack: 300, rebuying: true });
  await table.playTo(turn.handsPlayed + 1, checkOrFold);
  expect(await table.row(name)).toMatchObject({ stack: 1000, rebuying: false });
  for (const chips of [0, -5, 1.5, "9", 1001]) expect((await rebuy("c", { chips })).status).toBe(400);
});

test("sitting out costs no blinds, and does not dodge the big one", async () => {
  const table = await openTable(await startSite(), ["Bo", "Cy", "Di"]);
  const cy = table.players[2];
  await table.playTo(0);
  await cy.post("/sit-out");
  await table.playTo(1, checkOrFold);
  await cy.post("/sit-out", { out: false });
  expect(await table.row("Cy")).toMatchObject({ stack: 1000, status: "waiting-for-big-blind" });
  await table.playTo(5, checkOrFold);
  const setups = (await table.hands()).map(({ setup }) => setup);
  expect(setups.map(({ bigBlindSeat }) => bigBlindSeat)).toEqual([1, 3, 0, 1, 2]);
  expect(setups.map(({ seats }) => seats.includes(2))).toEqual([true, false, false, false, true]);
});

test("the host pauses, changes the blinds, seats and removes players, and hands over", async () => {
  const table = await openTable(await startSite(), ["Bo", "Cy"], { spectators: "link" });
  const [ann, bo, cy] = table.players;
  await table.playTo(0);
  const controls = {
    "/pause": {},
    "/blinds": { smallBlind: 10, bigBlind: 20, ante: 2 },
    "/bots": { bot: "call" },
  };
  for (const [path, body] of Object.entries(controls))
    expect([(await bo.post(path, body)).status, (await ann.post(path, body)).status]).toEqual([403, 202]);
  expect((await ann.request("DELETE", `/matches/${ann.id}/seats/2`)).status).toBe(204);
  expect(await table.playTo(1)).toMatchObject({ paused: true, handsPlayed: 1 });
  expect((await cy.request("POST", table.linkPath)).body.error.message).toContain("removed you");
  expect([(await cy.post("/sit")).status, (await cy.view()).link]).toEqual([409, null]);
  await ann.post("/host", { seat: 1 });
  expect((await ann.post("/pause", { paused: false })).status).toBe(403);
  await bo.post("/pause", { paused: false });
  const view = await table.playUntil(({ you }) => you.legal);
  expect(view.table.setup).toMatchObject({ bigBlind: 20, antes: [2, 2, 2] });
  expect(view.seats.map(({ kind, present }) => present && kind).slice(0, 4)).toEqual([
    "guest",
    "host",
    false,
    "bot",
  ]);
  await bo.post("/leave");
  expect((await ann.post("/end")).status).toBe(202);
  expect((await table.playUntil(() => false)).status).toBe("finished");
});

test("a beaten hand is mucked, and is seen only if its owner shows it", async () => {
  const table = await openTable(await startSite(), ["Bo", "Cy"], { seed: 3, spectators: "link" });
  await table.playTo(0);
  const cardsIn = (state) => state.split(":").at(-1).split("/")[0].split("|");
  let hand;
  for (let count = 1; !hand?.mucked.length; count++) {
    await table.playTo(count);
    hand = (await table.hands()).at(-1);
  }
  const { number, mucked, setup } = hand;
  const owner = table.players[setup.seats[mucked[0]]];
  const other = table.players.find((player) => player !== owner);
  const seenBy = async (player) => cardsIn((await table.hands(player))[number].state)[mucked[0]];
  expect(await seenBy(other)).toBe("");
  expect((await owner.post("/show", { hand: number })).status).toBe(202);
  expect(await seenBy(owner)).toHaveLength(4);
  expect(await seenBy(other)).toBe(await seenBy(owner));
  await table.playTo(number + 5);
  expect(await seenBy(other)).toHaveLength(4);
  expect((await other.post("/show", { hand: number })).status).toBe(409);
});

test("the ledger downloads as CSV, in which a name stays text", async () => {
  const table = await openTable(await startSite(), ["=1+1"]);
  await table.playTo(1, checkOrFold);
  expect((await table.host.get("/ledger.csv")).body.split("\r\n")).toEqual([
    "player,bought_in,cashed_out,stack,net,place",
    "Ann,1000,0,1005,5,",
    "'=1+1,1000,0,995,-5,",
    "",
  ]);
});

test("bots have names of their own, and a table of them starts at once", async () => {
  const site = await startSite();
  const seats = [HOST, bot("shark"), bot("shark"), bot("call")];
  const host = await site.client().enter("/matches", { format: "cash", stakes: STAKES, seats });
  const view = await host.play(checkOrFold, ({ handsPlayed }) => handsPlayed >= 3);
  const names = view.seats.slice(1).map(({ name }) => name);
  expect(new Set(names).size).toBe(3);
  expect(names.join()).not.toMatch(/shark|call|\d/);
  await host.post("/leave");
  expect((await host.ended()).status).toBe("finished");
});

test.for([
  [{ stakes: undefined }, "stakes"],
  [{ stakes: { ...STAKES, ante: 11 } }, "at most the big blind"],
  [{ format: "freeroll" }, '"match", "cash" or "tournament"'],
  [{ handsPerLevel: 5 }, "Only a tournament has levels"],
  [{ format: "tournament", handsPerLevel: 5, minutesPerLevel: 5 }, "not both"],
  [{ game: "kuhn.limit.2p" }, "not both"],
  [{ seats: [HOST, AGENT] }, "An agent speaks the ACPC protocol"],
  [{ seats: [HOST, bot("equilibrium")] }, "seats.1.bot"],
])("a table with %j is refused", async ([change, message]) => {
  const site = await startSite({ sidecar: false });
  const request = { format: "cash", stakes: STAKES, seats: [HOST, GUEST], ...change };
  const { status, body } = await site.client().request("POST", "/matches", request);
  expect([status, body.error.message]).toEqual([400, expect.stringContaining(message)]);
});

test("a sleeping table wakes for a newcomer, and a player who deletes their data leaves the others playing", async () => {
  const site = await startSite({ sidecar: { sleepSeconds: 0 } });
  const table = await openTable(site, []);
  const { host } = table;
  await expect.poll(async () => (await site.store.matches.findOne({ _id: host.id })).owner).toBe("asleep");
  const [bo] = [await table.join("Bo"), await table.join("Cy")];
  await table.playTo(1);
  expect((await host.request("DELETE", "/me")).status).toBe(204);
  expect(await bo.view()).toMatchObject({ status: "playing", hostHasGone: true });
  expect((await bo.get("/ledger")).body.players[0]).toMatchObject({ name: "Former player", status: "left" });
});

test("results have a row for each row of the ledger, count each hand in its own big blind, and use no hidden card", async () => {
  const site = await startSite();
  const table = await openTable(site, ["Bo"]);
  const results = async () => (await table.host.get("/results")).body.players;
  await table.playTo(1, checkOrFold);
  expect(await results()).toMatchObject([
    { name: "Ann", total: 5, mbbPerHand: 500 },
    { name: "Bo", total: -5 },
  ]);
  await table.players[1].post("/leave");
  await table.join("Cy");
  await table.host.post("/blinds", { smallBlind: 50, bigBlind: 100 });
  await table.playTo(4);
  await table.host.post("/end");
  await table.playUntil(() => false);
  await analysed(site, table.host.id);
  const hands = await table.hands();
  const rateOf = (player) => {
    const own = hands.filter(({ setup }) => setup.players.includes(player));
    const won = own.map(({ setup, payoffs }) => payoffs[setup.players.indexOf(player)] / setup.bigBlind);
    return expect.closeTo((1000 * sum(won)) / own.length);
  };
  expect(new Set(hands.map(({ setup }) => setup.bigBlind))).toEqual(new Set([10, 100]));
  const players = await results();
  expect(players).toMatchObject(
    (await table.ledger()).map(({ name, net, player }) => ({ name, total: net, mbbPerHand: rateOf(player) })),
  );
  for (const { luckAdjusted } of players) expect(luckAdjusted).toMatchObject({ estimator: "all-in" });
});

test("a rematch has the same terms, and its link seats the others", async () => {
  const table = await openTable(await startSite(), ["Bo"], { stakes: { ...STAKES, ante: 1 } });
  const [ann, bo] = table.players;
  await ann.post("/bots", { bot: "call" });
  await ann.post("/end");
  await table.playUntil(() => false);
  const { id } = (await bo.post("/rematch")).body;
  expect((await ann.post("/rematch")).body.id).toBe(id);
  const view = await Object.assign(ann, { id }).view();
  expect(view).toMatchObject({ format: "cash", stakes: { ante: 1 }, foldedCards: "private" });
  expect(view.seats.slice(0, 3)).toMatchObject([
    { name: "Ann" },
    { name: "Bo", kind: "host" },
    { bot: "call" },
  ]);
});

test("the first such table raises the store's format, and so does a copy of the store", async () => {
  const [site, other] = [await startSite({ sidecar: false }), await startSite({ sidecar: false })];
  await site.create();
  expect(await checkFormat(site.store)).toBe(1);
  const { host } = await openTable(site, ["Bo"]);
  await copyStore(site.store, other.store);
  expect([await checkFormat(site.store), await checkFormat(other.store)]).toEqual([2, 2]);
  const view = await other.client({ id: host.id, token: host.token }).view();
  const stored = ({ store }) => store.matches.findOne({ _id: host.id });
  expect(await stored(other)).toEqual(await stored(site));
  expect(parseGame(view.gameDefinition).game.players).toBe(6);
});
