import { expect, test } from "vitest";
import { prune } from "../../core/store/matches/delete.ts";
import { MemoryQueue } from "../../sidecar/queue/memory.ts";
import { startSite } from "../support/site.ts";

const daysAgo = (days) => new Date(Date.now() - days * 86_400_000);
const idsIn = async (collection) =>
  new Set((await collection.find({}).toArray()).map(({ _id, match }) => match ?? _id));

/** Three matches from 40 days ago: one that ended then, one that ended 20 days ago, and one that is still open. */
async function siteWithHistory() {
  const site = await startSite();
  const [old, recent, open] = await Promise.all([site.create(), site.create(), site.create()]);
  await Promise.all([old.play(), recent.play(), open.turn()]);
  await site.sidecar.stop();
  await site.store.matches.updateMany({}, { $set: { createdAt: daysAgo(40), activeAt: daysAgo(40) } });
  await site.store.matches.updateOne({ _id: recent.id }, { $set: { activeAt: daysAgo(20) } });
  return { site, store: site.store, old, recent, open };
}

test("pruning deletes old matches that have ended, with their hands and results, and orphaned uploads", async () => {
  const { store, recent, open } = await siteWithHistory();
  await store.uploads.insertMany([
    { _id: "orphan", savedAt: daysAgo(1) },
    { _id: "orphan of the first release" },
    { _id: recent.id, savedAt: daysAgo(20) },
    { _id: open.id, savedAt: daysAgo(40) },
    { _id: "about to get its match", savedAt: new Date() },
  ]);
  expect(await prune(store, 30)).toEqual({ matches: 1, hands: 3, imports: 0, uploads: 3 });
  expect(await Promise.all([store.matches, store.hands, store.results, store.uploads].map(idsIn))).toEqual([
    new Set([recent.id, open.id]),
    new Set([recent.id]),
    new Set([recent.id]),
    new Set([open.id, "about to get its match"]),
  ]);
});

test("a sidecar prunes only if it has a retention setting", async () => {
  const { site, store, recent, open } = await siteWithHistory();
  await store.deletions.insertOne({ _id: "shows when the cleanup has run" });
  const keeping = await site.addSidecar({ idleSeconds: 1e9 });
  await expect.poll(() => store.deletions.countDocuments({})).toBe(0);
  await keeping.stop();
  expect(await store.matches.countDocuments({})).toBe(3);
  await site.addSidecar({ idleSeconds: 1e9, retentionDays: 30 });
  await expect.poll(() => idsIn(store.matches)).toEqual(new Set([recent.id, open.id]));
});

test("a sidecar clears a dead sidecar's jobs, and nobody else's", async () => {
  const queue = new MemoryQueue();
  const site = await startSite({ queue, sidecar: false });
  const lease = (_id, days) => site.store.sidecars.insertOne({ _id, expiresAt: daysAgo(days), bots: [] });
  await Promise.all([lease("alive", -1), lease("dead", 1)]);
  const kept = ["acpc-poker.act.alive", "acpc-poker.start", "another.act.dead"];
  for (const tube of [...kept, "acpc-poker.act.dead", "acpc-poker.analyse.forgotten"])
    await queue.put(tube, "{}", { priority: 1, timeToRun: 60, delay: 600 });
  await site.addSidecar();
  const withJobs = async () =>
    (await queue.counts()).filter(({ delayed }) => delayed > 0).map(({ tube }) => tube);
  await expect.poll(withJobs).toEqual(kept);
});
