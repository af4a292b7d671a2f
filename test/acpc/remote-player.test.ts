import { expect, test } from "vitest";
import { RemotePlayer } from "../../core/acpc/remote-player.ts";
import { SeatClock } from "../../core/acpc/seat-clock.ts";
import { SeatError } from "../../core/acpc/seat-error.ts";
import { openSeatPort } from "../../core/acpc/seat-port.ts";
import { Dealer } from "../../core/dealer/dealer.ts";
import { seededDeals } from "../../core/dealer/decks.ts";
import { playMatch } from "../../core/dealer/play.ts";
import { matchFormat } from "../../core/formats/match.ts";
import { DEFAULT_TIME_LIMITS } from "../../core/histories/acpc-log/format.ts";
import { CALL, FOLD } from "../../core/poker/betting.ts";
import { parseMatchState } from "../../core/poker/notation/state.ts";
import { HEADS_UP } from "../support/games.ts";
import { dial, HOST, testController, VERSION } from "./client.ts";

const LINE = "MATCHSTATE:1:0::|JdTc";
const STATE = parseMatchState(HEADS_UP, LINE);
const raise = (to) => ({ type: "raise", to });

async function seat(options = {}, greeting = VERSION) {
  const controller = testController();
  const { signal } = controller;
  const { port, connected } = await openSeatPort({ host: HOST, signal });
  const client = await dial(port, greeting);
  const [warnings, gone] = [[], []];
  const player = new RemotePlayer(await connected, {
    game: HEADS_UP,
    hands: 10,
    signal,
    onWarning: (warning) => warnings.push(warning),
    onGone: (error) => gone.push(error),
    ...options,
  });
  return { client, player, warnings, gone, controller };
}

test.each([
  [`${LINE}:r273\r\n`, raise(273), []],
  [`${LINE}:K\n`, CALL, []],
  [`# r300\n; r400\n${LINE}:b500\n`, raise(500), []],
  ["MATCHSTATE:1:0::|jdtc:f\n", FOLD, []],
  [`${LINE}:r1\n`, raise(200), ["raise of 1 increased to 200"]],
  [`${LINE}:r99999\n`, raise(20000), ["raise of 99999 decreased to 20000"]],
  [`${LINE}:r\n`, CALL, ["bad action format in response, changed to call"]],
  [`${LINE}:x\n`, CALL, ["invalid action, changed to call"]],
  [`junk\n${LINE}:f\n`, FOLD, ["bad state format in response"]],
  [`MATCHSTATE:1:7::|JdTc:c\n${LINE}:f\n`, FOLD, ["ignoring un-requested response"]],
])("the answer %j is read as the protocol says", async (answer, action, expectedWarnings) => {
  const { client, player, warnings } = await seat();
  const decision = player.decide(STATE);
  client.socket.write(answer);
  expect(await decision).toEqual(action);
  expect(warnings).toEqual(expectedWarnings);
});

test("an answer sent along with the version line counts", async () => {
  const { player } = await seat({}, `${VERSION}${LINE}:f\r\n`);
  expect(await player.decide(STATE)).toEqual(FOLD);
});

test("a client that comments on and answers every state plays to the end, and gets each state once", async () => {
  const hands = 1000;
  const { client, player, gone } = await seat({ hands });
  client.answerEveryState();
  const dealer = new Dealer({ format: matchFormat(HEADS_UP, hands), deal: seededDeals(HEADS_UP, 1) });
  const folder = { decide: ({ betting }) => (betting.spent[1] === 50 ? FOLD : raise(betting.minRaiseTo)) };
  await playMatch(dealer, [player, folder]);
  player.close();
  await client.closed;
  expect([dealer.handsPlayed, gone]).toEqual([hands, []]);
  expect(new Set(client.lines).size).toBe(client.lines.length);
  expect(player.lastSent).toMatch(/^MATCHSTATE:1:999:/);
});

test.each([
  ["disconnected", "disconnected", (socket) => socket.destroy()],
  ["sent a line of more than 8192 characters", "broke_protocol", (socket) => socket.write("x".repeat(9000))],
  [
    "sent too many lines that were not asked for",
    "broke_protocol",
    (socket) => socket.write("#\n".repeat(5000)),
  ],
  [
    "sent too many lines that were not asked for",
    "broke_protocol",
    (socket) => socket.write(`${LINE}:c\n`.repeat(5000)),
  ],
])("a client that %s is gone at once, though it is not its turn (%#)", async (phrase, code, misbehave) => {
  const { client, player, gone } = await seat();
  misbehave(client.socket);
  await expect.poll(() => gone).toEqual([new SeatError(code, phrase)]);
  await expect(player.decide(STATE)).rejects.toBe(gone[0]);
  await client.closed;
});

test.each(["response", "hand", "perHand"])("a silent client runs out of its %s time", async (limit) => {
  const { player, gone } = await seat({ limits: { ...DEFAULT_TIME_LIMITS, [limit]: 2 } });
  await expect(player.decide(STATE)).rejects.toThrow("ran out of time");
  expect(gone).toHaveLength(1);
});

test("a limit too long for a timer is not taken for a short one", async () => {
  const { client, player } = await seat({ limits: { response: 2 ** 60, hand: 2 ** 60, perHand: 2 ** 60 } });
  const decision = player.decide(STATE);
  await expect.poll(() => client.lines).toEqual([LINE]);
  client.socket.write(`${LINE}:f\n`);
  expect(await decision).toEqual(FOLD);
});

test("time for a hand starts afresh with each hand, and time for the match does not", () => {
  const clock = new SeatClock({ response: 70, hand: 100, perHand: 50 }, 4);
  expect([clock.charge(0, 60), clock.left(0), clock.left(1)]).toEqual([true, 40, 70]);
  expect([clock.charge(1, 70), clock.charge(2, 60), clock.left(3), clock.charge(3, 11)]).toEqual([
    true,
    true,
    10,
    false,
  ]);
});

test("after a forfeit, the client's late answer is not taken for the next state", async () => {
  const { client, player } = await seat();
  const first = player.decide(STATE);
  player.forfeit(FOLD);
  expect(await first).toBe(FOLD);
  const next = "MATCHSTATE:1:2::|2c3c";
  const second = player.decide(parseMatchState(HEADS_UP, next));
  client.socket.write(`${LINE}:r20000\n${next}:c\n`);
  expect(await second).toEqual(CALL);
});

test("aborting rejects the pending decision and closes the socket, without blaming the client", async () => {
  const { client, player, gone, controller } = await seat();
  const decision = player.decide(STATE);
  controller.abort(new Error("Called off."));
  await expect(decision).rejects.toThrow("Called off.");
  await client.closed;
  expect(gone).toEqual([]);
});
