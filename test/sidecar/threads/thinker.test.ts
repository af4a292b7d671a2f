import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { createBot } from "../../../core/bots/built-in.ts";
import { decisionRandom } from "../../../core/poker/decision-random.ts";
import { matchStateOf } from "../../../core/poker/hand.ts";
import { parseMatchState } from "../../../core/poker/notation/state.ts";
import { Thinker } from "../../../sidecar/threads/thinker.ts";
import { KUHN, LEDUC } from "../../solver/games.ts";
import { HEADS_UP, randomPlay } from "../../support/games.ts";

const ACES = parseMatchState(HEADS_UP, "MATCHSTATE:0:0:r20000:AsAh|");
const KUHN_ACE = parseMatchState(KUHN, "MATCHSTATE:1:0:r:|As");
const CALL = { type: "call" };
/** It takes many seconds to solve. */
const LARGE = { ...LEDUC, suits: 4, ranks: 13 };

function startThinker() {
  const thinker = new Thinker();
  onTestFinished(() => thinker.close());
  return thinker;
}

const nextWorker = async () => (await once(process, "worker"))[0];

test("a simple bot answers at once, and observes nothing", async () => {
  const bot = await startThinker().seat("call", HEADS_UP);
  expect(bot.decide(ACES, 1)).toEqual(CALL);
  expect(bot.observe).toBeUndefined();
  bot.close();
  expect(() => bot.decide(ACES, 1)).toThrow("left its seat");
});

test("an unknown bot, a refused game and an unreadable line are rejected with the reason", async () => {
  const thinker = startThinker();
  await expect(thinker.seat("whale", KUHN)).rejects.toThrow("not a built-in bot");
  await expect(thinker.seat("equilibrium", HEADS_UP)).rejects.toThrow("too large to solve");
  await expect(thinker.advise(HEADS_UP, "MATCHSTATE:1:0:f:|AsAh")).rejects.toThrow("too large to solve");
  await expect(thinker.advise(KUHN, "nonsense")).rejects.toThrow("not a MATCHSTATE line");
});

test("a shark in the worker decides as one in this thread that has seen the same hands", async () => {
  const seated = await startThinker().seat("shark", HEADS_UP);
  const local = createBot("shark", HEADS_UP);
  for (let seed = 0; seed < 40; seed++) {
    for (const hand of randomPlay(HEADS_UP, seed)) {
      const state = matchStateOf(HEADS_UP, hand, hand.betting.actor ?? 0);
      if (hand.betting.actor === null) for (const bot of [seated, local]) bot.observe(state);
      else expect(await seated.decide(state, seed)).toEqual(local.decide(state, { next: () => seed }));
    }
  }
});

test("a decision waits for at most one from each busy table", async () => {
  const thinker = startThinker();
  const [person, ...busy] = await Promise.all([1, 2, 3, 4].map(() => thinker.seat("shark", HEADS_UP)));
  let answered = 0;
  const playing = busy.map(async (bot) => {
    for (let seed = 0; seed < 20; seed++, answered++) await bot.decide(ACES, seed);
  });
  await person.decide(ACES, 1);
  expect(answered).toBeLessThanOrEqual(busy.length);
  await Promise.all(playing);
});

test("solving a large game holds up neither a shark nor a small game, and closing ends it", async () => {
  const thinker = startThinker();
  const slow = thinker.advise(LARGE, "MATCHSTATE:0:0:rf:As|").catch((error) => error.message);
  const [shark, equilibrium] = [
    await thinker.seat("shark", HEADS_UP),
    await thinker.seat("equilibrium", KUHN),
  ];
  expect(await Promise.all([shark.decide(ACES, 1), equilibrium.decide(KUHN_ACE, 1)])).toEqual([CALL, CALL]);
  await thinker.close();
  expect(await slow).toMatch("shut down");
  await expect(shark.decide(ACES, 1)).rejects.toThrow("shut down");
});

test("a crash of the sharks' thread rejects what was waiting, and the next decision gets a new one", async () => {
  const shark = await startThinker().seat("shark", HEADS_UP);
  const started = nextWorker();
  const lost = expect(shark.decide(ACES, 1)).rejects.toThrow("crashed");
  await (await started).terminate();
  await lost;
  expect(await shark.decide(ACES, 1)).toEqual(CALL);
});

test("a crash of the solver's thread is not remembered as the game's solution", async () => {
  const thinker = startThinker();
  const started = nextWorker();
  const lost = expect(thinker.advise(KUHN, "MATCHSTATE:1:0:rc:Ks|As")).rejects.toThrow("crashed");
  await (await started).terminate();
  await lost;
  const [{ move, choices }] = await thinker.advise(KUHN, "MATCHSTATE:1:0:rc:Ks|As");
  expect([move, choices[1]]).toEqual([1, { action: "c", probability: expect.closeTo(1, 5) }]);
});

test("a decision that fails in the worker leaves the others standing", async () => {
  const shark = await startThinker().seat("shark", HEADS_UP);
  const over = parseMatchState(HEADS_UP, "MATCHSTATE:0:0:f:AsAh|");
  const [failed, fine] = await Promise.allSettled([shark.decide(over, 1), shark.decide(ACES, 1)]);
  expect([failed.status, fine.value]).toEqual(["rejected", CALL]);
});

test("consecutive seeds give evenly spread first numbers", () => {
  const counts = new Array(6).fill(0);
  for (let seed = 0; seed < 6000; seed++) counts[(decisionRandom(seed).next() >>> 0) % 6]++;
  expect(Math.max(...counts) - Math.min(...counts)).toBeLessThan(150);
});
