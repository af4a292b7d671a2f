// The speed of Slumbot's API for one client, and of the leaderboard as it grows.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openEmbedded } from "../../core/store/drivers/embedded/database.ts";
import { boardId } from "../../core/store/leaderboard/entries.ts";
import { openStore } from "../../core/store/store.ts";
import { NO_LIMIT } from "../support/api.ts";
import { SlumbotClient } from "../support/slumbot.ts";
import { onEmbedded } from "./site/sites.ts";

const HANDS = { warmUp: 200, timed: 1000 };

async function timeSlumbot({ url }) {
  const client = new SlumbotClient(`${url}/api`);
  for (let hand = 0; hand < HANDS.warmUp; hand++) await client.playHand();
  const start = performance.now();
  let requests = 0;
  for (let hand = 0; hand < HANDS.timed; hand++) requests += (await client.playHand()).length;
  const rate = (1000 * HANDS.timed) / (performance.now() - start);
  console.log(
    `A client that checks and calls: ${rate.toFixed(0)} hands a second, at ${(requests / HANDS.timed).toFixed(1)} requests a hand (target: 50)`,
  );
}

async function fillBoard(folder, players) {
  const store = await openStore(await openEmbedded(folder));
  const name = { game: NO_LIMIT, bot: "blueprint", version: "made-up" };
  const board = boardId(name);
  await store.boards.insertOne({ _id: board, ...name, since: new Date() });
  const winnings = { hands: 1000, samples: 1000, weight: 1000, total: 0, mean: 0, squares: 1e9, cubes: 0 };
  for (let from = 0; from < players; from += 100) {
    const entries = Array.from({ length: 100 }, (_, index) => `${from + index}`).map((id) => ({
      _id: id,
      board,
      member: id,
      name: id,
      kind: "person",
      winnings,
      lower: Math.sin(Number(id)),
      counted: {},
      version: 1,
    }));
    await store.entries.insertMany(entries, { ordered: false });
  }
  await store.close();
}

async function timeBoard(players) {
  const folder = mkdtempSync(join(tmpdir(), "acpc-poker-bench-"));
  try {
    await fillBoard(folder, players);
    const times = [];
    await onEmbedded(
      async ({ url }) => {
        for (let request = 0; request < 301; request++) {
          const start = performance.now();
          const { entries } = await (await fetch(`${url}/api/leaderboard`)).json();
          if (entries.length !== 100) throw new Error("The board is not full.");
          times.push(performance.now() - start);
        }
      },
      { folder },
    );
    console.log(
      `A board of ${players} players: a median of ${times.sort((a, b) => a - b)[150].toFixed(1)} ms`,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function run(): Promise<void> {
  await onEmbedded(timeSlumbot);
  for (const players of [100, 100_000]) await timeBoard(players);
}
