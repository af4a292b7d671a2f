import { randomUUID } from "node:crypto";
import { expect, test, vi } from "vitest";
import { StoreUnavailableError } from "../../core/store/collection.ts";
import { bot, GUEST, HOST, NO_LIMIT } from "../support/api.ts";
import { startSite } from "../support/site.ts";

/** Makes the next write to a match, and loses its reply. The store then fails this many reads. */
function loseReply({ store }, method, failedReads = 0) {
  const write = store.matches[method].bind(store.matches);
  vi.spyOn(store.matches, method).mockImplementationOnce(async (...args) => {
    await write(...args);
    const reads = vi.spyOn(store, "matchById");
    for (let read = 0; read < failedReads; read++) reads.mockRejectedValueOnce(new StoreUnavailableError());
    throw new StoreUnavailableError();
  });
}

const LINKS = {
  "an invitation": async (host) => `/invitations/${host.invitations[0].code}`,
  "a move": async (host) => new URL((await host.view()).you.moveUrl).pathname,
};

test.each(Object.keys(LINKS))("%s whose write loses its reply still gives the seat", async (kind) => {
  const site = await startSite({ sidecar: false });
  const path = await LINKS[kind](await site.create({ seats: [HOST, GUEST] }));
  loseReply(site, "updateOne");
  const player = await site.client().enter(path);
  expect((await player.view()).you).not.toBeNull();
});

test.each(Object.keys(LINKS))(
  "%s that ends in a 503 gives the token with which to repeat it",
  async (kind) => {
    const site = await startSite({ sidecar: false });
    const path = await LINKS[kind](await site.create({ seats: [HOST, GUEST] }));
    loseReply(site, "updateOne", 1);
    const { status, body } = await site.client().request("POST", path, {});
    expect(status).toBe(503);
    expect((await site.client().request("POST", path, {})).status).toBe(kind === "a move" ? 404 : 409);
    const player = await site.client({ token: body.token }).enter(path);
    expect((await player.view()).you).not.toBeNull();
  },
);

test("a new match whose write loses its reply is made once", async () => {
  const site = await startSite({ sidecar: false });
  loseReply(site, "insertOne");
  const { id } = await site.create();
  expect(await site.store.matches.find({}, { projection: { _id: 1 } }).toArray()).toEqual([{ _id: id }]);
});

test("requests with one Idempotency-Key make one match, for one player and one body", async () => {
  const site = await startSite({ sidecar: false });
  async function create(key, token, hands = 3) {
    const response = await fetch(`${site.url}/api/matches`, {
      method: "POST",
      headers: { "Idempotency-Key": key, ...(token && { Authorization: `Bearer ${token}` }) },
      body: JSON.stringify({ game: NO_LIMIT, hands, seats: [HOST, GUEST] }),
    });
    return response.json();
  }
  const secret = randomUUID();
  const [first, second] = await Promise.all([create(secret), create(secret)]);
  expect(second).toEqual(first);
  const { token } = await site.create({ seats: [HOST, bot("call")] });
  expect(await create("1", token)).toEqual(await create("1", token));
  const others = [
    await create("1", token, 4),
    await create("1"),
    await create("1"),
    await create("1", first.token),
  ];
  expect(new Set(others.map(({ id }) => id)).size).toBe(4);
  expect(await site.store.matches.countDocuments({})).toBe(7);
});
