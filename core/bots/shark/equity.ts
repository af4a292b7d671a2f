import { boardSize, type Game } from "../../poker/game.ts";
import type { MatchState } from "../../poker/hand.ts";
import { type Random, randomBelow } from "../../poker/random.ts";
import { rankCards } from "../../poker/ranking.ts";
import { type Holding, unseenCards } from "./holdings.ts";
import type { Ranges } from "./ranges.ts";

/** How one opponent fared in each of a number of sampled showdowns. */
export interface Rival {
  readonly position: number;
  /** By showdown: the standing of his holding in his own range, from 0 to 1. */
  readonly standings: Float32Array;
  /** By showdown: 1 if the shark beat him, 0 for a tie, -1 if it lost. */
  readonly results: Int8Array;
}

/** The opponents' hands to play out. They are divided among the opponents, so that a full table takes no longer. */
const HANDS_PER_DECISION = 1200;
const MAX_SHOWDOWNS = 600;

/**
 * Deals each opponent a holding from his range, and runs out the board, many times over. Opponents may be
 * dealt the same card, which matters little since each is compared only with the shark.
 */
export function sampleShowdowns(game: Game, state: MatchState, ranges: Ranges, random: Random): Rival[] {
  const count = Math.min(MAX_SHOWDOWNS, Math.floor(HANDS_PER_DECISION / ranges.opponents.length));
  const hole = state.hole[state.position];
  const unseen = unseenCards(game, [...hole, ...state.board]);
  const board = [...state.board, ...unseen].slice(0, boardSize(game));
  const spreads = ranges.opponents.map(({ weights }) => spreadRange(ranges, weights, count));
  const rivals = ranges.opponents.map(({ position }) => ({
    position,
    standings: new Float32Array(count),
    results: new Int8Array(count),
  }));
  const dealt = spreads.map((spread) => spread[0]);
  const lastUsed = new Int32Array(52).fill(-1);

  for (let showdown = 0; showdown < count; showdown++) {
    for (let rival = 0; rival < rivals.length; rival++) {
      // Going evenly through one range removes the sampling noise heads-up.
      const pick = rival === 0 ? showdown : randomBelow(random, count);
      dealt[rival] = spreads[rival][pick];
      rivals[rival].standings[showdown] = (pick + 0.5) / count;
      for (const card of dealt[rival]) lastUsed[card] = showdown;
    }
    for (let filled = state.board.length; filled < board.length;) {
      const card = unseen[randomBelow(random, unseen.length)];
      if (lastUsed[card] !== showdown) board[filled++] = card;
      lastUsed[card] = showdown;
    }
    const own = rankCards(hole, board);
    for (let rival = 0; rival < rivals.length; rival++) {
      rivals[rival].results[showdown] = Math.sign(own - rankCards(dealt[rival], board));
    }
  }
  return rivals;
}

/** A range as `count` equally likely holdings, from the weakest to the strongest. */
function spreadRange({ holdings, order }: Ranges, weights: Float64Array, count: number): Holding[] {
  const spread: Holding[] = [];
  let reached = 0;
  for (let place = 0; place < order.length; place++) {
    reached += weights[order[place]] * count;
    while (spread.length + 0.5 < reached) spread.push(holdings[order[place]]);
  }
  return spread;
}
