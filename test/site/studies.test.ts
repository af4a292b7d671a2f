import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { pool } from "../../core/results/figures/pooled.ts";
import { addHand, newTally } from "../../core/results/figures/tally.ts";
import { halfWidth } from "../../core/results/figures/winnings.ts";
import { NO_LIMIT } from "../support/api.ts";
import { startSite } from "../support/site.ts";
import { makeStudy } from "../support/studies.ts";
import { Visitor } from "../support/visitor.ts";

const foldOrCall = ({ you }) => (you.legal.fold ? "f" : "c");

/** All that a participant can get about their match, from pages, downloads and the API, by path. */
async function everythingSeenBy(site, client) {
  const visitor = new Visitor(site.url, client.token);
  const pages = [
    "",
    "/live?after=0",
    "/result",
    "/hands",
    "/hands/1",
    "/hands/1?step=99",
    "/hands/1/grade",
    "/review",
    "/log",
    "/csv",
    "/leave",
    "/delete",
  ].map((rest) => `/matches/${client.id}${rest}`);
  const routes = ["", "?after=0", "/hands", "/results", "/log", "/csv", "/phhs", "/txt"].map(
    (rest) => `/matches/${client.id}${rest}`,
  );
  const seen = {};
  for (const path of [...pages, "/me", "/"])
    seen[path] = (await visitor.open(path)).html.replace(/<form id="match-form".*<\/form>/s, "");
  for (const path of [...routes, "/matches"])
    seen[`/api${path}`] = JSON.stringify((await client.request("GET", path)).body);
  return seen;
}

const pathsWith = (seen, pattern) => Object.keys(seen).filter((path) => pattern.test(seen[path]));

test("people enrol up to the limit, each once and under a code of their own, and only the researcher reads the study", async () => {
  const site = await startSite();
  const study = await makeStudy(site.url, { limit: 3 });
  const ann = await study.enrol("ann-1");
  const tryTo = async (client, body) => (await client.request("POST", study.linkPath, body)).status;
  expect([
    await tryTo(site.client(), { agree: false }),
    await tryTo(site.client(), { agree: true, code: "ANN-1" }),
    await tryTo(site.client(), { agree: true, code: "=1+1" }),
    await tryTo(study, { agree: true }),
  ]).toEqual([400, 400, 400, 409]);
  expect((await ann.request("POST", study.linkPath, { agree: true })).body.id).toBe(ann.id);
  expect((await Promise.all([1, 2, 3, 4].map(() => tryTo(site.client(), { agree: true })))).sort()).toEqual([
    200, 200, 409, 409,
  ]);
  expect((await study.read()).participants.map(({ code }) => code)).toEqual(["ann-1", "P2", "P3"]);
  for (const [method, rest] of [
    ["GET", ""],
    ["GET", "/download"],
    ["POST", "/close"],
    ["DELETE", ""],
  ])
    expect((await ann.request(method, `/studies/${study.id}${rest}`)).status).toBe(404);
  expect((await new Visitor(site.url, ann.token).open(`/studies/${study.id}`)).status).toBe(404);

  await study.request("POST", `/studies/${study.id}/close`);
  expect(await ann.ended()).toMatchObject({
    reason: "The study has been closed.",
    study: { completionCode: null },
  });
  expect((await new Visitor(site.url).open(study.linkPath)).text).toContain("This study has been closed.");
  expect((await study.request("DELETE", `/studies/${study.id}`)).status).toBe(204);
  expect([await site.store.matches.countDocuments({}), await site.store.studies.countDocuments({})]).toEqual([
    0, 0,
  ]);
});

test("what is hidden is hidden in pages, exports and the API alike, and shown where it is not", async () => {
  const site = await startSite();
  const found = {};
  for (const hidden of [[], ["opponent", "hints", "totals", "reviews", "cards"]]) {
    const study = await makeStudy(site.url, { game: NO_LIMIT, bot: "blueprint", hands: 3, hidden });
    const player = await study.enrol();
    // In the second hand the participant has the button, and folds at once.
    await player.play(foldOrCall, ({ handsPlayed }) => handsPlayed >= 1);
    await new Visitor(site.url, player.token).submit(`/matches/${player.id}/next`, { hand: "1" });
    const during = await everythingSeenBy(site, player);
    await player.play(foldOrCall);
    await expect
      .poll(async () => (await site.store.results.findOne({ _id: player.id })).review?.hands)
      .toBe(3);
    const after = await everythingSeenBy(site, player);
    const botsCards = /^1:f:(\w{4})/.exec(
      (await site.store.hands.findOne({ match: player.id, index: 1 })).state,
    )[1];
    const both = {
      ...during,
      ...Object.fromEntries(Object.entries(after).map(([path, text]) => [`after ${path}`, text])),
    };
    found[hidden.length] = {
      opponent: pathsWith(both, /blueprint/),
      hints: pathsWith(during, / to win /),
      totals: pathsWith(during, /Total|match-total|"total":-?\d|You are (up|down|all square)/),
      reviews: pathsWith(both, /class="grade|decisions cost/),
      cards: pathsWith(both, new RegExp(`1:f:${botsCards}|\\n1,1,\\w+,0,${botsCards}`)),
    };
    expect(pathsWith(during, new RegExp((await study.read()).participants[0].completionCode))).toEqual([]);
  }
  for (const paths of Object.values(found[0])) expect(paths).not.toEqual([]);
  expect(found[5]).toEqual({ opponent: [], hints: [], totals: [], reviews: [], cards: [] });
});

test("a pair gets the same cards in opposite seats, and sees nothing of them until both are done", async () => {
  const site = await startSite();
  const study = await makeStudy(site.url, { paired: true, hands: 6 });
  const [first, second, third] = [await study.enrol(), await study.enrol(), await study.enrol()];
  const { study: part } = await first.play(foldOrCall);
  expect(part).toMatchObject({ completionCode: expect.stringMatching(/^C\w{9}$/) });
  expect(
    await Promise.all(["/log", "/csv", "/results"].map(async (path) => (await first.get(path)).status)),
  ).toEqual([403, 403, 403]);
  const result = () => new Visitor(site.url, first.token).open(`/matches/${first.id}/result`);
  expect(await result()).toMatchObject({
    html: expect.stringContaining(part.completionCode),
    text: expect.stringContaining("once another participant has finished"),
  });
  await Promise.all([second.play(), third.play()]);
  const holesOf = async ({ id }) =>
    (await site.client({ token: study.token, id }).log()).match(/(?<=:)\w\w\|\w\w(?=[/:])/g).join();
  expect(await holesOf(second)).toBe(await holesOf(first));
  expect(await holesOf(third)).not.toBe(await holesOf(first));
  expect([(await first.view()).you.seat, (await second.view()).you.seat]).toEqual([0, 1]);
  expect([(await first.get("/log")).status, (await third.get("/log")).status]).toEqual([200, 403]);
  expect((await result()).text).toMatch(/You (won|lost|are all square)/);
  await expect
    .poll(async () => (await study.read()).pooled)
    .toMatchObject({ estimator: "aivat", hands: 18, groups: 2 });
});

test("the download has every decision, with its time, its duration and whether the clock made it", async () => {
  const site = await startSite();
  const study = await makeStudy(site.url, { game: "kuhn.limit.2p", bot: "call", hands: 1, turnSeconds: 1 });
  await (await study.enrol("slow")).ended();
  const response = await fetch(`${site.url}/api/studies/${study.id}/download`, {
    headers: { Authorization: `Bearer ${study.token}` },
  });
  const files = Object.fromEntries(
    Object.entries(unzipSync(new Uint8Array(await response.arrayBuffer()))).map(([name, bytes]) => [
      name,
      strFromU8(bytes),
    ]),
  );
  expect(files).toEqual({
    "participants.csv": expect.stringMatching(/\r\nslow,,\S+Z,finished,1,-?1,,1,true\r\n$/),
    "decisions.csv": expect.stringMatching(
      /time,duration_ms,decided_by\r\nslow,0,0,0,0,\ws,,,2,0,c,\S+Z,\d{3,},clock\r\n$/,
    ),
    "consent.txt": "We keep your hands.",
    "logs/kuhn.limit.2p.game": expect.stringContaining("GAMEDEF"),
    "logs/slow.log": expect.stringMatching(/STATE:0:cc:.*\nSCORE/),
  });
});

test("a pooled interval is taken over people, so more hands of the same few do not narrow it", () => {
  const widthAfter = (hands) => {
    const people = [-1, 0, 4].map((skill, group) => {
      const tally = newTally(2);
      for (let hand = 0; hand < hands; hand++)
        addHand(tally, { players: [0, 1], payoffs: [skill, -skill], estimates: {} });
      return { group, tally: tally.players[0] };
    });
    return halfWidth(pool(people).winnings, 0.95);
  };
  // Student's 4.303 for two degrees of freedom, times the standard error of −1, 0 and 4.
  for (const hands of [10, 1000]) expect(widthAfter(hands)).toBeCloseTo(4.303 * Math.sqrt(7 / 3), 2);
});
