import { boardSize, type Game } from "../../poker/game.ts";
import type { MatchState } from "../../poker/hand.ts";
import { HUGE_BET, OVERBET } from "./habits.ts";
import type { Holding } from "./holdings.ts";
import type { Read } from "./opponent-model.ts";
import { type PlayedSpot, replaySpots } from "./spots.ts";
import { orderByStrength } from "./strength.ts";

/** What the opponents who are still in may hold. */
export interface Ranges {
  readonly holdings: readonly Holding[];
  /** Indexes into `holdings`, from the weakest to the strongest on the present board. */
  readonly order: Uint16Array;
  /** For each opponent, the chance of each holding. They sum to 1. */
  readonly opponents: readonly { readonly position: number; readonly weights: Float64Array }[];
}

/** The chance of a move, given a holding's standing in the player's own range: 0 is his worst, 1 his best. */
type Likelihood = (standing: number) => number;

/** How often a hand good enough to raise only calls. */
const SLOW_PLAY = 0.25;
/** How often a hand bad enough to fold calls all the same. */
const LOOSE_CALL = 0.05;

/** Weighs each holding by how likely each opponent was to play it as he did. */
export function narrowRanges(
  game: Game,
  state: MatchState,
  holdings: readonly Holding[],
  read: Read,
): Ranges {
  const { betting } = state;
  const orders: Uint16Array[] = [];
  const orderIn = (round: number): Uint16Array => {
    orders[round] ??= orderByStrength(game, holdings, state.board.slice(0, boardSize(game, round)));
    return orders[round];
  };
  const opponents = [...betting.folded.keys()]
    .filter((position) => position !== state.position && !betting.folded[position])
    .map((position) => ({ position, weights: new Float64Array(holdings.length).fill(1 / holdings.length) }));
  for (const played of replaySpots(game, betting.moves)) {
    const mover = opponents.find(({ position }) => position === played.move.position);
    if (mover !== undefined) reweigh(mover.weights, orderIn(played.spot.round), likelihoodOf(played, read));
  }
  return { holdings, order: orderIn(betting.round), opponents };
}

function likelihoodOf({ spot, move, couldRaise, size }: PlayedSpot, read: Read): Likelihood {
  const { position } = move;
  const folds = spot.price === 0 ? 0 : read(position, "fold", spot);
  let raises = couldRaise ? (1 - folds) * read(position, "raise", spot) : 0;
  if (size > OVERBET) raises *= read(position, size > HUGE_BET ? "hugeBet" : "overbet", spot);
  // Some raises are made with any hand at all, and half of those show up as weak. The rest are his best hands.
  const bluffs = raises * Math.min(1, 2 * read(position, "weakRaise", spot));
  const best = (raises - bluffs) / (1 - bluffs);
  if (move.type === "raise") return (standing) => bluffs + (1 - bluffs) * inTop(best, standing);
  return (standing) =>
    Math.max(LOOSE_CALL, inTop(1 - folds, standing)) * (1 - (1 - SLOW_PLAY) * inTop(best, standing));
}

/** How surely a standing is in the top share of a range. The edge is soft, since players judge hands differently. */
function inTop(share: number, standing: number): number {
  const softness = Math.min(0.3, share, 1 - share) + 0.001;
  return Math.min(1, Math.max(0, 0.5 + (standing - 1 + share) / softness));
}

function reweigh(weights: Float64Array, order: Uint16Array, likelihood: Likelihood): void {
  let below = 0;
  let total = 0;
  for (let place = 0; place < order.length; place++) {
    const weight = weights[order[place]];
    weights[order[place]] *= likelihood(below + weight / 2);
    total += weights[order[place]];
    below += weight;
  }
  for (let index = 0; index < weights.length; index++) weights[index] /= total;
}
