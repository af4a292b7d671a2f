import { setTimeout as sleep } from "node:timers/promises";
import { inParallel } from "./figures.ts";
import { PagePlayer } from "./page-player.ts";

export const EVERY_MS = 3000;

/** This many people, each at their first turn at a table of their own. */
export function seat(url, count, opponent = "shark") {
  return inParallel(count, 10, async () => {
    const player = await PagePlayer.sit(url, { opponent });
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
