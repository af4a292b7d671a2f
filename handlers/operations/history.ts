import { hideCards } from "../../core/poker/hand.ts";
import { parseEndedHand, parseMatchState } from "../../core/poker/notation/state.ts";
import { positionOf } from "../../core/poker/setup.ts";
import { findBiggestHands } from "../../core/store/hands/by-pot.ts";
import { type HandRecord, type ReadHand, readHand } from "../../core/store/hands/document.ts";
import { findHands } from "../../core/store/hands/queries.ts";
import { ofPlayer, setupOf } from "../../core/store/hands/seating.ts";
import { withShows } from "../../core/store/matches/house.ts";
import type { Site } from "../context.ts";
import { Refusal } from "../refusal.ts";
import { seesAllCards, type Visit } from "./access.ts";

export const HANDS_PER_PAGE = 25;

/** A finished hand as the visitor saw it at the table: their slice, or else what everyone was shown. */
export function handAsSeen({ match, seat }: Visit, record: HandRecord): ReadHand {
  const setup = setupOf(match, record);
  const { game } = setup;
  // A slice cannot say who mucked, nor hold the cards that were shown afterwards.
  const slice = match.house === undefined && ofPlayer(record, record.slices, seat);
  const position = match.house === undefined ? null : positionOf(setup, seat);
  const hand = slice
    ? parseMatchState(game, slice)
    : hideCards(game, parseEndedHand(game, record.state, withShows(match, record)), position);
  return { record, setup, hand };
}

/** A finished hand with all the cards that the visitor may see by now. */
export function handForReview(visit: Visit, record: HandRecord): ReadHand {
  return seesAllCards(visit) ? readHand(visit.match, record) : handAsSeen(visit, record);
}

export async function requireHand({ store }: Site, { match }: Visit, index: number): Promise<HandRecord> {
  const record = index >= 0 ? (await findHands(store, match, index, index + 1)).at(0) : undefined;
  if (record === undefined) throw new Refusal("not_found", "This match has no such finished hand.");
  return record;
}

/** One page of finished hands, counted from 1, in the order of play or from the biggest pot down. */
export function pageOfHands(
  { store }: Site,
  { match }: Visit,
  page: number,
  byPot: boolean,
): Promise<HandRecord[]> {
  const skip = (page - 1) * HANDS_PER_PAGE;
  return byPot
    ? findBiggestHands(store, match._id, skip, HANDS_PER_PAGE)
    : findHands(store, match, skip, skip + HANDS_PER_PAGE);
}
