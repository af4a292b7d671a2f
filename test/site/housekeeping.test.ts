import { expect, test } from "vitest";
import { saveSidecar } from "../../core/store/sidecars.ts";
import { startSite } from "../support/site.ts";

test("a sidecar that has been gone for over an hour is forgotten, and one that went lately is not", async () => {
  const site = await startSite({ sidecar: false });
  for (const minutes of [50, 70]) {
    const expiresAt = new Date(Date.now() - minutes * 60_000);
    const record = { hostname: "old", pid: 1, capacity: 1, matches: 0, bots: [], startedAt: expiresAt };
    await saveSidecar(site.store, { _id: `gone-${minutes}`, ...record, expiresAt });
  }
  const { id } = await site.addSidecar();
  const known = async () => new Set((await site.store.sidecars.find({}).toArray()).map(({ _id }) => _id));
  await expect.poll(known).toEqual(new Set([id, "gone-50"]));
});
