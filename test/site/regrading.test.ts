// Reviews that release 1.1 stored, and goes on storing while it runs beside this release.
import { readFileSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { connectMongo } from "../../core/store/drivers/mongodb/database.ts";
import { handId } from "../../core/store/hands/document.ts";
import { bot, HOST } from "../support/api.ts";
import { startMongo } from "../support/mongodb.ts";
import { startSite } from "../support/site.ts";
import { Visitor } from "../support/visitor.ts";

const fixture = (path) => readFileSync(new URL(`../fixtures/${path}`, import.meta.url), "utf8");
const LOG = fixture("logs/coach-value-bets.log");
/** What release 1.1 stored when it reviewed that log: the sums, and each hand's advice. */
const OLD = JSON.parse(fixture("release-1.1/review.json"));
/** Aces bet a third of the pot, which release 1.1 calls a blunder. */
const VALUE_BET = "hands/1?step=5";
const NEW_COUNTS =
  /Bo's .*Fine 6 Inaccuracy 2 Mistake 0 Blunder 0.*Ann's .*Fine 5 Inaccuracy 0 Mistake 0 Blunder 1/;

async function mongoDatabase() {
  const mongo = await startMongo();
  onTestFinished(mongo.close);
  return connectMongo(mongo.uri);
}

describe.each([
  ["the embedded store", async () => undefined],
  ["MongoDB", mongoDatabase],
])("in %s", (_, openDatabase) => {
  async function importLog() {
    const site = await startSite({ database: await openDatabase() });
    const visitor = new Visitor(site.url);
    const { path } = await visitor.submit("/imports", {
      game: "holdem.nolimit.2p.reverse_blinds",
      log: new Blob([LOG]),
    });
    const _id = path.split("/")[2];
    await site.client({ token: visitor.token, id: _id }).ended();
    const { hands, results } = site.store;
    const storeOldAdvice = (index) =>
      hands.updateOne({ _id: handId(_id, index) }, { $set: { advice: OLD.advice[index] } });
    const storeOldSums = () => results.updateOne({ _id }, { $set: { review: OLD.review } }, { upsert: true });
    const read = async (page) => (await visitor.open(`/matches/${_id}/${page}`)).text;
    return { site, _id, read, storeOldAdvice, storeOldSums };
  }

  test("an old review is never shown, and is graded again once someone looks at it", async () => {
    const { site, _id, read, storeOldAdvice, storeOldSums } = await importLog();
    await site.sidecar.stop();
    await Promise.all([storeOldSums(), ...[0, 1, 2].map(storeOldAdvice)]);
    expect(await read("result")).toMatch(/^(?!.*Blunder).*is grading it again.*0 of 3 hands reviewed/);
    expect(await read(VALUE_BET)).toMatch(/^(?!.*Blunder).*has not reviewed this hand yet/);
    // Release 1.1 would take up a review that is marked as wanted, and would grade it in its own way.
    expect(await site.store.results.findOne({ _id })).not.toHaveProperty("reviewWanted");

    await site.addSidecar();
    await expect.poll(() => read("result")).toMatch(NEW_COUNTS);
    expect(await read("result")).not.toMatch(/hands reviewed|Review this match/);
    expect(await read(VALUE_BET)).toMatch(
      /Coach Fine Ann chose Bet 198, as the strategy does 92% of the time/,
    );
    // Release 1.1 reads the new sums where it has always read them.
    const sums = async () => (await site.store.results.findOne({ _id })).review;
    await expect.poll(sums).toEqual({
      hands: 3,
      losses: [
        expect.objectContaining({ counts: [6, 2, 0, 0, 0] }),
        expect.objectContaining({ counts: [5, 0, 0, 1, 0] }),
      ],
    });
  });

  test("hands that release 1.1 adds to a new review, or writes over, are graded again", async () => {
    const { site, _id, read, storeOldAdvice, storeOldSums } = await importLog();
    await site.store.results.updateOne({ _id }, { $max: { reviewWanted: 1 } }, { upsert: true });
    await site.sidecar.stop();
    await site.addSidecar();
    await expect.poll(() => read("result")).toMatch(/in 1 hand,.*/);
    await Promise.all([1, 2].map(storeOldAdvice));
    await storeOldSums();
    await expect.poll(() => read("result")).toMatch(NEW_COUNTS);

    await storeOldAdvice(0);
    expect(await read(VALUE_BET)).not.toContain("Blunder");
    await expect.poll(() => read(VALUE_BET)).toContain("Coach Fine");
    await expect.poll(() => read("result")).toMatch(NEW_COUNTS);
  });
});

test("the record leaves out an old review until it has been graded again", async () => {
  const site = await startSite();
  const player = await site.create({ game: "kuhn.limit.2p", hands: 3, seed: 1, seats: [HOST, bot("call")] });
  await player.play();
  await site.store.results.updateOne({ _id: player.id }, { $set: { review: OLD.review } }, { upsert: true });
  const record = async () => (await new Visitor(site.url, player.token).open("/me")).text;
  expect(await record()).toMatch(
    /over time The coach has changed, and is grading 1 of your matches again[^\d]*Less is better/,
  );
  await expect.poll(record).toMatch(/over time Kuhn.* Hands Loss .* 3 [\d.]+ bb\/100/);
});
