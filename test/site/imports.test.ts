import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readHands } from "../../core/histories/read-hands.ts";
import { MAX_UNPACKED_BYTES } from "../../core/results/scoring/upload.ts";
import { NO_LIMIT } from "../support/api.ts";
import { ARCHIVES } from "../support/archives.ts";
import { runCli } from "../support/cli.ts";
import { history, REFUSED, SCORED, totalsOf } from "../support/histories.ts";
import { startSite } from "../support/site.ts";
import { Visitor } from "../support/visitor.ts";

const hand = (number, names) => `STATE:${number}:f:2c3c|4d5d:50|-50:${names}\n`;
const fixture = (name) => readFileSync(new URL(`../fixtures/logs/${name}`, import.meta.url));

async function upload(site, log, game = NO_LIMIT) {
  const visitor = new Visitor(site.url);
  const page = await visitor.submit("/imports", { log: new Blob([log]), game });
  return { visitor, page, importer: site.client({ token: visitor.token, id: page.path.split("/")[2] }) };
}

async function readAll(text, game = undefined) {
  const entries = [];
  for await (const entry of readHands([Buffer.from(text)], { game })) entries.push(entry);
  return entries;
}

test("the import of a log that lacks hands which its score counts says so", async () => {
  const { importer } = await upload(
    await startSite(),
    `${hand(0, "a|b")}${hand(2, "a|b")}SCORE:50|-50:a|b\n`,
  );
  expect(await importer.ended()).toMatchObject({
    status: "finished",
    handsPlayed: 2,
    reason: expect.stringMatching(/^Line 3: .*not hold the whole match/),
  });
});

test.each([
  ["a duplicate log", () => fixture("duplicate.log"), "leduc.limit.2p", { hands: 100, mbbPerHand: 560 }],
  ["one agent against two", () => fixture("two-opponents.log"), NO_LIMIT, { hands: 3, total: 50 }],
  [
    "an archive of a log and a PHH file",
    () => ARCHIVES["logs.tar.bz2"]({ "1.log": fixture("verdict-1.log"), "2.phh": fixture("tiny.phh") }),
    NO_LIMIT,
    { hands: 60 },
  ],
])("%s is imported whole, to the figures that score gives", async (_, make, game, first) => {
  const input = await make();
  const { importer, visitor } = await upload(await startSite(), input, game);
  const scored = JSON.parse(
    (await runCli(["score", "--json", "--adjust", "--game", game], { input })).stdout,
  );
  let results;
  do {
    results = (await importer.get("/results")).body;
    expect(results.hands).toBe(results.pending ? 0 : scored.hands);
  } while (results.pending);
  expect(results.players).toEqual(scored.players);
  expect(results.players[0]).toMatchObject(first);

  const path = `/matches/${importer.id}`;
  expect((await visitor.open(`${path}/result`)).text).toContain(scored.verdict);
  for (const page of ["hands", `hands/${scored.hands}?step=99`, "csv"])
    expect((await visitor.open(`${path}/${page}`)).status).toBe(200);
  const again = await runCli(["score", "--json", "--adjust", "--game", game], {
    input: await importer.log(),
  });
  expect(JSON.parse(again.stdout).players).toEqual(scored.players);
});

test("a hand among some of a log's players shows their names", async () => {
  const { importer, visitor } = await upload(await startSite(), fixture("two-opponents.log"));
  await importer.ended();
  expect((await visitor.open(`/matches/${importer.id}/hands/2?step=99`)).text).toContain("Bo folds. ");
});

test("an archive that unpacks past the limit is refused, and nothing is stored", async () => {
  const site = await startSite();
  const zeros = gzipSync(Buffer.alloc(1_000_000));
  const { page } = await upload(
    site,
    await ARCHIVES["logs.tar"]({
      "zeros.gz": Buffer.concat(new Array(MAX_UNPACKED_BYTES / 1e6 + 1).fill(zeros)),
    }),
  );
  expect(page).toMatchObject({ status: 400, text: expect.stringContaining("unpacks to more than 120 MB") });
  expect(await site.store.uploads.countDocuments({})).toBe(0);
});

test("the CSV of a log that shows all the cards of only some hands takes card luck out of none", async () => {
  const shown = "STATE:0:cc/cc/cc/cc:AsAd|4d5d/2c7h9s/Jd/Kh:100|-100:a|b\n";
  const { importer } = await upload(await startSite(), `${shown}STATE:1:f:|4d5d:50|-50:b|a\n`);
  await importer.ended();
  const rows = (await importer.get("/csv")).body.trim().split("\r\n").slice(1);
  expect(rows.map((row) => row.split(",")[11])).toEqual(Array(4).fill("all-in"));
});

test("files that are easy to misread are imported, shown and exported with the totals that score gives", async () => {
  const site = await startSite();
  for (const [names, hands, totals] of SCORED) {
    const files = Object.fromEntries([
      ["README", "STATE:0:a sample\n"],
      ...names.map((name) => [name, history(name)]),
    ]);
    const { importer, visitor } = await upload(site, ARCHIVES["logs.zip"](files), "");
    const results = async () => (await importer.get("/results")).body;
    await expect.poll(async () => (await results()).hands).toBe(hands);
    await importer.ended();
    expect([names, totalsOf(await results())]).toEqual([names, totals]);
    const path = `/matches/${importer.id}`;
    for (const page of ["result", "hands", "hands/1?step=99", "csv", "txt"])
      expect((await visitor.open(`${path}/${page}`)).status).toBe(200);
    const { game } = (await readAll((await importer.get("/phhs")).body))[0].match;
    for (const format of ["/phhs", "/log"]) {
      const again = {};
      for (const { match, seats, payoffs } of await readAll((await importer.get(format)).body, game))
        for (const [position, seat] of seats.entries())
          again[match.names[seat]] = (again[match.names[seat]] ?? 0) + payoffs[position];
      expect([names, format, again]).toEqual([names, format, totals]);
    }
  }
  for (const [name, cause] of REFUSED)
    expect((await upload(site, history(name), "")).page).toMatchObject({
      status: 400,
      text: expect.stringContaining(cause),
    });
});

test.each([
  ["muck.phh", "Bob mucks. Ann wins the pot of 400 with a pair of aces.", "Bob: mucks hand"],
  ["rake-winnings.phh", "Bob wins the pot of 60. The rake is 3.", "Total pot 60 | Rake 3"],
])("the replay and the text export of %s tell how it ended", async (name, story, line) => {
  const { importer, visitor } = await upload(await startSite(), history(name), "");
  await importer.ended();
  expect((await visitor.open(`/matches/${importer.id}/hands/1?step=99`)).text).toContain(story);
  expect((await importer.get("/txt")).body).toContain(line);
});

test("a hand with unseen, mucked cards is reviewed, and its replay claims nothing about them", async () => {
  const { importer, visitor } = await upload(await startSite(), history("muck.phh"), "");
  await importer.ended();
  const path = `/matches/${importer.id}`;
  await visitor.submit(`${path}/review`);
  await expect.poll(async () => (await visitor.open(`${path}/result`)).text).toContain("Ann's decisions");
  const { text, html } = await visitor.open(`${path}/hands/1?step=99`);
  expect([text.includes("Mucked"), text.includes("High card")]).toEqual([true, false]);
  const [, explore] = /href="(\/explore\?[^"]+)"/.exec(html);
  expect((await visitor.open(explore.replaceAll("&amp;", "&"))).status).toBe(200);
});
