import { expect, test } from "vitest";
import { Backlog, PartQueue } from "../../core/results/contest/backlog.ts";
import { blocksOf } from "../../core/results/contest/parts.ts";
import { instantRunoff, totalBankroll } from "../../core/results/contest/rankings.ts";
import { seatOrders } from "../../core/results/contest/seat-orders.ts";
import { playContest } from "../support/contest.ts";

const KUHN = "kuhn.limit.2p";
/** `random`, declared as a bot that thinks for too long to replay the hands of other jobs. */
const THINKER = { name: "thinker", recipe: { code: "random" }, thread: "quick" };

test.each([
  [2, 2],
  [3, 6],
  [4, 24],
  [5, 20],
  [6, 60],
  [7, 42],
  [8, 56],
  [9, 72],
  [10, 360],
])("at %d seats, %d orders put every two players in every two seats equally often", (seats, count) => {
  const orders = seatOrders(seats);
  const times = new Map();
  for (const order of orders)
    for (const [seat, player] of order.entries())
      for (const [otherSeat, other] of order.entries()) {
        const key = `${player} ${seat} ${other} ${otherSeat}`;
        if (seat !== otherSeat) times.set(key, (times.get(key) ?? 0) + 1);
      }
  const pairs = seats * (seats - 1);
  expect([orders.length, times.size, ...new Set(times.values())]).toEqual([count, pairs ** 2, count / pairs]);
});

test.each([
  ["kuhn.limit.3p", ["equilibrium", "random", "raise"]],
  ["kuhn.limit.3p", ["equilibrium", "random", "raise", "call"]],
  ["holdem.nolimit.6p", ["call", "fold", "raise", "fold", "call", "call"]],
])("in duplicate %s, the order of the bots changes nobody's result (%#)", async (game, bots) => {
  const totals = async (order) => {
    const { names, players } = await playContest({ game, bots: order, hands: 6, duplicate: true });
    return Object.fromEntries(names.map((name, at) => [name, players[at].total]));
  };
  expect(await totals([bots[1], bots[0], ...bots.slice(2)])).toEqual(await totals(bots));
  expect(await totals(bots.toReversed())).toEqual(await totals(bots));
});

test.each([
  { bots: ["equilibrium", "random"], hands: 8301, jobs: 2 },
  { bots: [THINKER, "random"], hands: 8301, jobs: 2 },
  { bots: ["equilibrium", THINKER, "random"], hands: 301, jobs: 13, duplicate: true },
  { bots: ["equilibrium", "random", "call"], hands: 5000, precision: 100, jobs: 7 },
  { bots: ["equilibrium", THINKER], hands: 5000, duplicate: true, untilDecided: true, jobs: 4 },
])("the figures and the log are the same on any number of jobs (%#)", async (contest) => {
  const play = async (jobs) => {
    const lines = [];
    const log = { header: (names, seed) => `# ${names} ${seed}`, write: (text) => lines.push(text) };
    return { ...(await playContest({ game: KUHN, ...contest, jobs, log })), log: lines.join("\n") };
  };
  const alone = await play(1);
  expect(alone.log.match(/^STATE/gm)).toHaveLength(alone.hands);
  expect(await play(contest.jobs)).toEqual(alone);
});

test("a contest that stops early has played the first hands of the one that does not", async () => {
  const contest = { game: KUHN, bots: ["shark", "random"], duplicate: true };
  const early = await playContest({ ...contest, hands: 10_000, precision: 2000 });
  expect(early.ending).toBe("precision");
  expect((await playContest({ ...contest, hands: early.tally.deals })).players).toEqual(early.players);
});

test("a precision is reached, and with few hands to spare", async () => {
  const { players } = await playContest({
    game: KUHN,
    bots: ["random", "call", "raise"],
    hands: 1e6,
    precision: 50,
  });
  const widest = Math.max(...players.map(({ ci95 }) => ci95));
  expect(widest).toBeLessThanOrEqual(50);
  expect(widest).toBeGreaterThan(47);
});

test.each([
  [5, 6, 4],
  [100, 150, 3],
  [0, 30_001, 2],
])("the blocks of hands %d to %d among %d sets cover each hand once", (from, to, sets) => {
  const blocks = Array.from({ length: sets }, (_, turn) => [...blocksOf({ from, to }, turn, sets)]).flat();
  blocks.sort((a, b) => a.from - b.from);
  expect([...blocks.map((block) => block.from), to]).toEqual([from, ...blocks.map((block) => block.to)]);
});

test("parts wait for those before them, on disk if they are large, and come back whole", () => {
  const backlog = new Backlog();
  const queue = new PartQueue(backlog);
  const put = (from) => queue.put(from, 10, new Uint8Array(20 * 2 ** 20).fill(from));
  const ends = (parts) => Array.from(parts, (bytes) => [bytes[0], bytes.at(-1)].join());
  for (const from of [40, 10]) put(from);
  expect(ends(queue.takeReady())).toEqual([]);
  put(0);
  expect(ends(queue.takeReady())).toEqual(["0,0", "10,10"]);
  expect(ends(queue.takeAll())).toEqual(["40,40"]);
  backlog.close();
});

test("total bankroll rewards beating the weak, and instant run-off beating the strong", () => {
  const table = (winner, loser, chips) => ({ entrants: [winner, loser], totals: [chips, -chips] });
  const tables = [
    table(0, 1, 10),
    table(0, 2, 10),
    table(0, 3, 10),
    table(1, 2, 5),
    table(1, 3, 100),
    table(2, 3, 500),
  ];
  const order = (placings) => placings.map(({ entrant, rank, total }) => `${rank}: ${entrant} ${total}`);
  expect(order(totalBankroll(tables, [0, 1, 2, 3]))).toEqual(["1: 2 485", "2: 1 95", "3: 0 30", "4: 3 -610"]);
  expect(order(instantRunoff(tables, [0, 1, 2, 3]))).toEqual([
    "1: 0 10",
    "2: 1 -10",
    "3: 2 -15",
    "4: 3 -610",
  ]);
  const tied = [table(0, 1, 10), table(0, 2, 10), table(1, 2, 0)];
  expect(order(instantRunoff(tied, [0, 1, 2]))).toEqual(["1: 0 20", "2: 1 -10", "2: 2 -10"]);
});
