import { expect, test } from "vitest";
import { gameOf } from "../../core/store/matches/document.ts";
import { notePageClosed, notePresence } from "../../core/store/matches/presence.ts";
import { bot, GUEST, HOST } from "../support/api.ts";
import { gather, STAKES } from "../support/friends.ts";
import { startSite } from "../support/site.ts";
import { Visitor } from "../support/visitor.ts";

const names = async (client) =>
  (await client.view()).seats.map(({ name, present }) => (present ? name : null));

test("one link seats whoever comes, even at once, and tells a latecomer that the table is full", async () => {
  const site = await startSite();
  const { host, join, linkPath } = await gather(site, 0, {
    seats: [HOST, GUEST, GUEST, GUEST],
    spectators: "link",
  });
  const guests = await Promise.all(["Bo", "Bo", "Cy"].map(join));
  expect((await names(host)).sort()).toEqual(["Bo", "Bo 2", "Cy", "Host"]);
  for (const { token } of [host, ...guests])
    expect(await new Visitor(site.url, token).open(linkPath)).toMatchObject({
      status: 200,
      path: `/matches/${host.id}`,
    });
  const late = new Visitor(site.url);
  for (const page of [await late.open(linkPath), await late.submit(linkPath, { name: "Di" })])
    expect(page).toMatchObject({ status: 409, text: expect.stringContaining("This table is full. Watch") });
});

test("a host who opens a guest's own link gets to the table, and the seat stays free", async () => {
  const site = await startSite();
  const host = await site.create({ seats: [HOST, GUEST] });
  const page = await new Visitor(site.url, host.token).open(host.invitations[0].url);
  expect(page).toMatchObject({ status: 200, path: `/matches/${host.id}` });
  expect(await names(host)).toEqual(["Host", null]);
});

test("a guest who leaves the waiting room frees the seat, but a plain leave in the API still ends the match", async () => {
  const site = await startSite();
  const { host, guests, join } = await gather(site, 2, { seats: [HOST, GUEST, GUEST, GUEST] });
  expect((await guests[0].post("/leave", { freeSeat: true })).status).toBe(202);
  await new Visitor(site.url, guests[1].token).submit(`/matches/${host.id}/leave`);
  expect(await names(host)).toEqual(["Host", null, null, null]);
  expect((await host.post("/leave", { freeSeat: true })).status).toBe(409);
  const next = await join("Di");
  expect(await names(host)).toEqual(["Host", "Di", null, null]);
  await next.post("/leave");
  expect((await host.ended()).reason).toBe("Di left the match.");
});

test("only the host removes someone, who cannot come back", async () => {
  const site = await startSite();
  const { host, guests, linkPath } = await gather(site, 2, { seats: [HOST, GUEST, GUEST, GUEST] });
  const remove = async (client) => (await client.request("DELETE", `/matches/${host.id}/seats/1`)).status;
  expect([await remove(guests[1]), await remove(host)]).toEqual([403, 204]);
  expect(await names(host)).toEqual(["Host", null, "Cy", null]);
  const again = await new Visitor(site.url, guests[0].token).submit(linkPath, { name: "Bo" });
  expect(again.text).toContain("The host has removed you from this table.");
  expect((await guests[0].get()).status).toBe(403);
});

test("the host starts with those who are there, at the same stakes", async () => {
  const site = await startSite();
  const { host, join } = await gather(site, 0, { seats: [HOST, GUEST, GUEST, GUEST], hands: 2 });
  expect((await host.post("/start")).status).toBe(409);
  const guest = await join("Bo");
  expect([(await guest.post("/start")).status, (await host.post("/start")).status]).toEqual([403, 202]);
  const [view] = await Promise.all([host.play(), guest.play()]);
  expect(view).toMatchObject({
    status: "finished",
    handsPlayed: 2,
    seats: [{ name: "Host" }, { name: "Bo" }],
  });
  expect(gameOf(await site.store.matches.findOne({ _id: host.id }))).toMatchObject({
    blinds: [STAKES.bigBlind, STAKES.smallBlind],
    stacks: [STAKES.stack, STAKES.stack],
    firstPlayers: [1, 0, 0, 0],
  });
});

test("the form makes a table from plain fields, names what is wrong with them, and its seats can be filled with bots", async () => {
  const site = await startSite();
  const ann = new Visitor(site.url);
  const fields = { playerName: "Ann", seats: "4", smallBlind: "25", bigBlind: "50", stack: "2,000" };
  for (const [wrong, message] of [
    [{ seats: "11" }, "A table has 2 to 10 seats."],
    [{ smallBlind: "50" }, "It must be less than the big blind."],
    [{ stack: "50" }, "It must be more than the big blind."],
  ]) {
    const page = await ann.submit("/friends", { ...fields, ...wrong });
    expect(page).toMatchObject({ status: 400, text: expect.stringContaining(message) });
    expect(page.html).toContain(`id="${Object.keys(wrong)[0]}-note" class="error"`);
  }
  const { path, text } = await ann.submit("/friends", fields);
  expect(text).toContain("Blinds 25 / 50 Stacks 2,000");
  await ann.submit(`${path}/fill`, { bot: "call" });
  const client = site.client({ token: ann.token, id: path.split("/")[2] });
  await client.turn();
  expect((await ann.open(path)).text).toContain("Caller 3 calls 50.");
  expect((await ann.open("/friends")).html).toContain('value="2,000"');
});

test("a form that is sent twice makes one match, and is still filled in after Back", async () => {
  const site = await startSite();
  const ann = new Visitor(site.url);
  await ann.open("/");
  const fields = { game: "holdem.nolimit.6p", hands: "77", once: "a" };
  const pages = await Promise.all([1, 2, 3, 4].map(() => ann.submit("/matches", fields)));
  expect(new Set(pages.map(({ path }) => path)).size).toBe(1);
  expect(await site.store.matches.countDocuments({})).toBe(1);
  expect((await ann.open("/")).html).toMatch(/value="77".*Opponent 5/s);

  await ann.submit(`${pages[0].path}/leave`);
  await site.client({ token: ann.token, id: pages[0].path.split("/")[2] }).ended();
  await site.store.matches.updateOne({}, { $set: { createdAt: new Date(Date.now() - 60_000) } });
  expect((await ann.submit("/matches", fields)).path).not.toBe(pages[0].path);
});

test("Play now leads back to its open match, and the list says whose turn it is", async () => {
  const site = await startSite();
  const ann = new Visitor(site.url);
  const { path } = await ann.submit("/play", { once: "a" });
  expect((await ann.submit("/play", { once: "b" })).path).toBe(path);
  const client = site.client({ token: ann.token, id: path.split("/")[2] });
  await client.turn();
  expect((await ann.open("/")).text).toMatch(/Your turn · .* · \d+ \w{3} \d{4}, \d\d:\d\d UTC/);
  await client.post("/leave");
  await client.ended();
  expect((await ann.submit("/play", { once: "c" })).path).not.toBe(path);
});

test("a rematch is offered at the table and on the home page, until it is taken", async () => {
  const site = await startSite();
  const { host, guests } = await gather(site, 1, { seats: [HOST, GUEST, bot("fold")], hands: 1 });
  await Promise.all([host.play(), guests[0].play()]);
  const [ann, bo] = [host, guests[0]].map(({ token }) => new Visitor(site.url, token));
  const table = `/matches/${host.id}`;
  const offers = (visitor) =>
    Promise.all(
      ["/", table, `${table}/result`].map(async (path) =>
        (await visitor.open(path)).text.includes("Bo offers a rematch"),
      ),
    );
  const { path } = await bo.submit(`${table}/rematch`);
  expect([await offers(ann), await offers(bo)]).toEqual([
    [true, true, true],
    [false, false, false],
  ]);
  expect((await ann.submit(`${table}/rematch`)).path).toBe(path);
  expect(await offers(ann)).toEqual([false, false, false]);
});

test("folded cards can stay private after the match, in pages, the API and every download", async () => {
  const site = await startSite();
  const { host, guests } = await gather(site, 1, { hands: 1, foldedCards: "private" });
  const turn = await guests[0].turn();
  const cards = turn.you.state.split("|")[1].match(/../g);
  await guests[0].act(turn, "f");
  await host.ended();
  for (const [client, shown] of [
    [guests[0], true],
    [host, false],
  ]) {
    for (const path of ["/log", "/csv", "/phhs", "/txt", "/hands"]) {
      const { status, body } = await client.get(path);
      const text = JSON.stringify(body);
      expect([path, status, text.includes(cards.join("")) || text.includes(cards.join(" "))]).toEqual([
        path,
        200,
        shown,
      ]);
    }
  }
  const ann = new Visitor(site.url, host.token);
  expect((await ann.open(`/matches/${host.id}/hands/1`)).html).toContain("cards face down");
  expect((await ann.open(`/matches/${host.id}/result`)).text).toContain("folded cards, which stay private");
  await expect(site.create({ foldedCards: "private", seed: 1 })).rejects.toThrow(
    "A seed gives away every card",
  );
});

test("a sign of life from a seat that has moved up since, in a match that started short, changes no seat", async () => {
  const site = await startSite({ sidecar: false });
  const host = await site.create({ game: undefined, stakes: STAKES, seats: [HOST, GUEST, GUEST, GUEST] });
  await site.client().enter(`/invitations/${host.invitations[2].code}`, { name: "Bo" });
  const before = await site.store.matches.findOne({ _id: host.id });
  before.seats[3].hereAt = 0;
  await host.post("/start");
  await notePresence(site.store, before, 3);
  await notePageClosed(site.store, before, 3);
  expect(await names(host)).toEqual(["Host", "Bo"]);
});

test("a double click on Rematch makes one match", async () => {
  const site = await startSite();
  const player = await site.create({ hands: 1 });
  await player.play();
  const [first, second] = await Promise.all([player.post("/rematch"), player.post("/rematch")]);
  expect(second.body.id).toBe(first.body.id);
  expect(await site.store.matches.countDocuments({})).toBe(2);
  expect((await site.store.matches.findOne({ _id: first.body.id })).status).not.toBe("aborted");
});
