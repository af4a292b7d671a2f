import { request } from "node:http";
import { expect, test } from "vitest";
import { seededDeals } from "../../core/dealer/decks.ts";
import { readHands } from "../../core/histories/read-hands.ts";
import { makeCards, parseCards } from "../../core/poker/cards.ts";
import { cardName } from "../../core/poker/hand-names.ts";
import { findMatch } from "../../core/store/matches/queries.ts";
import { AGENT, bot, GUEST, HOST } from "../support/api.ts";
import { shipped } from "../support/games.ts";
import { startSite } from "../support/site.ts";
import { Visitor } from "../support/visitor.ts";

const SEED = 3_141_592_653;
const PAGES = [
  "",
  "/result",
  "/hands",
  "/hands?sort=pot",
  "/hands/1",
  "/hands/1?step=99",
  "/hands/2",
  "/rules",
  "/leave",
  "/rematch",
  "/game",
  "/log",
  "/csv",
  "/phhs",
  "/live?after=0",
  "/live?after=0&hand=0&step=99",
  "/live?after=0&hand=1&step=99",
  "/live?after=0&hand=2&step=0",
];

/** Everything that the site will tell one token about a match. */
async function everythingFor(site, id, token) {
  const visitor = new Visitor(site.url, token);
  const client = site.client({ id, token });
  const pages = ["/", "/me", ...PAGES.map((page) => `/matches/${id}${page}`)].map(
    async (path) => (await visitor.open(path)).html,
  );
  const answers = ["", "/results", "/log", "/csv", "/phhs"].map(async (path) =>
    JSON.stringify(await client.get(path)),
  );
  return (await Promise.all([...pages, ...answers])).join("\n");
}

test("while a match runs, each viewer gets their own cards, and no other card, seed or token", async () => {
  const site = await startSite();
  const game = "holdem.nolimit.3p";
  const host = await site.create({ game, seed: SEED, spectators: "link", seats: [HOST, GUEST, bot("fold")] });
  const guest = await site.client().enter(`/invitations/${host.invitations[0].code}`);
  const foldOrCheck = (view) => (view.you.legal.fold ? "f" : "c");
  await host.act(await host.turn(), foldOrCheck(await host.view()));
  await host.turn();
  const match = await findMatch(site.store, host.id);
  expect(match.handsPlayed).toBe(1);

  const deal = seededDeals(shipped(game), SEED);
  const deals = [deal(0), deal(1)];
  const cardsOf = (seat) => deals.map(({ hole }, hand) => hole[(seat - hand + 3) % 3]);
  const decor = parseCards("JhQcKdAs");
  for (const [token, seat] of [
    [host.token, 0],
    [guest.token, 1],
    [undefined, null],
  ]) {
    const told = await everythingFor(site, host.id, token);
    const own = seat === null ? [] : cardsOf(seat).flat();
    const named = [...Array(52).keys()].filter(
      (card) => told.includes(`"${cardName(card)}`) || told.includes(` ${cardName(card)}`),
    );
    expect(new Set([...named, ...decor])).toEqual(new Set([...own, ...decor]));
    for (const other of [0, 1, 2].filter((each) => each !== seat)) {
      for (const cards of cardsOf(other)) expect(told).not.toMatch(new RegExp(`[:|,]${makeCards(cards)}`));
      if (other < 2) expect(told).not.toContain(match.seats[other].moveCode);
    }
    for (const secret of [String(SEED), match.source.secret, host.token, guest.token, match.host])
      expect(told).not.toContain(secret);
    expect(told).toContain("Seeded");
  }

  await host.post("/leave");
  await host.ended();
  const bots = cardName(cardsOf(2)[0][0]);
  expect(await everythingFor(site, host.id, guest.token)).toContain(bots);
  const spectator = await everythingFor(site, host.id, undefined);
  for (const secret of [bots, String(SEED), "STATE:"]) expect(spectator).not.toContain(secret);
});

test("invitations are for the host, and agents' addresses for participants", async () => {
  const site = await startSite({ sidecar: { agentHost: "agents.example.org" } });
  const host = await site.create({
    game: "holdem.nolimit.6p",
    spectators: "listed",
    seats: [HOST, GUEST, GUEST, GUEST, AGENT, bot("call")],
  });
  const [taken, open, another] = host.invitations;
  const guest = await site.client().enter(`/invitations/${taken.code}`);
  await host.until((view) => view.seats[4].address);
  const told = await Promise.all(
    [host.token, guest.token, undefined].map((token) => everythingFor(site, host.id, token)),
  );
  told.push((await new Visitor(site.url).open(another.url)).html);
  expect(told.map((text) => text.includes(open.code))).toEqual([true, false, false, false]);
  expect(told.map((text) => text.includes("agents.example.org"))).toEqual([true, true, false, false]);
  expect(told[2]).toContain("Open to spectators");
});

test("a match without spectators tells a stranger nothing, and nobody acts for another's seat", async () => {
  const site = await startSite();
  const hidden = await site.create({ name: "Secret game" });
  expect(await everythingFor(site, hidden.id, undefined)).not.toContain("Secret game");
  expect((await site.client({ id: hidden.id }).get("?after=999")).status).toBe(403);

  const host = await site.create({ spectators: "link", seats: [GUEST, HOST] });
  const guest = await site.client().enter(`/invitations/${host.invitations[0].code}`);
  const turn = await host.turn();
  for (const token of [undefined, "wrong", hidden.token]) {
    const stranger = site.client({ id: host.id, token });
    expect((await stranger.act(turn, "f")).status).toBe(403);
    expect((await stranger.post("/leave")).status).toBe(403);
    expect(
      (
        await new Visitor(site.url, token).submit(`/matches/${host.id}/actions`, {
          state: turn.you.state,
          action: "f",
        })
      ).status,
    ).toBe(403);
  }
  expect((await guest.act(turn, "f")).status).toBe(409);
  expect((await host.view()).you).toEqual(turn.you);
});

test("the cookie is hidden from scripts, secure behind an https proxy, and never stored", async () => {
  const site = await startSite({ env: { PUBLIC_URL: "https://poker.example.org" } });
  const visitor = new Visitor(site.url);
  const { headers } = await visitor.open("/");
  expect(headers.get("Set-Cookie")).toMatch(/; HttpOnly; Secure; SameSite=Lax/);
  expect(headers.get("Content-Security-Policy")).toMatch(/^default-src 'self';/);
  expect(headers.get("Content-Security-Policy")).not.toContain("unsafe");
  const host = await site.client({ token: visitor.token }).create({ seats: [HOST, GUEST] });
  expect(host.invitations[0].url).toMatch(/^https:\/\/poker\.example\.org\/invitations\//);
  expect(JSON.stringify(await findMatch(site.store, host.id))).not.toContain(visitor.token);
});

test("posts from other sites are refused, and so are other names for a private site", async () => {
  const { url } = await startSite();
  const statusWith = (headers, method = "POST", path = "/play") =>
    new Promise((resolve) =>
      request(url + path, { method, headers }, (response) => resolve(response.resume().statusCode)).end(),
    );
  for (const headers of [
    { Origin: "https://evil.example" },
    { Origin: "null" },
    { "Sec-Fetch-Site": "cross-site" },
    { "Sec-Fetch-Site": "same-site" },
  ]) {
    expect([await statusWith(headers), await statusWith(headers, "POST", "/api/joins")]).toEqual([403, 403]);
  }
  expect(await statusWith({ Origin: url })).toBe(303);
  expect(await statusWith({ Host: "evil.example" }, "GET", "/")).toBe(403);
  expect(await statusWith({ Host: "localhost:3000" }, "GET", "/")).toBe(200);
});

test("names with markup, separators and line breaks stay text in pages, logs and headers", async () => {
  const site = await startSite();
  const name = '=<img src=x>"|:\r\nSCORE:9 #$&';
  const host = await site.create({
    name,
    seats: [
      { ...HOST, name },
      { ...bot("call"), name },
    ],
  });
  await host.play();
  expect(
    await everythingFor(site, host.id, host.token).then((told) =>
      told
        .split("\n")
        .filter((line) => line.startsWith("<"))
        .join(),
    ),
  ).not.toContain("<img src=x");
  const visitor = new Visitor(site.url, host.token);
  expect((await visitor.open(`/matches/${host.id}/result`)).text).toContain('=<img src=x>"|: SCORE:9 #$&');
  const log = await visitor.open(`/matches/${host.id}/log`);
  expect(log.headers.get("Content-Disposition")).toBe('attachment; filename="img_src_x_SCORE_9.log"');
  const hands = [];
  for await (const entry of readHands([Buffer.from(log.html)])) hands.push(entry);
  expect(hands).toHaveLength(3);
  expect(new Set(hands[0].match.names).size).toBe(2);
  expect((await visitor.open(`/matches/${host.id}/csv`)).html).toContain(`"'=<img`);
});

test("an all-in value that depends on folded cards is kept back until the match has ended", async () => {
  const site = await startSite();
  const host = await site.create({
    game: "holdem.nolimit.3p",
    spectators: "link",
    seats: [HOST, bot("call"), bot("fold")],
  });
  await host.play(
    () => "r20000",
    (view) => view.handsPlayed === 1,
  );
  const adjustedFor = async (token) => {
    const viewer = site.client({ token, id: host.id });
    await expect.poll(async () => (await viewer.get("/results")).body.pending).toBe(false);
    return (await viewer.get("/results")).body.players[0].allInAdjustedTotal;
  };
  expect(await adjustedFor(host.token)).toBeNull();
  expect((await new Visitor(site.url, host.token).open(`/matches/${host.id}/result`)).html).not.toContain(
    'class="adjusted"',
  );
  await host.post("/leave");
  await host.ended();
  expect([await adjustedFor(host.token), await adjustedFor(undefined)]).toEqual([expect.any(Number), null]);
});
