import { expect, test } from "vitest";
import { ASLEEP } from "../../core/store/matches/document.ts";
import { findMatch } from "../../core/store/matches/queries.ts";
import { AGENT, bot, byState, GUEST, HOST } from "../support/api.ts";
import { startSite } from "../support/site.ts";

const ownerOf = async (site, { id }) => (await findMatch(site.store, id)).owner;
const asleep = (site, player) => expect.poll(() => ownerOf(site, player)).toBe(ASLEEP);

test("a match that sleeps shows no sign of it, and plays as it would have", async () => {
  const [site, calmSite] = await Promise.all([startSite({ sidecar: { sleepSeconds: 0.05 } }), startSite()]);
  const options = { seed: 11, hands: 20, seats: [HOST, bot("shark")] };
  const [player, calm] = await Promise.all([site.create(options), calmSite.create(options)]);
  await calm.play(byState);
  for (const hand of [0, 7, 15]) {
    await player.play(byState, (view) => view.handsPlayed >= hand);
    await asleep(site, player);
    const before = await player.view();
    expect(before).toMatchObject({ status: "playing", waitingFor: null });
    await player.act(before, byState(before));
    // The very next version is the action's: neither waking nor resuming makes one.
    expect((await player.view(before.version)).you.state).not.toBe(before.you.state);
  }
  await player.play(byState);
  expect(await player.log()).toBe(await calm.log());
});

test("falling asleep is no new version", async () => {
  const site = await startSite({ sidecar: { sleepSeconds: 1 } });
  const player = await site.create();
  const turn = await player.turn();
  await asleep(site, player);
  expect(await player.view()).toEqual(turn);
});

test("abandoned matches make way for newcomers, who make way for them in turn", async () => {
  const site = await startSite({ sidecar: { capacity: 1 } });
  const first = await site.create();
  await first.turn();
  const waiting = await site.create({ seats: [HOST, GUEST] });
  await asleep(site, first);
  expect((await (await site.create()).play()).status).toBe("finished");
  expect(await ownerOf(site, waiting)).toBe(ASLEEP);
  expect((await first.play()).status).toBe("finished");

  const guest = await site.client().enter(`/invitations/${waiting.invitations[0].code}`);
  const ends = await Promise.all([waiting.play(), guest.play()]);
  expect(ends.map(({ status }) => status)).toEqual(["finished", "finished"]);
});

test("an action that did not know that its match was asleep wakes it all the same", async () => {
  const site = await startSite({ sidecar: { sleepSeconds: 0.05 } });
  const player = await site.create();
  const { you } = await player.turn();
  await asleep(site, player);
  const job = { name: "act", match: player.id, seat: 0, state: you.state, action: "c" };
  await site.store.commands.insertOne({ _id: `${player.id}:act:late`, job, pending: true });
  expect((await player.until((view) => view.you.state !== you.state)).status).toBe("playing");
});

test("a table with a clock or an agent's port stays awake", async () => {
  const site = await startSite({ sidecar: { sleepSeconds: 0.05 } });
  const awake = [await site.create({ turnSeconds: 600 }), await site.create({ seats: [HOST, AGENT] })];
  await Promise.all([awake[0].turn(), awake[1].until((view) => view.seats[1].address)]);
  await asleep(site, await site.create());
  for (const player of awake) expect(await ownerOf(site, player)).toBe(site.sidecar.id);
});

test("a sleeping match can be left, and ends by itself once it has been idle too long", async () => {
  const site = await startSite({ sidecar: { sleepSeconds: 0.05 } });
  const players = [await site.create(), await site.create()];
  for (const player of players) await asleep(site, player);
  await players[0].post("/leave");
  expect((await players[0].ended()).status).toBe("aborted");
  await site.store.matches.updateOne({ _id: players[1].id }, { $set: { idleSince: new Date(0) } });
  await site.addSidecar();
  expect((await players[1].ended()).reason).toBe("The match was left idle for 1 hour.");
  expect(await site.store.matches.countDocuments({ idleSince: { $lt: new Date() } })).toBe(0);
});
