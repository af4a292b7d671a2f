import { expect, test } from "vitest";
import { bot, GUEST, HOST } from "../support/api.ts";
import { startSite } from "../support/site.ts";
import { Visitor } from "../support/visitor.ts";

const accept = (site, { code }, name = undefined) => site.client().enter(`/invitations/${code}`, { name });

test("a match waits for its guests, and then ten people and bots play it", async () => {
  const site = await startSite();
  const gameDefinition =
    "GAMEDEF\nlimit\nnumPlayers 10\nnumRounds 1\nblind 1 2\nraiseSize 2\nmaxRaises 2\nnumSuits 4\nnumRanks 13\nnumHoleCards 2\nnumBoardCards 3";
  const host = await site.create({
    gameDefinition,
    seats: [GUEST, HOST, GUEST, ...Array(7).fill(bot("random"))],
  });
  expect(host.invitations.map(({ seat }) => seat)).toEqual([0, 2]);
  expect(host.invitations[0].url).toBe(`${site.url}/invitations/${host.invitations[0].code}`);
  const first = await accept(site, host.invitations[0], "Bo");
  const waiting = await host.view();
  expect(waiting).toMatchObject({ status: "waiting", invitations: [{ seat: 2 }] });
  expect(waiting.seats.slice(0, 3).map(({ name, present }) => [name, present])).toEqual([
    ["Bo", true],
    ["Host", true],
    ["Guest 2", false],
  ]);
  const players = [host, first, await accept(site, host.invitations[1])];
  for (const end of await Promise.all(players.map((player) => player.play())))
    expect(end.status).toBe("finished");
});

test("an invitation is not used up by being fetched, and works for exactly one of those who race for it", async () => {
  const site = await startSite();
  const host = await site.create({ name: "Friday", seats: [{ ...HOST, name: "Ann" }, GUEST] });
  const [{ code, url }] = host.invitations;
  expect((await new Visitor(site.url).open(url)).text).toMatch(/Friday.*Take the seat.*Ann.*Hands 3/);
  expect((await host.request("POST", `/invitations/${code}`)).body.error.message).toContain(
    "a seat in this match already",
  );
  const answers = await Promise.all(
    Array.from({ length: 6 }, () => site.client().request("POST", `/invitations/${code}`)),
  );
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409, 409, 409, 409, 409]);
  expect((await site.client().request("POST", `/invitations/${code.slice(0, -1)}`)).status).toBe(404);
});

test("the browser remembers a guest's name", async () => {
  const site = await startSite();
  const [first, second] = await Promise.all([1, 2].map(() => site.create({ seats: [HOST, GUEST] })));
  const guest = new Visitor(site.url);
  const refused = await guest.submit(first.invitations[0].url, { name: "x".repeat(41) });
  expect([refused.status, refused.text]).toEqual([400, expect.stringContaining("at most 40 characters")]);
  expect((await guest.submit(first.invitations[0].url, { name: "Bo" })).path).toBe(`/matches/${first.id}`);
  expect((await guest.open(second.invitations[0].url)).html).toContain('value="Bo"');
});

test("only the host may give an empty seat to a bot, which voids its invitation", async () => {
  const site = await startSite();
  const host = await site.create({ game: "kuhn.limit.3p", seats: [HOST, GUEST, GUEST] });
  const guest = await accept(site, host.invitations[0]);
  expect((await guest.post("/seats/2", { bot: "call" })).status).toBe(403);
  expect((await host.post("/seats/1", { bot: "call" })).status).toBe(409);
  expect((await host.post("/seats/2", { bot: "call" })).status).toBe(202);
  expect((await site.client().request("POST", `/invitations/${host.invitations[1].code}`)).status).toBe(409);
  expect((await Promise.all([host.play(), guest.play()]))[0].seats[2]).toMatchObject({
    kind: "bot",
    name: "call",
  });
});

test("the host may call a match off, with or without a sidecar", async () => {
  for (const sidecar of [{}, false]) {
    const site = await startSite({ sidecar });
    const host = await site.create({ seats: [HOST, GUEST] });
    await host.post("/leave");
    expect(await host.ended()).toMatchObject({ status: "aborted", reason: "Host called the match off." });
    expect(
      (await site.client().request("POST", `/invitations/${host.invitations[0].code}`)).body.error.message,
    ).toBe("This match was called off.");
  }
});

test("when a guest leaves, the others are told who went and see the result so far", async () => {
  const site = await startSite();
  const host = await site.create({ hands: 9, seats: [HOST, GUEST] });
  const guest = await accept(site, host.invitations[0], "Bo");
  const told = host.play();
  await guest.play(undefined, (view) => view.handsPlayed === 2);
  await guest.post("/leave");
  expect(await told).toMatchObject({ status: "aborted", reason: "Bo left the match.", handsPlayed: 2 });
  const page = new Visitor(site.url, host.token);
  expect((await page.open(`/matches/${host.id}`)).text).toContain(
    "The match ended early. Bo left the match.",
  );
  expect((await page.open(`/matches/${host.id}/result`)).text).toMatch(
    /2 of 9 hands.*Bo left the match.*bb\/100/,
  );
});

test("a private link moves a seat to another device, once, and the first device loses it", async () => {
  const site = await startSite();
  const desk = await site.create();
  const { moveUrl } = (await desk.turn()).you;
  const phone = new Visitor(site.url);
  expect((await phone.open(moveUrl)).text).toContain("Move your seat here?");
  expect((await desk.get()).status).toBe(200);
  expect((await phone.submit(moveUrl)).text).toContain("Your turn");
  expect((await desk.get()).status).toBe(403);
  expect((await new Visitor(site.url).submit(moveUrl)).status).toBe(404);
  expect((await site.client({ token: phone.token, id: desk.id }).play()).status).toBe("finished");
});

test("a rematch seats the same people again, whoever asks first, with new cards", async () => {
  const site = await startSite();
  const host = await site.create({
    game: "kuhn.limit.3p",
    hands: 1,
    seed: 5,
    seats: [HOST, GUEST, bot("call")],
  });
  const guest = await accept(site, host.invitations[0], "Bo");
  expect((await host.post("/rematch")).status).toBe(409);
  await Promise.all([host.play(), guest.play()]);
  await Promise.all([guest, host].map((player) => player.enter(`/matches/${player.id}/rematch`)));
  expect(guest.id).toBe(host.id);
  const [end] = await Promise.all([guest.play(), host.play()]);
  expect(end).toMatchObject({ status: "finished", seeded: false, you: { seat: 1 } });
  expect(end.seats.map(({ name }) => name)).toEqual(["Host", "Bo", "call"]);
});

test("when the turn clock runs out, the player checks or folds", async () => {
  const site = await startSite();
  const [player, patient] = await Promise.all(
    [1, 600].map((turnSeconds) =>
      site.create({ game: "kuhn.limit.2p", hands: 1, turnSeconds, seats: [HOST, bot("raise")] }),
    ),
  );
  expect((await patient.turn()).table.deadline).toBeTypeOf("number");
  expect((await player.ended()).status).toBe("finished");
  expect(await player.log()).toMatch(/^STATE:0:crf:/m);
});

test("a host without a seat cannot split a rematch that the players have started", async () => {
  const site = await startSite();
  const host = await site.create({ game: "kuhn.limit.2p", hands: 1, seats: [GUEST, GUEST] });
  const guests = await Promise.all(host.invitations.map((invitation) => accept(site, invitation)));
  await Promise.all(guests.map((guest) => guest.play()));
  const answers = [];
  for (const player of [guests[0], host, guests[1]]) answers.push(await player.post("/rematch"));
  expect(answers.map(({ status }) => status)).toEqual([200, 409, 200]);
  expect(answers[2].body).toEqual(answers[0].body);
});

test("a match is listed for its players, and for spectators only if the host says so and until it ends", async () => {
  const site = await startSite();
  const shown = await site.create({ name: "Shown", spectators: "listed" });
  const hidden = await site.create({ name: "By link", spectators: "link" });
  const namesFor = async (player) =>
    Object.values((await player.request("GET", "/matches")).body).map((list) => list.map(({ name }) => name));
  expect(await namesFor(hidden)).toEqual([["By link"], ["Shown"]]);
  await shown.play();
  expect(await namesFor(site.client())).toEqual([[], []]);
});
