import { strFromU8, unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { prune } from "../../core/store/matches/delete.ts";
import { isPlayedByClock } from "../../core/store/studies/timeouts.ts";
import { NO_LIMIT } from "../support/api.ts";
import { startSite } from "../support/site.ts";
import { makeStudy } from "../support/studies.ts";
import { Visitor } from "../support/visitor.ts";

const KUHN = { game: "kuhn.limit.2p", bot: "call" };
const pageOf = (site, { token }, path) => new Visitor(site.url, token).open(path);
const paused = (player) => player.until(({ seats, you }) => you.legal && seats[you.seat].absence);

test("each finisher has a completion code of their own, and a leaver has none anywhere", async () => {
  const site = await startSite();
  const study = await makeStudy(site.url, { ...KUHN, hands: 2, paired: true });
  const players = [await study.enrol(), await study.enrol(), await study.enrol(), await study.enrol()];
  const leaver = players[3];
  await leaver.play(undefined, ({ handsPlayed }) => handsPlayed === 1);
  await leaver.post("/leave");
  const views = await Promise.all(
    players.map((player) => (player === leaver ? player.ended() : player.play())),
  );
  const codes = views.map(({ study }) => study.completionCode);
  expect(codes).toEqual([...Array(3).fill(expect.stringMatching(/^C\w{9}$/)), null]);
  expect(new Set(codes).size).toBe(4);
  expect((await study.read()).participants.map(({ completionCode }) => completionCode)).toEqual(codes);
  expect((await site.client({ token: study.token, id: leaver.id }).view()).study.completionCode).toBeNull();
});

describe("a study's clock", () => {
  test("pauses for someone who has gone, keeps them out of the pooled rate, and runs again once they are back", async () => {
    const site = await startSite();
    const study = await makeStudy(site.url, { ...KUHN, hands: 3, turnSeconds: 1 });
    const player = await study.enrol("gone");
    await paused(player);
    await expect.poll(async () => (await player.view()).table.deadline).toBeNull();
    await expect.poll(async () => (await study.read()).pending).toBe(false);
    expect(await study.read()).toMatchObject({
      pooled: null,
      participants: [{ status: "playing", paused: true, hands: 1, timeouts: 1, playedByClock: true }],
    });
    expect((await pageOf(site, study, `/studies/${study.id}`)).text).toMatch(
      /Timeouts.* gone 1 of 3 paused 1 \(left out\)/,
    );
    expect((await pageOf(site, player, `/matches/${player.id}`)).text).toMatch(
      /Paused.*runs out again.*I'm back/,
    );

    expect((await player.post("/sit-out", { out: false })).status).toBe(202);
    await player.until(({ table }) => table.deadline);
    expect((await player.post("/sit-out", { out: true })).status).toBe(409);
    const { completionCode } = (await player.play()).study;
    expect(completionCode).toMatch(/^C/);
    await expect.poll(study.read).toMatchObject({
      pooled: { hands: 3 },
      participants: [{ paused: false, timeouts: 1, playedByClock: false, completionCode }],
    });
  });

  test("runs again for someone who comes back by acting", async () => {
    const site = await startSite();
    const player = await (await makeStudy(site.url, { ...KUHN, hands: 3, turnSeconds: 1 })).enrol();
    await player.act(await paused(player), "c");
    expect((await player.until(({ table }) => table.deadline)).seats[0].absence).toBeNull();
  });

  test("gives no code or return address for a match that it played, even under release 1.1", async () => {
    const site = await startSite();
    const terms = { ...KUHN, hands: 1, returnUrl: "https://example.org/done" };
    const [hasty, easy] = await Promise.all(
      [1, 600].map((turnSeconds) => makeStudy(site.url, { ...terms, turnSeconds })),
    );
    const [absent, present] = await Promise.all([hasty.enrol(), easy.enrol()]);
    const [{ study: refused }, { study: earned }] = await Promise.all([absent.ended(), present.play()]);
    expect(refused).toMatchObject({ completionCode: null, returnUrl: null });
    expect(earned).toMatchObject({ completionCode: expect.any(String), returnUrl: terms.returnUrl });
    const asInRelease11 = () => site.store.matches.updateMany({}, { $unset: { "study.decisions": true } });
    await asInRelease11();
    expect([(await absent.view()).study, (await present.view()).study]).toEqual([refused, earned]);
    expect((await pageOf(site, absent, `/matches/${absent.id}/result`)).text).toContain(
      "The clock made all of your decisions",
    );
    await asInRelease11();
    expect([(await hasty.read()).participants, (await easy.read()).participants]).toMatchObject([
      [{ status: "finished", timeouts: 1, completionCode: null }],
      [{ timeouts: 0, completionCode: earned.completionCode }],
    ]);
  });

  test.each([
    [200, 300, 20, false],
    [200, 300, 21, true],
    [11, 9, 2, false],
    [10, 9, 2, true],
    [200, 0, 1, true],
    [1, 0, 0, false],
  ])(
    "has, over %i hands with %i own decisions and %i timeouts, played too much: %s",
    (hands, own, timeouts, verdict) => {
      expect(isPlayedByClock({ hands, own, timeouts }, hands)).toBe(verdict);
    },
  );
});

describe("a return address", () => {
  test("is filled in and shown with the code on the last hand's screen, and not before", async () => {
    const site = await startSite();
    const returnUrl = 'https://example.org/{participant}?cc=SECRET&code={completionCode}&x="><b>';
    const study = await makeStudy(site.url, { ...KUHN, hands: 1, returnUrl });
    const player = await study.enrol("ann-1");
    const table = async () => (await pageOf(site, player, `/matches/${player.id}`)).html;
    const before = [await player.turn(), await table(), await player.request("GET", study.linkPath)];
    expect(JSON.stringify([before, await pageOf(site, {}, study.linkPath)])).not.toContain("SECRET");
    const { completionCode, ...part } = (await player.play()).study;
    expect(part.returnUrl).toBe(`https://example.org/ann-1?cc=SECRET&code=${completionCode}&x="><b>`);
    expect(await table()).toContain(`value="${completionCode}"`);
    expect(await table()).toContain(
      `href="https://example.org/ann-1?cc=SECRET&amp;code=${completionCode}&amp;x=&quot;>&lt;b>"`,
    );
    expect((await study.read()).returnUrl).toBe(returnUrl);
  });

  test("must be a whole web address, on a host that the researcher chose", async () => {
    const site = await startSite({ sidecar: false });
    for (const returnUrl of [
      "javascript:alert(1)//https://example.org",
      "data:text/html,hello",
      "//example.org",
      "https:example.org",
      "https://",
      "https://example.org/a b",
      "https://example.org/\u202e",
      "https://ann:secret@example.org",
      "https://{participant}.example.org",
      "https://example.org/{code}",
      `https://example.org/${"x".repeat(2000)}`,
      7,
    ])
      await expect(makeStudy(site.url, { returnUrl })).rejects.toThrow(/400.*returnUrl: /);
    expect((await (await makeStudy(site.url, { returnUrl: " " })).read()).returnUrl).toBeNull();
  });
});

describe("a recruiting id", () => {
  const stored = async ({ store }) =>
    JSON.stringify(
      await Promise.all([store.studies, store.matches, store.hands].map((each) => each.find({}).toArray())),
    );

  test("goes with a participant's match or data, whether they left, moved their seat or were pruned", async () => {
    const site = await startSite();
    const study = await makeStudy(site.url, { ...KUHN, hands: 1, limit: 9 });
    const pruned = await study.enrol("rid-pruned");
    await pruned.play();
    await expect.poll(async () => (await prune(site.store, 0)).matches).toBe(1);
    const [left, moved, done] = [
      await study.enrol("rid-left"),
      await study.enrol("rid-moved"),
      await study.enrol("rid-done"),
    ];
    await study.enrol("deleted-4");
    await left.post("/leave");
    await left.ended();
    await site.client().enter(new URL((await moved.turn()).you.moveUrl).pathname);
    await done.play();
    await done.request("DELETE", `/matches/${done.id}`);
    for (const player of [pruned, left, moved]) await player.request("DELETE", "/me");

    expect(await stored(site)).not.toContain("rid-");
    const { participants } = await study.read();
    expect(participants.map(({ code }) => code)).toEqual([
      "deleted-1",
      "deleted-2",
      "deleted-3",
      "deleted-4x",
      "deleted-4",
    ]);
    expect(participants[3].hands).toBe(1);
    const response = await fetch(`${site.url}/api/studies/${study.id}/download`, {
      headers: { Authorization: `Bearer ${study.token}` },
    });
    const files = Object.entries(unzipSync(new Uint8Array(await response.arrayBuffer())));
    expect(files.map(([name, bytes]) => name + strFromU8(bytes)).join()).not.toMatch(
      /rid.(pruned|left|moved|done)/,
    );
    const { players } = await site.store.studies.findOne({});
    await done.request("DELETE", "/me");
    expect(await stored(site)).not.toContain(players[0]);
  });

  test("that release 1.1 left behind never reaches the researcher", async () => {
    const site = await startSite();
    const study = await makeStudy(site.url, { ...KUHN, hands: 1 });
    const [player] = [await study.enrol("rid-gone"), await study.enrol("stays")];
    await player.request("DELETE", "/me");
    await site.store.studies.updateOne(
      { _id: study.id },
      { $set: { "participants.0.code": "rid-gone" }, $unset: { players: true } },
    );
    expect((await study.read()).participants.map(({ code }) => code)).toEqual(["deleted-1", "stays"]);
    expect(await stored(site)).not.toContain("rid-");
  });
});

test("the form offers just the bots that the chosen game accepts", async () => {
  const site = await startSite({ sidecar: false });
  const visitor = new Visitor(site.url);
  const offered = ({ html }) =>
    /<select id="bot".*?<\/select>/
      .exec(html)[0]
      .match(/(?<=value=")\w+/g)
      .sort();
  const { games } = (await site.client().request("GET", "/games")).body;
  expect(offered(await visitor.open("/studies"))).toEqual(
    games.find(({ name }) => name === NO_LIMIT).bots.toSorted(),
  );
  for (const { name, gameDefinition, bots } of games.filter(({ players }) => players === 2))
    for (const values of [{ game: name }, { game: "custom", gameDefinition }])
      expect(offered(await visitor.submit("/studies/form", values))).toEqual(bots.toSorted());
});
