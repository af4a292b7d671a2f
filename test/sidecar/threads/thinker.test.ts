import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { threadId } from "node:worker_threads";
import { expect, onTestFinished, test } from "vitest";
import { createBot } from "../../../core/bots/create.ts";
import { matchStateOf } from "../../../core/poker/hand.ts";
import { parseMatchState } from "../../../core/poker/notation/state.ts";
import { quickRandom } from "../../../core/poker/quick-random.ts";
import { Solver } from "../../../sidecar/threads/solver.ts";
import { Thinker } from "../../../sidecar/threads/thinker.ts";
import { KUHN, LEDUC } from "../../solver/games.ts";
import { HEADS_UP, randomPlay } from "../../support/games.ts";

const ACES = parseMatchState(HEADS_UP, "MATCHSTATE:0:0:r20000:AsAh|");
const KUHN_ACE = parseMatchState(KUHN, "MATCHSTATE:1:0:r:|As");
const CALL = { type: "call" };
/** It takes many seconds to solve. */
const LARGE = { ...LEDUC, suits: 4, ranks: 13 };

const STAYS = { player: "ann", signal: new AbortController().signal };

function startThinker(slowThreads = 1) {
  const thinker = new Thinker({ slowThreads, background: false });
  onTestFinished(() => thinker.close());
  return thinker;
}

function declared(maker, traits, file) {
  const module = fileURLToPath(new URL("bots.js", import.meta.url));
  return { name: maker, refusal: () => null, recipe: { module, maker, file: { path: file } }, ...traits };
}

/** A slow bot that thinks until `release` is called. */
function slowBot() {
  const folder = mkdtempSync(join(tmpdir(), "thinker-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, "released");
  return { slow: declared("waitingBot", { thread: "slow" }, file), release: () => writeFileSync(file, "") };
}

const nextWorker = async () => (await once(process, "worker"))[0];

test("a simple bot answers at once, and observes nothing", async () => {
  const bot = await startThinker().seat("call", HEADS_UP, STAYS);
  expect(bot.decide(HEADS_UP, ACES, 1)).toEqual(CALL);
  expect(bot.observe).toBeUndefined();
});

test("an unknown bot, a refused game and an unreadable line are rejected with the reason", async () => {
  const thinker = startThinker();
  await expect(thinker.seat("whale", KUHN, STAYS)).rejects.toThrow("not a built-in bot");
  await expect(thinker.seat("equilibrium", HEADS_UP, STAYS)).rejects.toThrow("too large to solve");
  await expect(
    thinker.coach("advise", "equilibrium", { game: HEADS_UP, state: "0:f:|AsAh", move: 1 }, ""),
  ).rejects.toThrow("too large to solve");
  await expect(
    thinker.coach("advise", "equilibrium", { game: KUHN, state: "nonsense", move: 0 }, ""),
  ).rejects.toThrow("is not a hand number");
});

test("a shark in the worker decides as one in this thread that has seen the same hands", async () => {
  const seated = await startThinker().seat("shark", HEADS_UP, STAYS);
  const local = await createBot("shark", HEADS_UP);
  for (let seed = 0; seed < 40; seed++) {
    for (const hand of randomPlay(HEADS_UP, seed)) {
      const state = matchStateOf(HEADS_UP, hand, hand.betting.actor ?? 0);
      if (hand.betting.actor === null) for (const bot of [seated, local]) bot.observe(HEADS_UP, state);
      else
        expect(await seated.decide(HEADS_UP, state, seed)).toEqual(
          local.decide(HEADS_UP, state, { next: () => seed }),
        );
    }
  }
});

test("a decision waits for at most one from each busy table", async () => {
  const thinker = startThinker();
  const [person, ...busy] = await Promise.all([1, 2, 3, 4].map(() => thinker.seat("shark", HEADS_UP, STAYS)));
  let answered = 0;
  const playing = busy.map(async (bot) => {
    for (let seed = 0; seed < 20; seed++, answered++) await bot.decide(HEADS_UP, ACES, seed);
  });
  await person.decide(HEADS_UP, ACES, 1);
  expect(answered).toBeLessThanOrEqual(busy.length);
  await Promise.all(playing);
});

test("solving a large game holds up neither a shark nor a small game, and closing ends it", async () => {
  const thinker = startThinker();
  const slow = thinker
    .coach("advise", "equilibrium", { game: LARGE, state: "0:rf:As|", move: 0 }, "")
    .catch((error) => error.message);
  const [shark, equilibrium] = [
    await thinker.seat("shark", HEADS_UP, STAYS),
    await thinker.seat("equilibrium", KUHN, STAYS),
  ];
  expect(await Promise.all([shark.decide(HEADS_UP, ACES, 1), equilibrium.decide(KUHN, KUHN_ACE, 1)])).toEqual(
    [CALL, CALL],
  );
  await thinker.close();
  expect(await slow).toMatch("shut down");
  await expect(shark.decide(HEADS_UP, ACES, 1)).rejects.toThrow("shut down");
});

test.each(["main", "quick", "slow"])(
  "a new bot gets its memory and a %s thread from its definition",
  async (thread) => {
    const bot = await startThinker().seat(declared("countingBot", { thread, adapts: true }), HEADS_UP, STAYS);
    bot.observe(HEADS_UP, ACES);
    bot.observe(HEADS_UP, ACES);
    const answer = await bot.decide(HEADS_UP, ACES, 1);
    expect([answer.hands, answer.threadId === threadId]).toEqual([2, thread === "main"]);
  },
);

test("slow bots delay neither sharks nor solving, and the thinker says when they are saturated", async () => {
  const thinker = startThinker();
  const { slow, release } = slowBot();
  const [one, other] = [await thinker.seat(slow, HEADS_UP, STAYS), await thinker.seat(slow, HEADS_UP, STAYS)];
  const first = one.decide(HEADS_UP, ACES, 1);
  expect(thinker.saturated).toBe(false);
  const second = other.decide(HEADS_UP, ACES, 1);
  expect(await (await thinker.seat("shark", HEADS_UP, STAYS)).decide(HEADS_UP, ACES, 1)).toEqual(CALL);
  expect(await (await thinker.seat("equilibrium", KUHN, STAYS)).decide(KUHN, KUHN_ACE, 1)).toEqual(CALL);
  expect(thinker.saturated).toBe(true);
  release();
  expect([(await first).decisions, (await second).decisions, thinker.saturated]).toEqual([1, 2, false]);
});

test("a slow bot keeps to one thread for a hand", async () => {
  const thinker = startThinker(2);
  const { slow, release } = slowBot();
  const [one, other] = [await thinker.seat(slow, HEADS_UP, STAYS), await thinker.seat(slow, HEADS_UP, STAYS)];
  release();
  const [first, second] = await Promise.all([one.decide(HEADS_UP, ACES, 1), other.decide(HEADS_UP, ACES, 1)]);
  expect(second.threadId).not.toBe(first.threadId);
  expect(await other.decide(HEADS_UP, ACES, 2)).toEqual({ threadId: second.threadId, decisions: 2 });
});

test("a solve is shared, and stops once nobody wants it", async () => {
  const solver = new Solver();
  onTestFinished(() => solver.close());
  const [first, second] = [new AbortController(), new AbortController()];
  const waits = [first, second].map(({ signal }) =>
    solver.solve(LARGE, { player: "bo", signal }).catch((reason) => reason),
  );
  first.abort("left");
  expect(await waits[0]).toBe("left");
  expect(await solver.solve(KUHN, STAYS)).toBe(await solver.solve(KUHN, STAYS));
  expect(solver.pending).toBe(1);
  second.abort("left too");
  expect(await waits[1]).toBe("left too");
  // Cancelled, it ends at its next turn. Left running, it would outlast this solve by many seconds. A smaller game
  // could be solved in one turn, before that one came.
  await solver.solve(LEDUC, STAYS);
  expect(solver.pending).toBe(0);
});

test("a crash of the sharks' thread rejects what was waiting, and the next decision gets a new one", async () => {
  const shark = await startThinker().seat("shark", HEADS_UP, STAYS);
  const started = nextWorker();
  const lost = expect(shark.decide(HEADS_UP, ACES, 1)).rejects.toThrow("crashed");
  await (await started).terminate();
  await lost;
  expect(await shark.decide(HEADS_UP, ACES, 1)).toEqual(CALL);
});

test("a crash of the solver's thread is not remembered as the game's solution", async () => {
  const thinker = startThinker();
  const started = nextWorker();
  const lost = expect(
    thinker.coach("advise", "equilibrium", { game: KUHN, state: "0:rc:Ks|As", move: 1 }, ""),
  ).rejects.toThrow("crashed");
  await (await started).terminate();
  await lost;
  const { move, choices } = await thinker.coach(
    "advise",
    "equilibrium",
    { game: KUHN, state: "0:rc:Ks|As", move: 1 },
    "",
  );
  expect([move, choices[1]]).toEqual([1, { action: "c", probability: expect.closeTo(1, 5), value: 2 }]);
});

test("a decision that fails in the worker leaves the others standing", async () => {
  const shark = await startThinker().seat("shark", HEADS_UP, STAYS);
  const over = parseMatchState(HEADS_UP, "MATCHSTATE:0:0:f:AsAh|");
  const [failed, fine] = await Promise.allSettled([
    shark.decide(HEADS_UP, over, 1),
    shark.decide(HEADS_UP, ACES, 1),
  ]);
  expect([failed.status, fine.value]).toEqual(["rejected", CALL]);
});

test("consecutive seeds give evenly spread first numbers", () => {
  const counts = new Array(6).fill(0);
  for (let seed = 0; seed < 6000; seed++) counts[(quickRandom(seed).next() >>> 0) % 6]++;
  expect(Math.max(...counts) - Math.min(...counts)).toBeLessThan(150);
});
