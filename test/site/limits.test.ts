import { request } from "node:http";
import { expect, test, vi } from "vitest";
import { GUEST, HOST } from "../support/api.ts";
import { startSite } from "../support/site.ts";
import { Visitor } from "../support/visitor.ts";

test.each([
  ["/api/matches", "100,000 bytes"],
  ["/matches", "100,000 bytes"],
  ["/imports", "10,000,000 bytes"],
])("a body that is too large for %s is refused before it is sent", async (path, limit) => {
  const { url } = await startSite({ sidecar: false });
  const sending = request(url + path, { method: "POST", headers: { "Content-Length": 2_000_000_000 } });
  const response = await new Promise((resolve) =>
    sending
      .on("response", resolve)
      .on("error", () => {})
      .flushHeaders(),
  );
  const text = (await response.toArray()).join("");
  sending.destroy();
  expect([response.statusCode, text]).toEqual([413, expect.stringContaining(limit)]);
});

test("a body of no stated length is cut off at the limit", async () => {
  const { url } = await startSite({ sidecar: false });
  const sending = request(`${url}/api/matches`, { method: "POST" }).on("error", () => {});
  const response = await new Promise((resolve) => sending.on("response", resolve).write(" ".repeat(200_000)));
  sending.destroy();
  expect(response.statusCode).toBe(413);
});

test("a player may have only so many matches open, however fast they ask", async () => {
  const site = await startSite({ env: { MAX_OPEN_MATCHES: "2" }, sidecar: false });
  const player = await site.create({ seats: [HOST, GUEST] });
  const again = () => site.client({ token: player.token }).create();
  await Promise.allSettled(Array.from({ length: 6 }, again));
  await again().catch(() => {});
  expect(await site.store.matches.countDocuments({})).toBe(2);
  await expect(again()).rejects.toThrow(/429.*at most 2 matches open/);
  expect((await new Visitor(site.url, player.token).submit("/play")).text).toContain(
    "Finish or leave one first.",
  );
  await player.post("/leave");
  await expect(again()).resolves.toHaveProperty("id");
});

test("new matches are limited by the minute, for a player and for the site", async ({ onTestFinished }) => {
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => vi.useRealTimers());
  const site = await startSite({
    env: { MAX_MATCHES_PER_MINUTE: "2", MAX_SITE_MATCHES_PER_MINUTE: "3" },
    sidecar: false,
  });
  const player = await site.create();
  await player.create();
  await expect(player.create()).rejects.toThrow(/429.*You may start at most 2 matches a minute/);
  await site.create();
  await expect(site.create()).rejects.toThrow(/429.*This site starts at most 3 matches a minute/);
  vi.setSystemTime(Date.now() + 60_000);
  await expect(player.create()).resolves.toHaveProperty("id");
});

test.each(["utf8", "utf16le"])(
  "an imported log in %s may have MAX_HANDS hands, and no more",
  async (encoding) => {
    const site = await startSite({ env: { MAX_HANDS: "3" } });
    const upload = (hands) => {
      const lines = Array.from(
        { length: hands },
        (_, n) => ` STATE:${n}:rf:As|Ks:1|-1:${n % 2 ? "b|a" : "a|b"}\r`,
      );
      const log = new Blob([Buffer.from(lines.join(""), encoding)]);
      return new Visitor(site.url).submit("/imports", { log, game: "kuhn.limit.2p" });
    };
    expect(await upload(4)).toMatchObject({
      status: 400,
      text: expect.stringContaining("The log has more than the 3 hands that this site takes."),
    });
    expect([
      await site.store.matches.countDocuments({}),
      await site.store.uploads.countDocuments({}),
    ]).toEqual([0, 0]);
    expect((await upload(3)).status).toBe(200);
    await expect.poll(() => site.store.hands.countDocuments({})).toBe(3);
  },
);
