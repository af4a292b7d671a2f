// Several stores on one MongoDB database stand for several processes.
import { randomBytes } from "node:crypto";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { connectMongo } from "../../core/store/drivers/mongodb/database.ts";
import { changeMatch, saveMatch } from "../../core/store/matches/queries.ts";
import { openStore } from "../../core/store/store.ts";
import { deleteUpload, findUpload, saveUpload, uploadsSavedBefore } from "../../core/store/uploads.ts";
import { newDatabase, startMongod } from "../support/mongodb.ts";
import { mongodPath } from "../support/tools.ts";

const NEVER = new AbortController().signal;
const AT_ONCE = AbortSignal.abort();

describe.skipIf(!mongodPath)("processes that share MongoDB", () => {
  let server;
  let mongo;
  beforeAll(async () => {
    server = await startMongod();
    mongo = await newDatabase(server);
  });
  afterAll(() => mongo.close().then(server.close));

  async function open(uri = mongo.directUri) {
    const store = await openStore(connectMongo(uri));
    onTestFinished(() => store.close());
    return store;
  }

  /** A store whose polls find nothing, so that only a wake-up can tell it of a change. */
  async function openWithoutPolls(uri = undefined) {
    const store = await open(uri);
    vi.spyOn(store.changes, "recheck").mockResolvedValue();
    return store;
  }

  async function newMatch(store) {
    const claim = { _id: randomBytes(10).toString("hex"), owner: "a1", epoch: 1 };
    const seats = [{ kind: "host", name: "Ann", seen: 0 }];
    await store.matches.insertOne({ ...claim, version: 1, saves: 0, seats, handsPlayed: 0, recent: [] });
    return claim;
  }

  const stored = (_id) => mongo.database.collection("matches").findOne({ _id });
  const subscribersOf = async (_id) => {
    const { subscribers = {}, version } = await stored(_id);
    return Object.values(subscribers).filter((last) => last > version).length;
  };

  /** Waits for the version after this one, and gives that wait once the store has subscribed. */
  async function subscribe(store, id, after, count = 1) {
    const next = store.changes.matchAfter(id, { after, signal: NEVER });
    await expect.poll(() => subscribersOf(id)).toBe(count);
    return { next };
  }

  async function inboxContents() {
    const names = (await mongo.database.listCollections({ name: /^inbox/ }).toArray()).map(
      ({ name }) => name,
    );
    const lists = await Promise.all(names.map((name) => mongo.database.collection(name).find().toArray()));
    return { names, text: lists.flatMap((list) => list.map(({ messages }) => messages?.toString())).join() };
  }

  test("wake those who watch a match, and nobody else", async () => {
    const [writer, first, second, other] = await Promise.all([
      open(),
      ...[1, 2, 3].map(() => openWithoutPolls()),
    ]);
    const [match, otherMatch] = [await newMatch(writer), await newMatch(writer)];
    const waits = [await subscribe(first, match._id, 1), await subscribe(second, match._id, 1, 2)];
    await subscribe(other, otherMatch._id, 1);
    const sent = vi.spyOn(writer.inboxes, "send");
    await changeMatch(writer, { _id: match._id }, { $set: { name: "Changed" } });
    for (const { next } of waits) expect(await next).toMatchObject({ version: 2, name: "Changed" });
    expect(sent.mock.calls.map(([address]) => address)).toEqual(
      Object.keys((await stored(match._id)).subscribers),
    );
    expect(sent).toHaveBeenCalledTimes(2);
  });

  test("have a copy that equals the stored match after each save, without reading it", async () => {
    const [sidecar, handler] = await Promise.all([open(), openWithoutPolls()]);
    const claim = await newMatch(sidecar);
    const reads = vi.spyOn(handler.matches, "find");
    const subscriptions = vi.spyOn(handler.matches, "findOneAndUpdate");
    for (let version = 1; version <= 40; version++) {
      const { next } = await subscribe(handler, claim._id, version);
      if (version === 1) reads.mockClear();
      const $set = {
        handsPlayed: version,
        activeAt: new Date(version),
        table: { slices: [null, `${version}`] },
      };
      await saveMatch(sidecar, claim, version, { $set, $max: { "seats.0.seen": (version * 7) % 11 } });
      const unversioned = { changedAt: undefined, subscribers: undefined };
      expect({ ...(await next), ...unversioned }).toEqual({ ...(await stored(claim._id)), ...unversioned });
    }
    expect(reads).not.toHaveBeenCalled();
    // Each is twice as long as the one before.
    expect(subscriptions).toHaveBeenCalledTimes(6);
  });

  test("wake one handler for each change, when a page goes to a different one each time", async () => {
    const [sidecar, ...handlers] = await Promise.all([open(), ...[1, 2, 3].map(() => openWithoutPolls())]);
    const claim = await newMatch(sidecar);
    const sent = vi.spyOn(sidecar.inboxes, "send");
    for (let version = 1; version <= 12; version++) {
      const { next } = await subscribe(handlers[version % 3], claim._id, version);
      await saveMatch(sidecar, claim, version, { $set: { handsPlayed: version } });
      expect((await next).handsPlayed).toBe(version);
    }
    expect(sent).toHaveBeenCalledTimes(12);
  });

  test("do not trust a copy whose subscription has run out", async () => {
    const [writer, handler] = await Promise.all([open(), openWithoutPolls()]);
    const claim = await newMatch(writer);
    const { next } = await subscribe(handler, claim._id, 1);
    await saveMatch(writer, claim, 1, { $set: { handsPlayed: 1 } });
    await next;
    await changeMatch(writer, { _id: claim._id }, { $set: { "seats.0.player": "someone else" } });
    const { seats } = await handler.changes.matchAfter(claim._id, { after: 2, signal: AT_ONCE });
    expect(seats[0].player).toBe("someone else");
  });

  test("leave no name in an inbox", async () => {
    const [sidecar, handler] = await Promise.all([open(), openWithoutPolls()]);
    const claim = await newMatch(sidecar);
    const { next } = await subscribe(handler, claim._id, 1);
    await saveMatch(sidecar, claim, 1, { $set: { handsPlayed: 1, "seats.0.name": "Zebedee" } });
    expect((await next).seats[0].name).toBe("Zebedee");
    const { text } = await inboxContents();
    expect(text).toContain(claim._id);
    expect(text).not.toContain("Zebedee");
  });

  test("find a change whose wake-up was lost, and a deletion, by polling", async () => {
    const [writer, handler] = await Promise.all([open(), open()]);
    const [changed, deleted] = [await newMatch(writer), await newMatch(writer)];
    const waits = [await subscribe(handler, changed._id, 1), await subscribe(handler, deleted._id, 1)];
    vi.spyOn(writer.inboxes, "send").mockResolvedValue();
    await changeMatch(writer, { _id: changed._id }, {});
    await writer.matches.deleteMany({ _id: deleted._id });
    expect(await Promise.all(waits.map(({ next }) => next))).toMatchObject([{ version: 2 }, null]);
  });

  test.each([
    ["their connections were reset", () => [mongo.cutOff(), mongo.restore()]],
    ["the inboxes were dropped", (names) => names.map((name) => mongo.database.dropCollection(name))],
  ])("learn of a change made while %s, and are woken again afterwards", async (_, fault) => {
    const [writer, handler] = await Promise.all([open(), openWithoutPolls(mongo.uri)]);
    const { _id } = await newMatch(writer);
    const { next } = await subscribe(handler, _id, 1);
    await Promise.all(fault((await inboxContents()).names));
    await changeMatch(writer, { _id }, {});
    expect((await next).version).toBe(2);
    const later = await subscribe(handler, _id, 2);
    await changeMatch(writer, { _id }, {});
    expect((await later.next).version).toBe(3);
  });

  test("remove the addresses of handlers that have gone", async () => {
    const handler = await open();
    const { _id } = await newMatch(handler);
    const gone = Array.from({ length: 20 }, (_, index) => [`f${index}`, 1]);
    await handler.matches.updateOne(
      { _id },
      { $set: { subscribers: Object.fromEntries([...gone, ["e", 9]]) } },
    );
    await subscribe(handler, _id, 1, 2);
    await expect.poll(async () => Object.values((await stored(_id)).subscribers)).toEqual([9, 2]);
  });

  test("get a burst of messages once each and in order, and none that was sent before they listened", async () => {
    const { inboxes } = await open();
    await inboxes.send("b7", { number: -1 });
    const heard = [];
    const inbox = inboxes.listen("b7", { onMessage: ({ number }) => heard.push(number), onListening() {} });
    onTestFinished(inbox.close);
    await expect.poll(() => inbox.isListening).toBe(true);
    const numbers = Array.from({ length: 450 }, (_, number) => number);
    await Promise.all(numbers.flatMap((number) => ["b7", "b8"].map((to) => inboxes.send(to, { number }))));
    await expect.poll(() => heard).toEqual(numbers);
  });

  test("pass a large upload in pieces that a slow link carries in time, and leave none behind", async () => {
    const store = await open();
    const log = randomBytes(800_000);
    for (const match of ["a", "a", "b"]) await saveUpload(store, match, log);
    expect(log.equals(await findUpload(store, "a"))).toBe(true);
    const pieces = await store.uploads.find({}).toArray();
    expect(Math.max(...pieces.map((piece) => JSON.stringify(piece).length))).toBeLessThan(70_000);
    const listed = [];
    for await (const match of uploadsSavedBefore(store, new Date(Date.now() + 60_000))) listed.push(match);
    expect(listed).toEqual(["a", "b"]);
    for (const match of listed) await deleteUpload(store, match);
    expect(await store.uploads.countDocuments({})).toBe(0);
  });
});
