import type { Card } from "../../poker/cards.ts";
import { quickRandom } from "../../poker/quick-random.ts";
import type { Random } from "../../poker/random.ts";

/**
 * The generator from which an estimator samples cards at one point of a hand. It follows from the hand alone, so
 * a log gives the figures that its match gave. It takes only cards that are out, so it knows nothing of the rest.
 */
export function samplerAt(handNumber: number, seen: readonly Card[]): Random {
  let seed = quickRandom(handNumber).next();
  for (const card of seen) seed = Math.imul(seed ^ card, 0x01000193) ^ (seed >>> 15);
  return quickRandom(seed);
}
