import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { readHands } from "../../core/histories/read-hands.ts";
import { SHIPPED_GAMES } from "../../core/poker/shipped-games.ts";
import { bot, byState, HOST, NO_LIMIT } from "../support/api.ts";
import { startSite } from "../support/site.ts";

test("a match is created, viewed and acted in as the API promises", async () => {
  const site = await startSite();
  const player = await site.create({ seed: 1, seats: [bot("call"), { ...HOST, name: "Ann" }] });
  const view = await player.turn();
  expect(view).toMatchObject({
    status: "playing",
    reason: null,
    hands: 3,
    handsPlayed: 0,
    seats: [
      { name: "call", kind: "bot", total: 0 },
      { name: "Ann", kind: "host", total: 0 },
    ],
    you: { seat: 1, legal: { fold: true, call: 50, raise: { min: 200, max: 20_000 } } },
  });
  expect(view.you.state).toMatch(/^MATCHSTATE:1:0::\|\w{4}$/);
  expect((await player.act(view, "r273")).status).toBe(202);
  expect((await player.turn()).you.state).toMatch(/^MATCHSTATE:1:0:r273c\/c:/);
  expect(await player.play()).toMatchObject({
    status: "finished",
    reason: null,
    handsPlayed: 3,
    you: { legal: null },
  });
});

test("every shipped game plays to its end, all at once, and its log adds up to the totals", async () => {
  const site = await startSite();
  await Promise.all(
    SHIPPED_GAMES.map(async ({ name, game }) => {
      const others = ["shark", "random", "raise", "fold", "call"].slice(0, game.players - 1).map(bot);
      const player = await site.create({ game: name, hands: 12, seats: [HOST, ...others] });
      const end = await player.play((view) => (game.betting === "limit" ? byState(view)[0] : byState(view)));
      const totals = end.seats.map(() => 0);
      for await (const { seats, payoffs } of readHands([Buffer.from(await player.log())])) {
        for (const [position, seat] of seats.entries()) totals[seat] += payoffs[position];
      }
      expect(end).toMatchObject({ status: "finished", handsPlayed: 12 });
      for (const [seat, { total }] of end.seats.entries()) expect(total).toBeCloseTo(totals[seat], 5);
    }),
  );
});

test("a seed repeats a match, and without one the cards differ", async () => {
  const site = await startSite();
  const logOf = async (seed) => {
    const player = await site.create({ seed, hands: 8, seats: [HOST, bot("random")] });
    await player.play(byState);
    return player.log();
  };
  const [first, again, secret, otherSecret] = await Promise.all([7, 7, undefined, undefined].map(logOf));
  expect(again).toBe(first);
  expect(otherSecret).not.toBe(secret);
});

test("of many actions for one state exactly one is accepted, so a second Check never calls an all-in", async () => {
  const site = await startSite();
  const player = await site.create({ seats: [HOST, bot("raise")] });
  const view = await player.turn();
  const answers = await Promise.all(Array.from({ length: 8 }, () => player.act(view, "c")));
  expect(answers.map(({ status }) => status).sort()).toEqual([202, ...Array(7).fill(409)]);
  const next = await player.turn();
  expect((await player.act(view, "c")).body.error.code).toBe("stale");
  expect((await player.view()).you.state).toBe(next.you.state);
});

test("legal is null once a state has been answered, even before a sidecar has seen the answer", async () => {
  const site = await startSite({ env: { LONG_POLL_SECONDS: "1" } });
  const player = await site.create();
  await player.turn();
  await site.sidecar.stop();
  const view = await player.view();
  expect((await player.act(view, "c")).status).toBe(202);
  expect((await player.view()).you).toMatchObject({ state: view.you.state, legal: null });
  expect(await player.view(view.version)).toMatchObject({ version: view.version, you: { legal: null } });
});

test.each([
  ["r150", "200 to 20000"],
  ["r20001", "200 to 20000"],
  ["r", "200 to 20000"],
  ["f", "may not fold"],
  ["shove", "is not an action"],
])("the illegal action %s is refused with its rule, and the turn is kept", async (action, rule) => {
  const player = await (await startSite()).create();
  const view = await player.turn();
  expect(await player.act(view, action)).toEqual({
    status: 422,
    body: { error: { code: "illegal", message: expect.stringContaining(rule) } },
  });
  expect((await player.act(view, "c")).status).toBe(202);
});

test("a table limited to pot and all-in takes no other size", async () => {
  const player = await (await startSite()).create({ betSizes: "pot-or-all-in", seats: [bot("call"), HOST] });
  const view = await player.turn();
  expect(view.you.legal.sizes).toEqual([300, 20_000]);
  expect((await player.act(view, "r400")).body.error.message).toContain("r300 or r20000");
  expect((await player.act(view, "r300")).status).toBe(202);
});

test.each([0, 1, 2])("three-player Kuhn plays with the person in seat %i", async (seat) => {
  const seats = [bot("call"), bot("call")].toSpliced(seat, 0, HOST);
  const player = await (await startSite()).create({ game: "kuhn.limit.3p", seats });
  expect((await player.turn()).you.state).toMatch(new RegExp(`^MATCHSTATE:${seat}:0:${"c".repeat(seat)}:`));
  expect((await player.play()).status).toBe("finished");
});

test("a match in which the blinds put everyone all-in plays itself out", async () => {
  const gameDefinition =
    "GAMEDEF\nnolimit\nnumPlayers 2\nnumRounds 1\nstack 5 5\nblind 5 5\nnumSuits 1\nnumRanks 3\nnumHoleCards 1\nnumBoardCards 0\nEND GAMEDEF";
  const player = await (await startSite()).create({ gameDefinition, hands: 150 });
  expect(await player.ended()).toMatchObject({ status: "finished", handsPlayed: 150 });
});

test("the host may watch bots play, and gets their figures", async () => {
  const host = await (await startSite()).create({ hands: 500, seats: [bot("fold"), bot("raise")] });
  expect((await host.ended()).you).toBeNull();
  const { body } = await host.get("/results");
  expect(body).toMatchObject({
    hands: 500,
    players: [{ name: "fold", mbbPerHand: -750 }, { mbbPerHand: 750 }],
  });
});

test("leaving ends the match early, and only then is there a log", async () => {
  const player = await (await startSite()).create({
    hands: 10,
    seats: [{ ...HOST, name: "Ann" }, bot("call")],
  });
  await player.play(undefined, (view) => view.handsPlayed === 2);
  expect((await player.get("/log")).status).toBe(409);
  expect((await player.post("/leave")).status).toBe(202);
  const end = await player.ended();
  expect(end).toMatchObject({ status: "aborted", reason: "Ann left the match.", handsPlayed: 2 });
  expect((await player.act(end, "c")).status).toBe(409);
  expect((await player.post("/leave")).status).toBe(202);
  expect((await player.log()).match(/^STATE/gm)).toHaveLength(2);
});

test.each([
  [{ game: "bridge" }, 'game: There is no game named "bridge".'],
  [{ game: undefined }, "game: Give either game or gameDefinition."],
  [{ game: undefined, gameDefinition: "GAMEDEF\nnumPlayers = 11" }, "gameDefinition: Line 2: numPlayers"],
  [{ hands: 0 }, "hands: Give a whole number from 1 to 100,000."],
  [{ hands: { $gt: 0 } }, "hands: Give a whole number"],
  [{ seed: -1 }, "seed: Give a whole number from 0 to 4,294,967,295."],
  [{ name: "x".repeat(81) }, "name: A name may have at most 80 characters."],
  [{ seats: [HOST] }, "seats: This game needs 2 seats, not 1."],
  [{ seats: [HOST, HOST] }, "seats: The host can take only one seat."],
  [{ seats: [HOST, { kind: "dog" }] }, "seats.1.kind: A seat is an object"],
  [{ seats: [HOST, bot("; rm -rf")] }, 'seats.1.bot: There is no bot named "; rm -rf".'],
  [{ seats: [HOST, bot("equilibrium")] }, "too large"],
])("wrong match %# is refused with its field and rule", async (wrong, message) => {
  const site = await startSite({ sidecar: false });
  const body = { game: NO_LIMIT, hands: 1, seats: [HOST, bot("call")], ...wrong };
  expect(await site.client().request("POST", "/matches", body)).toEqual({
    status: 400,
    body: { error: { code: "invalid", message: expect.stringContaining(message) } },
  });
});

test("health, unknown routes and broken JSON all answer in JSON", async () => {
  const { url } = await startSite();
  const ask = async (path, init = {}) => {
    const response = await fetch(url + path, init);
    return [response.status, (await response.json()).error?.code];
  };
  expect(await ask("/healthz")).toEqual([200, undefined]);
  expect(await ask("/api/nothing")).toEqual([404, "not_found"]);
  expect(await ask("/api/matches/unknown?after=1")).toEqual([404, "not_found"]);
  expect(await ask("/api/matches/unknown?after=soon")).toEqual([400, "invalid"]);
  for (const body of ["{", "null", "[]"])
    expect(await ask("/api/matches", { method: "POST", body })).toEqual([400, "invalid"]);
});

test("the example in the API's guide plays its match", async () => {
  const { url } = await startSite();
  const { stdout } = await promisify(execFile)(process.execPath, ["docs/examples/http-bot.mjs", url]);
  expect(stdout).toMatch(/^(MATCHSTATE:\S+ -?\d+\n){20}finished after 20 hands/);
});

test("finished hands are listed as the caller saw them end, during the match too", async () => {
  const site = await startSite();
  const player = await site.create({ hands: 9, seed: 1, spectators: "link", seats: [HOST, bot("fold")] });
  await player.play(undefined, (view) => view.handsPlayed === 3);
  const { body } = await player.get("/hands");
  const at = expect.stringMatching(/^\d{4}-.*Z$/);
  const decisions = [0, 3, 5, 7].map((move) => ({ move, ms: expect.any(Number), by: null }));
  const setupOf = (first) => ({
    seats: [first, 1 - first],
    players: [first, 1 - first],
    stacks: [20000, 20000],
    blinds: [100, 50],
    antes: [0, 0],
    button: 1 - first,
    bigBlind: 100,
    bigBlindSeat: first,
  });
  const walk = { setup: setupOf(0), payoffs: [50, -50], mucked: [], at, decisions: [] };
  expect(body).toEqual({
    hands: [
      {
        ...walk,
        number: 0,
        state: expect.stringMatching(/^MATCHSTATE:0:0:f:\w{4}\|$/),
        payoff: 50,
      },
      {
        number: 1,
        state: expect.stringMatching(/^MATCHSTATE:1:1:cc\/cc\/cc\/cc:\w{4}\|\w{4}\//),
        setup: setupOf(1),
        payoffs: [100, -100],
        mucked: [],
        payoff: -100,
        at,
        decisions,
      },
      { ...walk, number: 2, state: expect.stringMatching(/^MATCHSTATE:0:2:f:/), payoff: 50 },
    ],
    next: 3,
    more: false,
  });
  expect((await player.get("/hands?from=1")).body.hands).toEqual(body.hands.slice(1));
  expect((await player.get("/hands?from=-1")).status).toBe(400);
  const watched = await site.client({ id: player.id }).get("/hands");
  expect(watched.body.hands[0]).toEqual({ ...walk, number: 0, state: "0:f:|", payoff: null });
});

test("the games are listed with the bots that play them", async () => {
  const { body } = await (await startSite()).client().request("GET", "/games");
  const solved = body.games.filter(({ bots }) => bots.includes("equilibrium")).map(({ name }) => name);
  expect([body.games.length, solved]).toEqual([9, ["leduc.limit.2p", "kuhn.limit.2p", "kuhn.limit.3p"]]);
});
