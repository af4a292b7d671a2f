import * as fc from "fast-check";
import { expect, test } from "vitest";
import { secretDeals } from "../../core/dealer/decks.ts";
import { CASH } from "../../core/formats/cash.ts";
import { NEW_BOOKS, NO_REBUYS, netOf } from "../../core/formats/ledger.ts";
import { blindsAtLevel, TOURNAMENT, withFinalPlaces } from "../../core/formats/tournament.ts";
import { applyAction, CALL, FOLD, legalActions, raiseTo, startBetting } from "../../core/poker/betting.ts";
import { noLimitHoldem } from "../../core/poker/holdem.ts";
import { mucksOf } from "../../core/poker/mucking.ts";
import { payoffsOf } from "../../core/poker/payoffs.ts";
import { quickRandom } from "../../core/poker/quick-random.ts";
import { randomBelow } from "../../core/poker/random.ts";
import { bigBlindPosition } from "../../core/poker/setup.ts";
import { sum } from "../support/house.ts";

const STACK = 60;
const BLINDS = { smallBlind: 3, bigBlind: 7, ante: 0 };
const RUNS = { seed: 26, numRuns: Number(process.env.EVENINGS ?? 60) };
const DEAL = secretDeals(noLimitHoldem(10, { ...BLINDS, stack: STACK }), Buffer.alloc(32));

/** An evening's `steps` are what people do. Each is followed by a deal, or by the end of the hand in play. */
const evenings = fc.record({
  seats: fc.integer({ min: 2, max: 10 }),
  ante: fc.constantFrom(0, 2),
  seed: fc.nat(),
  steps: fc.array(
    fc.array(
      fc.record({
        deed: fc.constantFrom("join", "join", "leave", "return", "out", "in", "in", "rebuy", "top-up"),
        who: fc.nat(99),
        where: fc.nat(99),
      }),
      { maxLength: 2 },
    ),
    { minLength: 60, maxLength: 120 },
  ),
});

function wish(wishes, seats, { deed, who, where }) {
  const free = [...Array(seats).keys()].filter((seat) => !wishes.some((each) => each.seat === seat));
  const seat = free[where % free.length] ?? null;
  if (deed === "join" && seat !== null)
    wishes.push({ isBot: false, seat, sitsOut: false, rebuys: NO_REBUYS });
  const among = wishes.filter((each) => (each.seat === null) === (deed === "return"));
  const own = among[who % among.length];
  if (own === undefined) return;
  if (deed === "leave") own.seat = null;
  if (deed === "return") Object.assign(own, { seat, sitsOut: false });
  if (deed === "out" || deed === "in") own.sitsOut = deed === "out";
  if (deed === "rebuy") own.rebuys = { ...own.rebuys, chips: own.rebuys.chips + 1 + (where % 9) };
  if (deed === "top-up") own.rebuys = { ...own.rebuys, topUps: own.rebuys.topUps + 1 };
}

function playAtRandom(game, random, left) {
  const betting = startBetting(game);
  while (betting.actor !== null) {
    const { fold, raise } = legalActions(game, betting);
    const pick = randomBelow(random, 12);
    const raises = raise && pick < 3 && raiseTo(game, pick === 0 ? raise.max : raise.min);
    applyAction(game, betting, raises || (fold && pick > 6 ? FOLD : CALL));
  }
  const { hole, board } = DEAL(randomBelow(random, 1e6));
  const hand = { number: 0, betting, hole: hole.slice(0, game.players), board };
  const mucked = mucksOf(game, hand, left);
  // The usual mucks are of beaten hands, so they change no payoff.
  if (left.length === 0) expect(payoffsOf({ ...hand, mucked })).toEqual(payoffsOf(hand));
  return payoffsOf({ ...hand, mucked });
}

/** Plays an evening, and gives its hands and its last books. The chips are counted after every change. */
function play(format, { seats, ante, seed, steps }, wishes = []) {
  const random = quickRandom(seed);
  const hands = [];
  let [books, dealt] = [NEW_BOOKS, null];
  const situation = () => ({ wishes, stack: STACK, handNumber: hands.length });
  const honour = () => {
    const inHand = dealt?.setup.players ?? [];
    books = format.honour(books, situation(), inHand);
    // A sidecar that takes over reads the stored books, and honours the same wishes again.
    expect(format.honour(JSON.parse(JSON.stringify(books)), situation(), inHand)).toEqual(books);
    expect(sum(books.accounts.map(netOf))).toBe(0);
    expect(books.accounts.filter(({ stack }) => stack < 0 || !Number.isInteger(stack))).toEqual([]);
  };
  for (const deeds of steps) {
    for (const deed of deeds) wish(wishes, seats, deed);
    honour();
    if (dealt === null) {
      const level = format === CASH ? 0 : Math.floor(hands.length / 5);
      const next = format.next(books, situation(), blindsAtLevel({ ...BLINDS, ante }, level, STACK * seats));
      if (next === "end") break;
      if (next === "wait") continue;
      dealt = { setup: next.setup, accounts: books.accounts, wishes: structuredClone(wishes) };
      books = next.books;
    } else {
      const { game, players } = dealt.setup;
      const left = [...players.keys()].filter((position) => wishes[players[position]].seat === null);
      books = format.pay(books, dealt.setup, playAtRandom(game, random, left));
      hands.push({ ...dealt, paid: books.accounts });
      dealt = null;
      honour();
    }
  }
  return { hands, books };
}

const bigBlindSeat = ({ setup }) => setup.seats[bigBlindPosition(setup.game)];

/** The seats after `from`, up to and with `to`. */
function seatsUpTo(from, to) {
  const lap = Array.from({ length: 10 }, (_, step) => (from + 1 + step) % 10);
  return lap.slice(0, lap.indexOf(to) + 1);
}

function expectOrderlyHands(hands, isReady) {
  for (const [index, hand] of hands.entries()) {
    const { setup, accounts, wishes } = hand;
    const ready = [...wishes.keys()].filter((player) => isReady(wishes[player], accounts[player]));
    expect(ready).toEqual(expect.arrayContaining(setup.players));
    expect(setup.game.stacks).toEqual(setup.players.map((player) => accounts[player].stack));
    expect(setup.seats).toEqual(setup.players.map((player) => wishes[player].seat));
    expect(seatsUpTo(setup.button, setup.button).filter((seat) => setup.seats.includes(seat))).toEqual(
      setup.seats,
    );
    if (setup.seats.length === 2) expect([bigBlindSeat(hand), setup.button]).toEqual(setup.seats);
    if (index === 0) continue;
    const passed = seatsUpTo(bigBlindSeat(hands[index - 1]), bigBlindSeat(hand));
    const next = passed.find((seat) => ready.some((player) => wishes[player].seat === seat));
    expect(bigBlindSeat(hand)).toBe(next);
  }
}

test("in any cash game, chips are conserved, and the big blind moves on by one and is never dodged", async () => {
  const seen = { hands: 0, deadSmallBlinds: 0, shortBlinds: 0, returns: 0 };
  await fc.assert(
    fc.property(evenings, (evening) => {
      const { hands } = play(CASH, evening);
      expectOrderlyHands(hands, ({ seat, sitsOut }, { stack }) => seat !== null && !sitsOut && stack > 0);
      const lastSeats = new Map();
      const owing = new Set();
      for (const [index, hand] of hands.entries()) {
        const { seats, players, game } = hand.setup;
        const passed = index === 0 ? [] : seatsUpTo(bigBlindSeat(hands[index - 1]), bigBlindSeat(hand));
        const owes = (player, position) =>
          owing.has(player) || (lastSeats.get(player) ?? seats[position]) !== seats[position];
        const others = players.filter((_, position) => position !== bigBlindPosition(game));
        const returning = players.filter(owes);
        // Someone who owes the big blind comes back without posting it only if there would be no hand otherwise.
        if (others.some((player) => returning.includes(player))) {
          const stayed = others.filter(
            (player) => !returning.includes(player) && hands[index - 1].setup.players.includes(player),
          );
          expect(stayed).toEqual([]);
        }
        for (const [player, seat] of lastSeats) if (passed.includes(seat)) owing.add(player);
        for (const [position, player] of players.entries()) {
          lastSeats.set(player, seats[position]);
          owing.delete(player);
        }
        seen.hands++;
        seen.returns += returning.length;
        seen.deadSmallBlinds += Number(players.length > 2 && bigBlindPosition(game) === 0);
        seen.shortBlinds += Number(game.blinds[bigBlindPosition(game)] < game.bigBlind);
      }
    }),
    RUNS,
  );
  for (const [kind, count] of Object.entries(seen)) expect(count, kind).toBeGreaterThan(20);
});

test("in any tournament, everyone still in is dealt in, and each gets a place of their own, in the order of going out", async () => {
  let outTogether = 0;
  await fc.assert(
    fc.property(evenings, ({ seats, steps, ...rest }) => {
      const wishes = [...Array(seats).keys()].map((seat) => ({
        isBot: false,
        seat,
        sitsOut: false,
        rebuys: NO_REBUYS,
      }));
      const isPossible = ({ deed, who }) => deed === "out" || deed === "in" || (deed === "leave" && who < 20);
      const evening = { ...rest, seats, steps: [[], ...steps.map((deeds) => deeds.filter(isPossible))] };
      const { hands, books } = play(TOURNAMENT, evening, wishes);
      const isIn = ({ seat }, { stack }) => seat !== null && stack > 0;
      expectOrderlyHands(hands, isIn);
      const places = withFinalPlaces(books).accounts.map(({ place }) => place);
      expect(places.toSorted((a, b) => a - b)).toEqual(places.map((_, index) => index + 1));
      for (const { setup, accounts, paid, wishes } of hands) {
        expect(setup.players.length).toBe(
          wishes.filter((each, player) => isIn(each, accounts[player])).length,
        );
        const out = setup.players.filter((player) => paid[player].stack === 0);
        const byPlace = setup.players.toSorted((a, b) => places[a] - places[b]);
        const last = byPlace.slice(byPlace.length - out.length);
        expect(last).toEqual(out.toSorted((a, b) => accounts[b].stack - accounts[a].stack));
        outTogether += Number(out.length > 1);
      }
    }),
    RUNS,
  );
  expect(outTogether).toBeGreaterThan(20);
});

test("a tournament's blinds double every two levels, and stop once the big blind covers all the chips", () => {
  const first = { smallBlind: 5, bigBlind: 10, ante: 1 };
  const levels = [0, 1, 2, 3, 4, 5, 1e6].map((level) => Object.values(blindsAtLevel(first, level, 50)));
  expect(levels.map((blinds) => blinds.join("/"))).toEqual([
    "5/10/1",
    "7/15/1",
    "10/20/2",
    "15/30/3",
    "20/40/4",
    "30/60/6",
    "30/60/6",
  ]);
});
