import { expect, test } from "vitest";
import { bot, byState, HOST } from "../support/api.ts";
import { runCli } from "../support/cli.ts";
import { analysed, startSite } from "../support/site.ts";
import { Visitor } from "../support/visitor.ts";

async function settledResults(player) {
  await expect.poll(async () => (await player.get("/results")).body.pending).toBe(false);
  return (await player.get("/results")).body;
}

async function upload(site, log, fields = {}) {
  const visitor = new Visitor(site.url);
  const page = await visitor.submit("/imports", { log: new Blob([log]), ...fields });
  return { visitor, page, importer: site.client({ token: visitor.token, id: page.path.split("/")[2] }) };
}

test("the site, the score command and an import of the log all give the same figures", async () => {
  const site = await startSite();
  const host = await site.create({
    game: "holdem.nolimit.3p",
    seed: 3,
    hands: 330,
    seats: ["random", "call", "random"].map(bot),
  });
  await host.ended();
  const { players } = await settledResults(host);
  expect(players[0].allInAdjustedTotal).not.toBe(players[0].total);
  const log = await host.log();
  expect(
    JSON.parse((await runCli(["score", "--adjust", "--json", "-"], { input: log })).stdout).players,
  ).toMatchObject(players.map((player) => ({ ...player, name: player.name.replace(" ", "_") })));

  const { visitor, importer } = await upload(site, Buffer.from(`\ufeff${log}`, "utf16le"));
  expect(await importer.ended()).toMatchObject({ status: "finished", handsPlayed: 330 });
  expect((await settledResults(importer)).players.map(({ name, ...figures }) => figures)).toEqual(
    players.map(({ name, ...figures }) => figures),
  );
  const result = await visitor.open(`/matches/${importer.id}`);
  expect(result.html.match(/<polyline/g)).toHaveLength(6);
  expect((await visitor.open(`/matches/${importer.id}/hands/330?step=99`)).text).toMatch(
    /Hand 330 Step.*the (main )?pot of/,
  );
  await expect.poll(() => site.store.uploads.countDocuments({})).toBe(0);
});

test("an import names the line at fault, and keeps no part of the log", async () => {
  const site = await startSite();
  const good = "STATE:0:f:2c3c|4d5d:50|-50:a|b\n";
  const game = "holdem.nolimit.2p.reverse_blinds";
  expect((await upload(site, "TO 1 at 1.0 MATCHSTATE:0:0::AsKs|\n")).page.text).toContain(
    "transcript of a dealer's traffic",
  );
  expect((await upload(site, good)).page.text).toContain("no header to name its game");
  const { page } = await upload(
    site,
    `${`${good}STATE:1:f:2c3c|4d5d:50|-50:b|a\n`.repeat(500)}STATE:1:f:2c3c|4d5d:99|-99:b|a\n`,
    { game },
  );
  expect(await site.store.matches.countDocuments({})).toBe(0);
  expect(page.text).toContain("Line 1001: The payoffs are 99|-99, but the rules give 50|-50.");
});

test("one hand gives no false certainty", async () => {
  const site = await startSite();
  const player = await site.create({ hands: 1, seed: 1, seats: [bot("fold"), HOST] });
  await player.play(() => "r200");
  await analysed(site, player.id);
  const { text } = await new Visitor(site.url, player.token).open(`/matches/${player.id}/result`);
  expect(text).toContain("With card luck removed, Folder is ahead, but 1 hand cannot tell skill from luck.");
  expect(text).toContain("your rate is −33.6 ± ? bb/100");
  expect(text).toContain("You +100 +100.0 ± ? ");
});

test("the history is paged and sorts by pot, and the record sums matches by game and opponent", async () => {
  const site = await startSite();
  const player = await site.create({ seed: 4, hands: 30, seats: [HOST, bot("random")] });
  const first = await player.play(byState);
  const visitor = new Visitor(site.url, player.token);
  const rows = async (query) =>
    [
      ...(await visitor.open(`/matches/${player.id}/hands${query}`)).html.matchAll(
        />Hand (\d+)<.*?<td>([\d,]+)<\/td>/g,
      ),
    ].map(([, hand, pot]) => [Number(hand), Number(pot.replace(",", ""))]);
  const inOrder = [...(await rows("")), ...(await rows("?page=2"))];
  expect(inOrder.map(([hand]) => hand)).toEqual(Array.from({ length: 30 }, (_, index) => index + 1));
  expect([...(await rows("?sort=pot")), ...(await rows("?sort=pot&page=2"))]).toEqual(
    inOrder.toSorted((a, b) => b[1] - a[1]),
  );
  expect((await visitor.open(`/matches/${player.id}/hands/31`)).status).toBe(404);

  const second = await (await player.create({ seed: 5, hands: 4, seats: [bot("random"), HOST] })).play();
  const total = Math.abs(first.seats[0].total + second.seats[1].total).toLocaleString("en-US");
  expect((await visitor.open("/me")).text).toMatch(
    new RegExp(`heads-up against random, 2 matches, \\d+ \\w+ \\d+ 34 [+−]${total} `),
  );
});

test("the replay of a hand against the equilibrium shows how it would have played each decision", async () => {
  const site = await startSite();
  const player = await site.create({ game: "kuhn.limit.2p", hands: 2, seats: [HOST, bot("equilibrium")] });
  await player.play(undefined, (view) => view.handsPlayed === 1);
  const replay = async () =>
    (await new Visitor(site.url, player.token).open(`/matches/${player.id}/hands/1`)).text;
  await expect
    .poll(replay)
    .toMatch(/You chose Check, .* Played Value Check ?, the one taken \d+% \S+ Bet 1 \d+% /);
});

test("CSV has a row for each player in each hand, and PHH is for hold'em only", async () => {
  const site = await startSite();
  const [holdem, kuhn] = await Promise.all([site.create(), site.create({ game: "kuhn.limit.2p" })]);
  await Promise.all([holdem.play(), kuhn.play()]);
  expect((await holdem.get("/csv")).body.trimEnd().split("\r\n")).toHaveLength(7);
  expect((await holdem.get("/phhs")).body.match(/^variant = "NT"$/gm)).toHaveLength(3);
  expect((await kuhn.get("/phhs")).body.error.message).toBe("PHH can describe only hold'em.");
});
