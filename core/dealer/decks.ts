import { createCipheriv } from "node:crypto";
import { type Deal, shuffler } from "../poker/deal.ts";
import type { Game } from "../poker/game.ts";
import { seededRandom } from "../poker/random.ts";

/** The reference dealer's cards for a 32-bit seed. Hands may be skipped or repeated, but never go back. */
export function seededDeals(game: Game, seed: number): (handNumber: number) => Deal {
  const shuffle = shuffler(game);
  const random = seededRandom(seed);
  let latest = shuffle(random);
  let latestNumber = 0;
  return (handNumber) => {
    for (; latestNumber < handNumber; latestNumber++) latest = shuffle(random);
    return latest;
  };
}

/** Four bytes for each of the most cards that a hand deals: ten players with three, and a board of seven. */
const KEY_STREAM = Buffer.alloc(4 * 37);

/**
 * Cards that nobody can predict from those they have seen: each hand draws on the AES-256-CTR key stream of a
 * 32-byte secret, with the hand's number as the nonce. Stored matches resume by this, so it must never change.
 */
export function secretDeals(game: Game, secret: Buffer): (handNumber: number) => Deal {
  const shuffle = shuffler(game);
  return (handNumber) => {
    const nonce = Buffer.alloc(16);
    nonce.writeUInt32BE(handNumber);
    const stream = createCipheriv("aes-256-ctr", secret, nonce).update(KEY_STREAM);
    let drawn = 0;
    return shuffle({ next: () => stream.readUInt32BE(4 * drawn++) });
  };
}
