import { expect, test } from "vitest";
import { liveStack } from "../../core/poker/game.ts";
import { hideCards, matchStateOf } from "../../core/poker/hand.ts";
import { makeGame } from "../../core/poker/notation/definition.ts";
import { makeHand, makeMatchState } from "../../core/poker/notation/state.ts";
import { rotatedSetup } from "../../core/poker/setup.ts";
import { recordHand, totalsAfter } from "../../core/store/hands/document.ts";
import { archiveHands } from "../../core/store/hands/queries.ts";
import { seatingOf, setupOf } from "../../core/store/hands/seating.ts";
import { bot, HOST } from "../support/api.ts";
import { shipped } from "../support/games.ts";
import { playEvening } from "../support/merry-go-round.ts";
import { analysed, startSite } from "../support/site.ts";
import { Visitor } from "../support/visitor.ts";

const GAME = shipped("holdem.nolimit.6p");
const MATCH = { definition: makeGame(GAME) };

test("any setup is read back as it was stored, and an ACPC match's takes one number", async () => {
  for (const { setup } of (await playEvening(20, 1)).hands) {
    const stored = JSON.parse(JSON.stringify(seatingOf(GAME, 6, setup)));
    expect(setupOf(MATCH, stored)).toEqual(setup);
  }
  const [rotated, imported] = [
    rotatedSetup(GAME, 4),
    { ...rotatedSetup(GAME, 0), players: [7, 1, 2, 0, 4, 5] },
  ];
  const stored = [seatingOf(GAME, 6, rotated), seatingOf(GAME, 8, imported)];
  expect(stored).toEqual([{ firstSeat: 4 }, { firstSeat: 0, lineup: imported.players }]);
  expect(stored.map((seating) => setupOf(MATCH, seating))).toEqual([rotated, imported]);
});

test("an ACPC match stores no more of a hand, or of its table, than 1.1 did", async () => {
  const site = await startSite();
  const host = await site.create({
    game: "holdem.nolimit.3p",
    hands: 4,
    seats: [bot("call"), HOST, bot("call")],
  });
  await host.play();
  await analysed(site, host.id);
  const { table, recent } = await site.store.matches.findOne({ _id: host.id });
  const hands = await site.store.hands.find({ match: host.id }, { sort: { _id: 1 } }).toArray();
  const fieldsOf = (documents) => [...new Set(documents.flatMap(Object.keys))].sort().join(" ");
  expect(fieldsOf([table])).toBe("deadline firstSeat shown slices");
  expect(fieldsOf([...hands, ...recent])).toBe(
    "_id at decisions firstSeat index luck match payoffs pot slices state totals",
  );
  expect(hands.map(({ firstSeat }) => firstSeat)).toEqual([0, 1, 2, 0]);
});

/** A finished match whose stored hands are those of an evening at the made-up format. The visitor is `viewer`. */
async function storedEvening(viewer) {
  const site = await startSite({ sidecar: false });
  const seats = [HOST, ...new Array(5).fill(bot("call"))];
  const client = await site.create({ game: "holdem.nolimit.6p", hands: 12, seats, foldedCards: "private" });
  const { hands, dealer } = await playEvening(12, 4);
  let totals = [];
  const records = hands.map(({ setup, hand }, index) => {
    const position = setup.players.indexOf(viewer);
    const slices =
      position < 0
        ? []
        : Object.assign([], {
            [viewer]: makeMatchState(setup.game, matchStateOf(setup.game, hand, position)),
          });
    const record = recordHand(setup, hand, {
      match: client.id,
      index,
      seating: seatingOf(GAME, 6, setup),
      totals,
      slices,
    });
    totals = totalsAfter(record, totals);
    return record;
  });
  expect(totals).toEqual(dealer.totals);
  await archiveHands(site.store, records);
  const [own] = (await site.store.matches.findOne({ _id: client.id })).seats;
  const players = totals.map((_, player) =>
    player === viewer ? own : { kind: "bot", bot: "call", name: `P${player}` },
  );
  await site.store.matches.updateOne(
    { _id: client.id },
    { $set: { status: "finished", handsPlayed: 12, seats: players, totals }, $unset: { owner: true } },
  );
  return { site, client, hands, totals };
}

test("a player who comes late and leaves early keeps their results, and sees no hidden card of any other hand", async () => {
  const viewer = 6;
  const { client, hands, totals } = await storedEvening(viewer);
  const positions = hands.map(({ setup }) => setup.players.indexOf(viewer));
  expect([positions[0], positions.at(-1), positions.some((position) => position >= 0)]).toEqual([
    -1,
    -1,
    true,
  ]);
  expect((await client.get("/hands")).body.hands).toMatchObject(
    hands.map(({ setup: { game }, hand, payoffs }, index) =>
      positions[index] < 0
        ? { state: makeHand(game, hideCards(game, hand, null)), payoff: null }
        : {
            state: makeMatchState(game, matchStateOf(game, hand, positions[index])),
            payoff: payoffs[positions[index]],
          },
    ),
  );
  expect((await client.get("/results")).body.players).toMatchObject(
    totals.map((total, player) => ({
      total,
      hands: hands.filter(({ setup }) => setup.players.includes(player)).length,
    })),
  );
});

test("a replay draws the players and the stacks of its own hand, and the sidecar values each in its own game", async () => {
  const { site, client, hands } = await storedEvening(6);
  const visitor = new Visitor(site.url, client.token);
  for (const [index, { setup, hand }] of hands.entries()) {
    const { text } = await visitor.open(`/matches/${client.id}/hands/${index + 1}`);
    for (const [position, player] of setup.players.entries()) {
      const behind = liveStack(setup.game, position) - setup.game.blinds[position];
      expect(text, `hand ${hand.number}`).toContain(`${player === 6 ? "You" : `P${player}`} ${behind} `);
    }
  }
  await site.addSidecar();
  expect((await client.get("/csv")).status).toBe(200);
  const stored = await site.store.hands.find({ match: client.id }, { sort: { _id: 1 } }).toArray();
  expect(stored.map(({ luck }) => luck.cards.length)).toEqual(hands.map(({ setup }) => setup.players.length));
  expect((await visitor.open(`/matches/${client.id}/result`)).status).toBe(200);
  expect((await visitor.open(`/matches/${client.id}/hands`)).status).toBe(200);
});
