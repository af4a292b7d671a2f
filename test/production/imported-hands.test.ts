import { expect, onTestFinished, test } from "vitest";
import { connectMongo } from "../../core/store/drivers/mongodb/database.ts";
import { Importer, range, starsHands } from "../support/imports.ts";
import { profiled, startMongo } from "../support/mongodb.ts";
import { startSite } from "../support/site.ts";
import { mongodPath } from "../support/tools.ts";

test.skipIf(!mongodPath)(
  "on MongoDB, hands are imported, found and deleted, always by an index",
  async () => {
    const mongo = await startMongo();
    onTestFinished(mongo.close);
    const site = await startSite({ database: connectMongo(mongo.directUri) });
    // On a busy machine, the site starts before its indexes are built.
    for (const [name, count] of [
      ["imports", 4],
      ["importedHands", 3],
    ])
      await expect.poll(async () => (await mongo.database.collection(name).indexes()).length).toBe(count);
    const ann = new Importer(site);
    const operations = await profiled(mongo.database, async () => {
      const first = await ann.import({ "a.txt": starsHands(range(1, 120)) });
      const second = await ann.import({ "b.txt": starsHands(range(61, 140)) });
      expect(second.text).toContain("You won $1,295.00 over 140 hands");
      const [newest] = await ann.listed("?result=lost");
      expect((await ann.open(newest.replace("?", "/older?"))).text).toContain("PokerStars hand 137");
      await ann.submit(`/imports/${first.id}/delete`);
      await ann.settled();
      expect((await ann.open("/hands")).text).toContain("You won $740.00 over 80 hands");
    });
    const plans = operations.filter(({ ns }) => /\.import/.test(ns)).map(({ planSummary }) => planSummary);
    expect(plans.length).toBeGreaterThan(20);
    expect(plans).not.toContain("COLLSCAN");
  },
);
