import { setTimeout as sleep } from "node:timers/promises";
import { inParallel, percentile, spread } from "./figures.ts";
import { PagePlayer } from "./page-player.ts";

export const EVERY_MS = 3000;
const GROWTH = 1.5;
const HALVINGS = 2;
const MOST_TABLES = 20_000;

/** This many people, each at their first turn at a table of their own. `url` may be a function of their number. */
export function seat(url, count, opponent = "shark") {
  return inParallel(count, 10, async (number) => {
    const player = await PagePlayer.sit(typeof url === "function" ? url(number) : url, { opponent });
    player.wait();
    return player;
  });
}

/** Has each player act at intervals, evenly spread, or at once if they are behind. Gives the actions' latencies. */
export async function playFor(playMs, players, everyMs = EVERY_MS) {
  const ms = [];
  const errors = [];
  const start = performance.now();
  const elapsed = () => performance.now() - start;
  const play = async (player, index) => {
    for (let due = (index / players.length) * everyMs; Math.max(due, elapsed()) < playMs; due += everyMs) {
      if (due > elapsed()) await sleep(due - elapsed());
      ms.push(await player.act());
      player.wait();
    }
  };
  await Promise.all(players.map((player, index) => play(player, index).catch((error) => errors.push(error))));
  return { ms, errors, rate: Math.round((1000 * ms.length) / elapsed()) };
}

/** Adds tables until the 99th percentile passes the limit, and then halves the gap. */
export async function mostTables({ url }, { opponent = "shark", from, limitMs = 250, playMs = 12_000 }) {
  const players = [];
  const tryWith = async (count) => {
    players.push(...(await seat(url, Math.max(0, count - players.length), opponent)));
    const { ms, errors } = await playFor(playMs, players.slice(0, count));
    console.log(`  ${count} tables: ${errors.length} errors, ${spread(ms)}`);
    return errors.length === 0 && percentile(ms, 0.99) < limitMs;
  };
  // One stall of a shared machine is enough to fail a try, so a count has two.
  const holds = async (count) => (await tryWith(count)) || tryWith(count);
  // The first run compiles the code and loads any strategy, so it does not count.
  await tryWith(from);
  let [held, failed] = [0, from];
  while (failed < MOST_TABLES && (await holds(failed))) [held, failed] = [failed, Math.ceil(failed * GROWTH)];
  for (let halving = 0; halving < HALVINGS && failed - held > 1; halving++) {
    const middle = Math.round((held + failed) / 2);
    if (await holds(middle)) held = middle;
    else failed = middle;
  }
  for (const player of players) player.close();
  return `${held}, and not ${failed}, within ${limitMs} ms`;
}
