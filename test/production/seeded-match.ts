import { expect } from "vitest";
import { bot, byState, Client, HOST } from "../support/api.ts";

export const MATCH = { seed: 21, hands: 6, seats: [HOST, bot("random")] };
const midHand = (view) => view.handsPlayed >= 2 && /[cr]/.test(view.you.state.split(":")[3]);

/**
 * Plays a seeded match undisturbed. Gives a function that plays it again: to the middle of a hand, through a fault
 * that is given the player and that turn, and on to the end. The log must come out the same.
 */
export async function recordSeededMatch(url) {
  const newPlayer = () => new Client(url, { patient: true }).create(MATCH);
  const undisturbed = await newPlayer();
  await undisturbed.play(byState);
  const log = await undisturbed.log();
  return async (fault) => {
    const player = await newPlayer();
    const turn = await player.play(byState, midHand);
    expect(turn.status).toBe("playing");
    await fault(player, turn);
    await player.play(byState);
    expect(await player.log()).toBe(log);
  };
}
