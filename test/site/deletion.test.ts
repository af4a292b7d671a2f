import { expect, test } from "vitest";
import { deleteMatch } from "../../core/store/matches/delete.ts";
import { bot, GUEST, HOST } from "../support/api.ts";
import { startSite } from "../support/site.ts";
import { Visitor } from "../support/visitor.ts";

const remove = (client) => client.request("DELETE", `/matches/${client.id}`);
const ownIds = async (client) => (await client.request("GET", "/matches")).body.own.map(({ id }) => id);

/** Every lasting document, as text. */
async function everything({ store }) {
  const names = ["matches", "hands", "results", "players", "uploads", "deletions"];
  return JSON.stringify((await Promise.all(names.map((name) => store[name].find({}).toArray()))).flat());
}

async function annAndBob(site, options = {}) {
  const ann = await site.create({ seats: [{ ...HOST, name: "Ann" }, GUEST], ...options });
  const bob = await site.client().enter(`/invitations/${ann.invitations[0].code}`, { name: "Bob" });
  return { ann, bob };
}

test("a deleted match goes with its hands and results, and other matches stay whole", async () => {
  const site = await startSite();
  const player = await site.create({ game: "kuhn.limit.2p", hands: 450, seats: [bot("call"), bot("raise")] });
  const kept = await site.create();
  await Promise.all([player.ended(), kept.play()]);
  const log = await kept.log();
  expect(await remove(player)).toEqual({ status: 204, body: "" });
  expect([(await player.get()).status, (await remove(player)).status, await ownIds(player)]).toEqual([
    404,
    404,
    [],
  ]);
  await expect.poll(() => everything(site)).not.toContain(player.id);
  expect(await kept.log()).toBe(log);
});

test("only someone who takes part can delete a match", async () => {
  const site = await startSite();
  const host = await site.create({ spectators: "link" });
  const stranger = await site.create();
  for (const token of [stranger.token, undefined]) {
    expect((await remove(site.client({ id: host.id, token }))).status).toBe(403);
    await new Visitor(site.url, token).submit(`/matches/${host.id}/delete`);
  }
  expect((await site.client().request("DELETE", "/me")).status).toBe(403);
  expect((await host.play()).status).toBe("finished");
});

test("the other player keeps a match, without the name, until they delete it too", async () => {
  const site = await startSite();
  const { ann, bob } = await annAndBob(site);
  const { moveUrl } = (await ann.view()).you;
  await Promise.all([ann.play(), bob.play()]);
  const log = await bob.log();
  await remove(ann);
  expect([(await ann.get()).status, await ownIds(ann), await ownIds(bob)]).toEqual([403, [], [bob.id]]);
  expect(await bob.log()).toBe(log.replaceAll("Ann", "Former_player"));
  expect((await site.client().request("POST", `/moves/${moveUrl.split("/").at(-1)}`)).status).toBe(404);
  expect((await new Visitor(site.url, bob.token).open(`/matches/${bob.id}/result`)).text).toContain(
    "Former player",
  );
  await remove(bob);
  await expect.poll(() => everything(site)).toBe("[]");
});

test("two players who delete a match at the same moment leave nothing of it", async () => {
  const site = await startSite();
  const { ann, bob } = await annAndBob(site);
  await Promise.all([ann.play(), bob.play()]);
  expect((await Promise.all([remove(ann), remove(bob)])).map(({ status }) => status)).toEqual([204, 204]);
  await expect.poll(() => everything(site)).toBe("[]");
});

test("deleting a match that is in play ends it for the others", async () => {
  const site = await startSite();
  const { ann, bob } = await annAndBob(site);
  await ann.until((view) => view.status === "playing");
  const ended = ann.ended();
  expect((await remove(bob)).status).toBe(204);
  expect(await ended).toMatchObject({ status: "aborted", reason: "A player left, and deleted the match." });
});

test("deleting all of a person's data leaves their name and id nowhere, not even in a reason or a rematch", async () => {
  const site = await startSite();
  const { ann, bob } = await annAndBob(site);
  await ann.until((view) => view.status === "playing");
  await ann.post("/leave");
  await bob.ended();
  await bob.post("/rematch");
  const { host: annId } = await site.store.matches.findOne({ _id: bob.id });
  await new Visitor(site.url, ann.token).submit("/play");
  await site.store.players.insertOne({ _id: annId, name: "Ann" });
  expect((await ann.request("DELETE", "/me")).status).toBe(204);
  const left = await everything(site);
  expect(left).not.toMatch(/"Ann\b/);
  expect(left).not.toContain(annId);
  expect(await site.store.matches.countDocuments({})).toBe(2);
  expect((await bob.view()).reason).toBe("Former player left the match.");
});

test("the pages ask first, say what has been deleted, and take a second click", async () => {
  const site = await startSite();
  const { ann, bob } = await annAndBob(site, { name: "Friday" });
  const browser = new Visitor(site.url, ann.token);
  const path = `/matches/${ann.id}/delete`;
  expect((await browser.open("/me")).html).toContain(`href="${path}"`);
  expect((await browser.open(path)).text).toContain(
    "ends for everyone, and leaves your list and your record. The others",
  );
  for (const _ of [1, 2])
    expect((await browser.submit(path)).text).toMatch(/The match has been deleted(?!.*Friday)/);
  const other = new Visitor(site.url, bob.token);
  expect((await other.open(path)).text).toContain("Its hands and results are erased.");
  expect((await other.open("/me/delete")).text).toContain("Delete all your data?");
  expect((await other.submit("/me/delete")).text).toContain("All your data has been deleted.");
  await expect.poll(() => everything(site)).toBe("[]");
});

test("a deletion that was cut short is finished by the next sidecar", async () => {
  const site = await startSite();
  const player = await site.create();
  await player.play();
  await site.sidecar.stop();
  await deleteMatch(site.store, player.id, AbortSignal.abort());
  expect([(await player.get()).status, await site.store.hands.countDocuments({})]).toEqual([404, 3]);
  await site.addSidecar();
  await expect.poll(() => everything(site)).toBe("[]");
});

test("a reason loses its leaver's name, whatever the name and the release, and any other reason stays whole", async () => {
  const site = await startSite();
  /** What the guest is told once the host has deleted the match. `stored` makes it as an earlier release had it. */
  async function reasonAfter(name, { leaver = null, stored = null, storedAfter = null } = {}) {
    const host = await site.create({ seats: [{ ...HOST, name }, GUEST] });
    const guest = await site.client().enter(`/invitations/${host.invitations[0].code}`, { name: "Ann Lee" });
    await guest.until(({ table }) => table);
    if (leaver) await { host, guest }[leaver].post("/leave").then(() => guest.ended());
    if (stored) await site.store.matches.updateOne({ _id: host.id }, stored);
    await host.request("DELETE", `/matches/${host.id}`);
    if (storedAfter) await site.store.matches.updateOne({ _id: host.id }, storedAfter);
    return (await guest.view()).reason;
  }
  const release10 = { $unset: { leaver: true } };
  const garbled = { $set: { reason: "Former player player left, and deleted the match." } };
  expect([
    await reasonAfter("A"),
    await reasonAfter("Zoe", { leaver: "host" }),
    await reasonAfter("Zoe", { leaver: "host", stored: release10 }),
    await reasonAfter("A", { storedAfter: garbled }),
  ]).toEqual(Array(4).fill("Former player left the match."));
  expect(await everything(site)).not.toContain("Zoe ");
  expect([
    await reasonAfter("Ann", { leaver: "guest" }),
    await reasonAfter("Ann", { leaver: "guest", stored: release10 }),
    await reasonAfter("The", {
      leaver: "guest",
      stored: { ...release10, $set: { reason: "The sidecar failed." } },
    }),
  ]).toEqual(["Ann Lee left the match.", "Ann Lee left the match.", "The sidecar failed."]);
});
