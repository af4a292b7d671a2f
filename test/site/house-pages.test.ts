// Cash games and tournaments in a browser that has no JavaScript.
import { expect, test } from "vitest";
import { houseHoldem } from "../../core/poker/holdem.ts";
import { positionName } from "../../core/poker/position-names.ts";
import { savePlayer } from "../../core/store/players.ts";
import { playerOf } from "../../handlers/identity.ts";
import { bot, GUEST, HOST } from "../support/api.ts";
import { STAKES } from "../support/friends.ts";
import { allIn, call, checkOrFold, openTable, sum } from "../support/house.ts";
import { analysed, startSite } from "../support/site.ts";
import { Visitor } from "../support/visitor.ts";

/** A player's pages of their table. */
function pagesOf(site, { token, id }) {
  const visitor = new Visitor(site.url, token);
  return {
    open: (page = "") => visitor.open(`/matches/${id}${page}`),
    submit: (page, fields) => visitor.submit(`/matches/${id}${page}`, fields),
    text: async (page = "") => (await visitor.open(`/matches/${id}${page}`)).text,
  };
}

test("the form for friends makes a cash game unless another kind is chosen, and names a wrong level", async () => {
  const site = await startSite();
  const ann = new Visitor(site.url);
  expect((await ann.open("/friends")).html).toContain('<option value="cash" selected>');
  const viewAfter = async (fields) => {
    const { path } = await ann.submit("/friends", fields);
    return site.client({ token: ann.token, id: path.split("/")[2] }).view();
  };
  expect(await viewAfter({ format: "cash", ante: "2", hands: "7" })).toMatchObject({
    format: "cash",
    hands: null,
    stakes: { ...STAKES, ante: 2 },
  });
  expect(await viewAfter({ format: "tournament", levelLength: "4", levelUnit: "hands" })).toMatchObject({
    handsPerLevel: 4,
    minutesPerLevel: null,
  });
  const wrong = await ann.submit("/friends", { format: "tournament", levelLength: "soon" });
  expect(wrong.html).toMatch(/id="levelLength-note" class="error">Give a number of minutes/);
});

test("the link has a QR code, which only those who may pass the link on can get", async () => {
  const site = await startSite();
  const { host } = await openTable(site, ["Bo"], { spectators: "link" });
  const code = await pagesOf(site, host).open("/link.svg");
  expect([code.headers.get("Content-Type"), code.html.slice(0, 4)]).toEqual(["image/svg+xml", "<svg"]);
  expect((await pagesOf(site, { id: host.id }).open("/link.svg")).status).toBe(404);
});

test.each(["cash", "tournament"])(
  "one press on the home page starts a %s against five named bots",
  async (format) => {
    const site = await startSite();
    const ann = new Visitor(site.url);
    const { path } = await ann.submit("/play", { format, once: "a" });
    const { seats, ...view } = await site.client({ token: ann.token, id: path.split("/")[2] }).turn();
    expect([view.format, seats.map((seat) => seat.bot)]).toEqual([
      format,
      [...Array(5).fill("blueprint"), undefined],
    ]);
    expect(seats.filter(({ name }) => /blueprint|\d/.test(name))).toEqual([]);
    expect((await ann.submit("/play", { format, once: "b" })).path).toBe(path);
    expect((await ann.submit("/play", { once: "c" })).path).not.toBe(path);
  },
);

test("someone who is broke rebuys, leaves and sits down again, and the ledger follows", async () => {
  const site = await startSite();
  const table = await openTable(site, ["Bo"]);
  await table.playUntil(({ seats }) => seats.some(({ status }) => status === "broke"), allIn);
  const broke = (await table.ledger()).findIndex(({ stack }) => stack === 0);
  const loser = pagesOf(site, table.players[broke]);
  expect(await loser.text()).toMatch(/You have no chips left\. Rebuy for 1,000 .* You 1,000 0 −1,000/);
  expect(await pagesOf(site, table.players[1 - broke]).text()).toContain("Waiting for another player");

  await Promise.all([loser.submit("/rebuy"), loser.submit("/rebuy")]);
  await expect.poll(() => loser.text()).toContain("You 2,000 0 −1,000");
  expect(await loser.text("/leave")).toContain("Your hand is folded, and you are cashed out.");
  await loser.submit("/leave");
  await table.playUntil(({ waitingFor }) => waitingFor === "players", checkOrFold);
  await expect.poll(() => loser.text()).toContain("You have left the table. Sit down again");
  await loser.submit("/sit");
  await expect.poll(() => loser.text()).toContain("You 3,000 ");
});

test("the host's page changes the blinds, seats a bot, pauses, hands over and ends the game", async () => {
  const site = await startSite();
  const table = await openTable(site, ["Bo"]);
  const [ann, bo] = table.players.map((player) => pagesOf(site, player));
  for (const page of [
    await bo.open("/manage"),
    await bo.submit("/blinds", { smallBlind: "1", bigBlind: "2" }),
  ])
    expect(page).toMatchObject({ status: 403, text: expect.stringContaining("Only the host") });
  const wrong = await ann.submit("/blinds", { smallBlind: "30", bigBlind: "20" });
  expect(wrong.html).toMatch(/id="smallBlind-note" class="error">It must be less than the big blind/);

  await table.playTo(0);
  expect((await ann.submit("/blinds", { smallBlind: "10", bigBlind: "20", ante: "2" })).text).toContain(
    "Next hand: 10/20, ante 2",
  );
  await Promise.all([1, 2].map(() => ann.submit("/bots", { bot: "call", once: "a" })));
  expect(await table.ledger()).toHaveLength(3);
  await ann.submit("/pause", { paused: "true" });
  await table.playUntil(({ handsPlayed }) => handsPlayed === 1);
  expect(await bo.text()).toContain("The host has paused the game.");
  await ann.submit("/pause", { paused: "false" });
  await expect.poll(() => bo.text()).toMatch(/Blinds 10\/20, ante 2 .* Everyone antes 2\./);

  await ann.submit("/host", { seat: "1" });
  expect([(await ann.open("/manage")).status, (await bo.open("/manage")).status]).toEqual([403, 200]);
  expect((await bo.submit("/end")).text).toContain("Last hand");
  expect((await table.playUntil(() => false)).status).toBe("finished");
});

test("once the host has gone, another player is offered the end of the game", async () => {
  const site = await startSite();
  const table = await openTable(site, ["Bo", "Cy"]);
  const bo = pagesOf(site, table.players[1]);
  await table.playTo(0);
  expect(await bo.text()).not.toContain("End the game");
  await table.host.post("/leave");
  expect(await bo.text()).toContain("End the game…");
  await bo.submit("/end");
  expect((await table.playUntil(() => false)).status).toBe("finished");
});

test("a page that is still showing a hand does not give its result away in the ledger", async () => {
  const site = await startSite();
  const table = await openTable(site, ["Bo"]);
  await table.playUntil(({ seats }) => seats.some(({ status }) => status === "broke"), allIn);
  const hand = (await table.host.view()).handsPlayed - 1;
  for (const player of table.players) {
    const text = await pagesOf(site, player).text(`/live?hand=${hand}&step=0`);
    expect(text).toContain("You 1,000 0 0");
    expect(text).not.toMatch(/Rebuy|no chips/);
  }
});

test("a winner may show their cards, and everyone then sees them", async () => {
  const site = await startSite();
  const table = await openTable(site, ["Bo"]);
  await table.playTo(1, checkOrFold);
  const [ann, bo] = table.players.map((player) => pagesOf(site, player));
  expect(await bo.text()).not.toContain("Ann shows");
  expect(await ann.text()).toContain("Show your cards");
  expect((await ann.submit("/show", { hand: "0" })).text).not.toContain("Show your cards");
  for (const page of ["", "/hands/1?step=99"])
    expect(await bo.text(page)).toMatch(/Ann shows the \w+ of \w+ and/);
});

test("the result leads with the standings and the biggest pots, and gives no rate", async () => {
  const site = await startSite();
  const table = await openTable(site, ["Bo"]);
  await table.playTo(1, checkOrFold);
  const late = await table.join("Cy");
  await table.host.post("/end");
  await table.playUntil(() => false, checkOrFold);
  const text = await pagesOf(site, late).text("/result");
  expect(text).toMatch(/all square\. Player Bought in Cashed out Stack Net .* Biggest pots Hand \d/);
  expect(text).not.toMatch(/bb\/100|±|NaN|Guest/);
  expect(await pagesOf(site, late).text("/hands")).toContain("Hand 1 Not dealt in");
});

test("a record counts a cash game's hands in their own big blinds, and gives a tournament's place", async () => {
  const site = await startSite();
  const table = await openTable(site, ["Bo"]);
  await table.playTo(0);
  await table.host.post("/blinds", { smallBlind: 50, bigBlind: 100 });
  await table.playTo(1, checkOrFold);
  await table.host.post("/end");
  await table.playUntil(() => false, checkOrFold);
  await analysed(site, table.host.id);
  const { token } = table.host;
  const seats = [HOST, bot("call")];
  const entrant = await site
    .client({ token })
    .enter("/matches", { format: "tournament", stakes: STAKES, seats });
  const place = (await entrant.play(allIn)).seats[0].place;
  const { text } = await new Visitor(site.url, token).open("/me");
  // Ann won a small blind of 5 and lost one of 50, which is half a big blind each time.
  expect((await table.row("Ann")).net).toBe(-45);
  expect(text).toMatch(/You are all square after 2 hands.* Cash game against people/);
  expect(text).toMatch(new RegExp(`Tournament Finished .* ${["1st", "2nd"][place - 1]} Review`));
});

test("exports follow each hand's setup, hold no mucked card, and there is no ACPC log", async () => {
  const site = await startSite();
  const table = await openTable(site, ["Bo", "Cy"], {
    format: "tournament",
    handsPerLevel: 1,
    stakes: { ...STAKES, ante: 1 },
    seats: [HOST, GUEST, GUEST, GUEST],
  });
  const hasMuck = ({ mucked }) => mucked.length > 0;
  for (let hand = 2; hand === 2 || !(await table.hands()).some(hasMuck); hand++)
    await table.playTo(hand, call);
  const { number, mucked, setup } = (await table.hands()).find(hasMuck);
  const owner = table.players[setup.players[mucked[0]]];
  const cards = (await table.hands(owner))[number].state.split(":").at(-1).split(/[|/]/)[mucked[0]];
  const handIn = { "/phhs": /^\[\d+\]$/m, "/txt": /^PokerStars Hand/m };
  for (const player of table.players) {
    const rows = (await player.get("/csv")).body.split("\r\n").filter((row) => row.startsWith(`${number},`));
    const texts = [rows.join()];
    for (const [path, start] of Object.entries(handIn))
      texts.push((await player.get(path)).body.split(start)[number + 1]);
    expect(texts.map((text) => text.replaceAll(" ", "").includes(cards))).toEqual(
      Array(3).fill(player === owner),
    );
  }

  const second = (await table.hands())[1].setup;
  expect(sum(second.stacks)).toBe(3000);
  const [phh, stars, csv, log] = await Promise.all(
    ["/phhs", "/txt", "/csv", "/log"].map((path) => table.host.get(path)),
  );
  expect(phh.body).toContain(
    `antes = [1, 1, 1]\nblinds_or_straddles = [7, 15, 0]\nmin_bet = 15\nstarting_stacks = [${second.stacks.join(", ")}]`,
  );
  expect(stars.body).toMatch(
    /Tournament #\d+, Freeroll {2}Hold'em No Limit - Level II \(7\/15\).*\n.* 4-max Seat #1 /,
  );
  expect(csv.body).toMatch(/,stack,ante,big_blind\r\n.*,1000,1,10\r\n/);
  expect(log).toMatchObject({
    status: 409,
    body: { error: { message: expect.stringContaining("cannot state") } },
  });
});

test.each([
  [2, {}, 1, "BB SB"],
  [3, {}, 2, "SB BB BTN"],
  [6, {}, 5, "SB BB UTG HJ CO BTN"],
  [10, {}, 9, "SB BB UTG UTG+1 UTG+2 UTG+3 LJ HJ CO BTN"],
  [5, {}, 9, "SB BB UTG HJ CO"],
  [4, { deadSmallBlind: true }, 3, "BB UTG CO BTN"],
])(
  "the positions of %i players, with %o and the button at seat %i, are %s",
  (count, options, button, names) => {
    const seats = [...Array(count).keys()];
    const setup = {
      game: houseHoldem(Array(count).fill(100), STAKES, options),
      seats,
      players: seats,
      button,
    };
    expect(seats.map((position) => positionName(setup, position).short).join(" ")).toBe(names);
  },
);

test("a hand's amounts in big blinds use that hand's own", async () => {
  const site = await startSite();
  const table = await openTable(site, ["Bo"]);
  await savePlayer(site.store, playerOf(table.host.token), { preferences: { units: "bb" } });
  await table.playTo(0);
  await table.host.post("/blinds", { smallBlind: 50, bigBlind: 100 });
  await table.playTo(2, checkOrFold);
  expect(await pagesOf(site, table.host).text("/hands")).toMatch(/Hand 1 .*\+0\.5 bb.* Hand 2 .*−0\.5 bb/);
});
