// A random evening through the JSON API, and the checks that hold for every evening.
import { expect } from "vitest";
import { noLimitHoldem } from "../../core/poker/holdem.ts";
import { makeGame } from "../../core/poker/notation/definition.ts";
import { quickRandom } from "../../core/poker/quick-random.ts";
import { randomBelow } from "../../core/poker/random.ts";
import { readHand } from "../../core/store/hands/document.ts";
import { UNOWNED } from "../../core/store/matches/document.ts";
import { claimOf, findMatch, transferMatch } from "../../core/store/matches/queries.ts";
import { bot, GUEST, HOST, hasEnded } from "./api.ts";
import { openTable, sum } from "./house.ts";

const STAKES = { smallBlind: 3, bigBlind: 7, stack: 60, ante: 1 };
const ANY_TABLE = { definition: makeGame(noLimitHoldem(2, STAKES)) };

/**
 * People act, come, go, buy chips and show cards at random for this many steps, and sidecars crash. Then the host ends
 * the game, and all that anyone was told is checked against the stored hands. Gives counts of what happened.
 */
export async function playRandomEvening(site, format, seed, steps) {
  const random = quickRandom(seed);
  const below = (limit) => randomBelow(random, limit);
  const pick = (items) => items[below(items.length)];
  const seats = [HOST, GUEST, bot(pick(["random", "shark"])), GUEST, GUEST];
  const options = {
    format,
    seats,
    spectators: "link",
    stakes: { ...STAKES, stack: format === "cash" ? 60 : 200 },
  };
  const table = await openTable(site, ["Bo", "Cy"], options);
  const { host, players } = table;
  const spectator = site.client({ id: host.id });
  const told = [];
  let crashes = 0;
  const shows = [];
  const allowed = (answer) => expect([200, 202, 204, 409], JSON.stringify(answer)).toContain(answer.status);

  async function look(client) {
    const view = await client.view();
    told.push({ client, view });
    return view;
  }

  async function act(chooses = true) {
    const views = await Promise.all(players.map(look));
    const actor = views.findIndex(({ you }) => you.legal);
    if (actor < 0) return views[0];
    const { fold, raise } = views[actor].you.legal;
    const choice = chooses ? below(14) : 13;
    const action =
      raise && choice < 3
        ? `r${choice === 0 && (format === "cash" || below(8) === 0) ? raise.max : raise.min}`
        : fold && choice < 5
          ? "f"
          : "c";
    allowed(await players[actor].act(views[actor], action));
    return views[actor];
  }

  const deeds = [
    async () => {
      const client = site.client();
      const answer = await client.request("POST", table.linkPath, { name: "Late" });
      if (answer.status === 200) players.push(Object.assign(client, answer.body));
      return answer;
    },
    () => pick(players.slice(format === "cash" ? 0 : 2)).post("/leave"),
    () => pick(players).post("/sit", below(2) ? { seat: below(seats.length) } : {}),
    () => pick(players).post("/sit"),
    () => pick(players).post("/sit-out"),
    () => pick(players).post("/rebuy", below(2) ? { chips: 1 + below(20) } : {}),
    () => host.post("/bots", { bot: "call" }),
    () => host.request("DELETE", `/matches/${host.id}/seats/2`),
    () => host.post("/blinds", { smallBlind: 1 + below(4), bigBlind: 5 + below(5), ante: below(3) }),
    () => host.post("/pause"),
    async () => {
      const client = pick(players);
      const hand = (await look(client)).handsPlayed - 1;
      const answer = await client.post("/show", { hand });
      if (answer.status === 202) shows.push({ client, hand });
      return answer;
    },
  ];

  /** Voiding its claim loses all that the sidecar has not saved, as its death would. */
  async function crash() {
    const match = await findMatch(site.store, host.id);
    if (hasEnded(match)) return;
    await transferMatch(site.store, claimOf(match), UNOWNED);
    await site.sidecar.stop();
    site.sidecar = await site.addSidecar();
    crashes++;
  }

  /** Gets a table going that waits for people. */
  async function revive() {
    await host.post("/pause", { paused: false });
    for (const player of [host, pick(players)]) {
      await player.post("/sit");
      await player.post("/sit-out", { out: false });
      await player.post("/rebuy");
    }
  }

  for (let step = 0; step < steps; step++) {
    const view = await act();
    if (hasEnded(view)) break;
    if (view.paused || view.waitingFor === "players") await revive();
    if (below(5) === 0) allowed(await pick(deeds)());
    if (below(40) === 0) await crash();
    if (below(10) === 0) await look(spectator);
    if (below(4) === 0) expect(sum((await table.ledger()).map(({ net }) => net))).toBe(0);
  }
  await host.post("/end");
  for (let view = await act(false); !hasEnded(view); view = await act(false));
  expect((await host.view()).status).toBe("finished");

  const records = await site.store.hands.find({ match: host.id }, { sort: { _id: 1 } }).toArray();
  const hands = await allHands(host);
  const ledger = await table.ledger();
  expect(hands.length).toBe(records.length);
  expectBalanced(ledger, hands);
  expectBigBlindToMoveOn(hands);
  const numbers = new Map([[spectator, null]]);
  for (const client of players) numbers.set(client, (await client.view()).you.player);
  const shown = shows.map(({ client, hand }) => `${hand}:${numbers.get(client)}`);
  for (const { client, view } of told) {
    if (view.table === null) continue;
    expect(view.table.setup).toEqual(hands[Number.parseInt(view.table.hand, 10)].setup);
    expectFairSight(view.table.hand, null, records, []);
    if (view.you?.state) expectFairSight(view.you.state, numbers.get(client), records, []);
  }
  for (const [client, player] of numbers)
    for (const { state } of await allHands(client)) expectFairSight(state, player, records, shown, true);
  const mucks = hands.filter(({ mucked }) => mucked.length > 0).length;
  return { crashes, hands: hands.length, mucks, shows: shows.length, players: ledger.length };
}

async function allHands(client) {
  const hands = [];
  for (let page = { more: true, next: 0 }; page.more; hands.push(...page.hands))
    page = (await client.get(`/hands?from=${page.next}`)).body;
  return hands;
}

/** Each player's net is the sum of their payoffs, so no chip came or went outside a hand, a buy-in or a cash-out. */
function expectBalanced(ledger, hands) {
  for (const { payoffs } of hands) expect(sum(payoffs)).toBe(0);
  for (const { player, boughtIn, cashedOut, stack, net } of ledger) {
    const won = sum(hands.map(({ setup, payoffs }) => payoffs[setup.players.indexOf(player)] ?? 0));
    expect([net, cashedOut + stack - boughtIn]).toEqual([won, won]);
  }
}

function expectBigBlindToMoveOn(hands) {
  for (const [index, { setup }] of hands.slice(1).entries()) {
    const last = hands[index].setup.bigBlindSeat;
    const later = setup.seats.filter((seat) => seat > last);
    expect(setup.bigBlindSeat).toBe(Math.min(...(later.length > 0 ? later : setup.seats)));
  }
}

/** A state must be the start of the stored hand, with only the cards that this player may see, and at last with all those. */
function expectFairSight(state, player, records, shown, isLast = false) {
  const [number, betting, cards] = state.split(":").slice(-3);
  const record = records[number];
  const [, wholeBetting, allCards] = record.state.split(":");
  const [holes, ...board] = cards.split("/");
  const [allHoles, ...wholeBoard] = allCards.split("/");
  expect(wholeBetting.slice(0, betting.length)).toBe(betting);
  expect(board).toEqual(wholeBoard.slice(0, betting.split("/").length - 1));
  const inShowdown = betting === wholeBetting ? showdownOf(record) : [];
  for (const [position, hole] of allHoles.split("|").entries()) {
    const owner = record.lineup[position];
    const isUp = inShowdown.includes(position) && !record.mucked?.includes(position);
    const maySee = owner === player || isUp || shown.includes(`${number}:${owner}`);
    const allowed = !maySee ? [""] : isLast ? [hole] : ["", hole];
    expect(allowed, `${state} for ${player}`).toContain(holes.split("|")[position]);
  }
}

function showdownOf(record) {
  const { betting } = readHand(ANY_TABLE, record).hand;
  return betting.remaining < 2
    ? []
    : [...betting.folded.keys()].filter((position) => !betting.folded[position]);
}
