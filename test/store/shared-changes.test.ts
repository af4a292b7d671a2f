import { randomBytes } from "node:crypto";
import { expect, onTestFinished, test } from "vitest";
import { MatchFeed } from "../../core/store/changes/match-feed.ts";
import { StoreClock } from "../../core/store/changes/store-clock.ts";
import { connectMongo } from "../../core/store/drivers/mongodb/database.ts";
import { changeMatch } from "../../core/store/matches/queries.ts";
import { openStore } from "../../core/store/store.ts";
import { deleteUpload, findUpload, saveUpload, uploadsSavedBefore } from "../../core/store/uploads.ts";
import { startMongo } from "../support/mongodb.ts";
import { startFront } from "../support/mongodb-front/server.ts";

async function open(uri, server) {
  const database = connectMongo(uri);
  const store = await openStore(database);
  onTestFinished(() => store.close().then(server.close));
  return { database, store };
}

test.each(["before", "after"])(
  "a match stamped ten minutes ahead, %s the feed begins, hides no other's change",
  async (when) => {
    const mongo = await startMongo();
    const { database, store } = await open(mongo.uri, mongo);
    const feed = new MatchFeed(store.matches, new StoreClock(database.collection("meta")));
    // Nothing is watched, so only the feed's own query can find the change.
    const poll = () => feed.poll(() => []);
    if (when === "after") await poll();
    await store.matches.insertOne({ _id: "ahead", version: 1, changedAt: new Date(Date.now() + 600_000) });
    await store.matches.insertOne({ _id: "played", version: 1 });
    for (let version = 2; version < 5; version++) {
      await poll();
      await changeMatch(store, { _id: "played" }, {});
      expect([...(await poll()), ...(await poll())]).toContainEqual(
        expect.objectContaining({ _id: "played", version }),
      );
    }
  },
);

test("a large upload travels in pieces that a slow link carries in time, and leaves none behind", async () => {
  let largest = 0;
  const front = await startFront((command) => {
    largest = Math.max(largest, JSON.stringify(command).length);
  });
  const { store } = await open(`mongodb://127.0.0.1:${front.port}`, front);
  const log = randomBytes(800_000);
  for (const match of ["a", "a", "b"]) await saveUpload(store, match, log);
  expect(log.equals(await findUpload(store, "a"))).toBe(true);
  expect(largest).toBeLessThan(70_000);
  const listed = [];
  for await (const match of uploadsSavedBefore(store, new Date(Date.now() + 60_000))) listed.push(match);
  expect(listed).toEqual(["a", "b"]);
  for (const match of listed) await deleteUpload(store, match);
  expect(await store.uploads.countDocuments({})).toBe(0);
});
