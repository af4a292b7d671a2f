import { expect, test, vi } from "vitest";
import { StoreUnavailableError } from "../../core/store/collection.ts";
import {
  changeMatch,
  claimOf,
  findMatch,
  saveMatch,
  transferMatch,
} from "../../core/store/matches/queries.ts";
import { Lease } from "../../sidecar/lease.ts";
import { TurnClock } from "../../sidecar/table/hosted/turn-clock.ts";
import { Thinker } from "../../sidecar/threads/thinker.ts";
import { connectAgent, isListening } from "../support/agent.ts";
import { AGENT, bot, byState, GUEST, HOST } from "../support/api.ts";
import { startSite } from "../support/site.ts";
import { Visitor } from "../support/visitor.ts";

test("with no sidecar a match says that it waits for one, and starts when one comes", async () => {
  const site = await startSite({ sidecar: false });
  const player = await site.create();
  expect(await player.view()).toMatchObject({ status: "waiting", waitingFor: "sidecar" });
  expect((await new Visitor(site.url, player.token).open(`/matches/${player.id}`)).text).toContain(
    "Waiting for a sidecar",
  );
  await site.addSidecar();
  expect((await player.play()).status).toBe("finished");
});

test("sidecars share matches up to their capacity, and one beyond it waits, and says so, if none can sleep", async () => {
  const site = await startSite({ sidecar: { capacity: 2 } });
  const second = await site.addSidecar({ capacity: 2 });
  const players = await Promise.all([1, 2, 3, 4].map(() => site.create({ turnSeconds: 600 })));
  await Promise.all(players.map((player) => player.turn()));
  for (const { id } of [site.sidecar, second])
    expect(await site.store.matches.countDocuments({ owner: id })).toBe(2);
  const late = await site.create();
  await expect.poll(async () => (await late.view()).waitingFor).toBe("capacity");
  await players[0].play();
  expect((await late.play()).status).toBe("finished");
});

test("a match that is handed from sidecar to sidecar plays as it would have, an adapting bot's memory included", async () => {
  const site = await startSite();
  const options = { seed: 11, hands: 30, seats: [HOST, bot("shark")] };
  const calm = await site.create(options);
  await calm.play(byState);
  const moved = await site.create(options);
  let { sidecar } = site;
  for (const hand of [3, 14, 25]) {
    await moved.play(byState, (view) => view.handsPlayed >= hand);
    await sidecar.stop();
    sidecar = await site.addSidecar();
  }
  await moved.play(byState);
  expect(await moved.log()).toBe(await calm.log());
});

test("a secret deal resumes with the same cards, and its old owner's claim is void", async () => {
  const site = await startSite();
  const player = await site.create();
  const before = await player.turn();
  const old = await findMatch(site.store, player.id);
  await site.sidecar.stop();
  await site.addSidecar();
  await player.act(before, "c");
  const hole = before.you.state.split(":")[4];
  expect((await player.turn()).you.state).toContain(`:cc/:${hole}/`);
  expect(await saveMatch(site.store, claimOf(old), old.saves + 99, { $set: { handsPlayed: 99 } })).toBe(
    false,
  );
});

test("a save that arrives after a later one changes nothing", async () => {
  const site = await startSite();
  const player = await site.create();
  await player.act(await player.turn(), "c");
  await player.turn();
  const match = await findMatch(site.store, player.id);
  expect(await saveMatch(site.store, claimOf(match), match.saves - 1, { $set: { table: null } })).toBe(false);
});

test("a save under an earlier claim changes nothing, even if the same sidecar owns the match again", async () => {
  const site = await startSite({ sidecar: false });
  const { id } = await site.create();
  const first = await transferMatch(site.store, claimOf(await findMatch(site.store, id)), "a");
  const second = await transferMatch(site.store, claimOf(first), "a");
  const save = (match) => saveMatch(site.store, claimOf(match), 1, { $set: { handsPlayed: match.epoch } });
  expect([await save(second), await save(first)]).toEqual([true, false]);
  expect((await findMatch(site.store, id)).handsPlayed).toBe(second.epoch);
});

test("a turn that runs out in an outage is not played, and has the lost time back afterwards", async () => {
  const site = await startSite();
  const player = await site.create({ turnSeconds: 600, seats: [bot("call"), HOST] });
  const turn = await player.turn();
  await site.sidecar.stop();
  // The shortest clock that the site offers would make this a long test.
  await changeMatch(site.store, { _id: player.id }, { $set: { turnSeconds: 0.2 } });
  const ping = vi.spyOn(site.store, "ping").mockRejectedValue(new StoreUnavailableError("No writes."));
  await site.addSidecar();
  const { table } = await player.until((view) => view.table.deadline < turn.table.deadline);
  await expect.poll(() => ping.mock.calls.length > 2 && Date.now() > table.deadline).toBe(true);
  const waiting = await player.view();
  expect(waiting.you.state).toBe(turn.you.state);
  ping.mockRestore();
  const later = await player.until((view) => view.table.deadline !== table.deadline);
  expect(later.you.state).toBe(turn.you.state);
  expect(later.table.deadline).toBeGreaterThan(table.deadline + 4000);
  expect((await player.until((view) => view.you.state !== turn.you.state)).handsPlayed).toBe(1);
});

test("a match left idle ends with that reason", async () => {
  const player = await (await startSite({ sidecar: { idleSeconds: 1 } })).create();
  expect(await player.ended()).toMatchObject({
    status: "aborted",
    reason: "The match was left idle for 1 second.",
  });
});

test("however matches end, they leave no socket, port, timer or pending command", async () => {
  const site = await startSite();
  // The API's own connections stay open, and there are as many of them as requests ran at once.
  const held = () => {
    const port = Number(new URL(site.url).port);
    const sockets = process
      ._getActiveHandles()
      .filter((handle) => handle.remotePort && ![handle.localPort, handle.remotePort].includes(port));
    const others = process.getActiveResourcesInfo().filter((kind) => /ServerWrap|Timeout|Process/.test(kind));
    return sockets.length + others.length;
  };
  const before = held();
  const waiting = await site.create({ game: "kuhn.limit.3p", seats: [HOST, GUEST, AGENT] });
  const clocked = await site.create({ turnSeconds: 600 });
  const dropped = await site.create({ seats: [HOST, AGENT] });
  const addresses = [
    (await waiting.until((view) => view.seats[2].address)).seats[2].address,
    (await dropped.until((view) => view.seats[1].address)).seats[1].address,
  ];
  const agent = connectAgent(addresses[1]);
  await Promise.all([clocked.turn(), dropped.turn(), (await site.create()).play()]);
  expect(held()).toBeGreaterThan(before);
  agent.socket.destroy();
  await Promise.all([waiting.post("/leave"), clocked.post("/leave")]);
  await Promise.all([waiting, clocked, dropped].map((player) => player.ended()));
  for (const address of addresses) expect(await isListening(address)).toBe(false);
  await expect.poll(() => site.store.commands.countDocuments({ pending: true })).toBe(0);
  while (held() > before) await new Promise(setImmediate);
});

test("a match whose sidecar has gone says that it waits for one", async () => {
  const site = await startSite();
  const player = await site.create();
  await player.turn();
  await site.sidecar.stop();
  await expect.poll(async () => (await player.view()).waitingFor).toBe("sidecar");
  expect((await new Visitor(site.url, player.token).open(`/matches/${player.id}`)).text).toContain(
    "Waiting for a sidecar",
  );
});

test("the turn clock of a sidecar that has lost its match acts for nobody", async () => {
  const site = await startSite();
  const { start } = TurnClock.prototype;
  // The clock is held until the match is lost, however long that takes.
  const held = vi.spyOn(TurnClock.prototype, "start").mockImplementationOnce(() => {});
  const player = await site.create({ turnSeconds: 1 });
  await player.turn();
  const { owner } = await transferMatch(
    site.store,
    claimOf(await findMatch(site.store, player.id)),
    "another",
  );
  await site.store.sidecars.insertOne({ _id: owner, expiresAt: new Date(Date.now() + 60_000), bots: [] });
  start.apply(held.mock.contexts[0], held.mock.calls[0]);
  await expect.poll(() => site.notes.join()).toContain("Let a match go");
  expect(await site.store.commands.countDocuments({ "job.name": "act" })).toBe(0);
});

test("a sidecar whose own lease has lapsed gives the others time to renew theirs", async ({
  onTestFinished,
}) => {
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => vi.useRealTimers());
  const { store } = await startSite({ sidecar: false });
  const lease = new Lease({
    store,
    thinker: { saturated: false },
    strain: { isCautious: false },
    settings: { leaseSeconds: 8, capacity: 1, bots: [] },
  });
  const mayTakeOverAfter = async (seconds) => {
    vi.setSystemTime(Date.now() + seconds * 1000);
    await lease.renew(0);
    return lease.mayTakeOver;
  };
  for (const [seconds, may] of [
    [0, true],
    [9, false],
    [5, false],
    [5, true],
  ])
    expect(await mayTakeOverAfter(seconds)).toBe(may);
});

test("leaving does not wait for a bot that is still thinking", async () => {
  vi.spyOn(Thinker.prototype, "seat").mockResolvedValueOnce({
    decide: () => new Promise(() => {}),
  });
  const player = await (await startSite()).create();
  await player.until((view) => view.status === "playing");
  await player.post("/leave");
  expect((await player.ended()).status).toBe("aborted");
});
