import { expect, test } from "vitest";
import { startSite } from "../support/site.ts";
import { Visitor } from "../support/visitor.ts";

async function linkOf(site) {
  const ann = new Visitor(site.url, (await site.create({ name: "Ann's match" })).token);
  return [ann, /\/handovers\/[\w-]+/.exec((await ann.submit("/handovers")).html)[0]];
}

test("a link carries a player to another browser once, and only when its button is pressed", async () => {
  const site = await startSite();
  const [ann, link] = await linkOf(site);
  const [phone, thief] = [new Visitor(site.url), new Visitor(site.url)];
  expect((await thief.open(link)).text).toContain("Use that player");
  expect(thief.token).not.toBe(ann.token);
  expect((await phone.submit(link)).text).toContain("Ann's match");
  expect((await thief.submit(link)).status).toBe(404);
  expect([phone.token, thief.token === ann.token]).toEqual([ann.token, false]);
});

test("a link runs out, and the store never holds its token", async () => {
  const site = await startSite();
  const [ann, link] = await linkOf(site);
  expect(JSON.stringify(await site.store.handovers.find({}).toArray())).not.toContain(ann.token);
  await site.store.handovers.updateMany({}, { $set: { expiresAt: new Date(0) } });
  expect((await new Visitor(site.url).submit(link)).status).toBe(404);
});
