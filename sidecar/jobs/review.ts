import { coachesFor } from "../../core/bots/list.ts";
import { type Advice, COACH_REVISION, isCurrent } from "../../core/coach/advice.ts";
import { addLosses, newLosses } from "../../core/coach/losses.ts";
import { readHand } from "../../core/store/hands/document.ts";
import { annotateHands, findHands } from "../../core/store/hands/queries.ts";
import { inStoredOrder } from "../../core/store/hands/seating.ts";
import type { Match } from "../../core/store/matches/document.ts";
import { gameToKnow } from "../../core/store/matches/house.ts";
import { findMatch } from "../../core/store/matches/queries.ts";
import {
  coachAtTable,
  findReview,
  finishReview,
  reviewedSeats,
  saveReview,
} from "../../core/store/reviews.ts";
import type { SidecarContext } from "../context.ts";
import type { Work } from "./fair-jobs.ts";

/** One job begins no more hands than this, and none after this long. */
const HANDS_PER_JOB = 50;
const MS_PER_JOB = 250;

/** The `review` job: has the coach judge the decisions of a match's next hands. */
export function reviewing(context: SidecarContext): Work {
  return {
    jobFor: (match) => ({ name: "review", match }),
    async find(id) {
      const match = await findMatch(context.store, id);
      return match && { player: match.host, takeTurn: () => reviewSome(context, match) };
    },
  };
}

/** Gives whether more hands remain. */
async function reviewSome({ store, thinker }: SidecarContext, match: Match): Promise<boolean> {
  const { review: stored, wanted } = await findReview(store, match._id);
  if (wanted === undefined) return false;
  const game = gameToKnow(match);
  const coaches = coachesFor(game);
  const coach = coachAtTable(match, coaches) ?? coaches[0];
  const seats = reviewedSeats(match);
  const review = {
    revision: COACH_REVISION,
    hands: 0,
    ...stored,
    // Someone may have sat down since the last job.
    losses: match.seats.map(
      (_, seat) => stored?.losses[seat] ?? (seats.includes(seat) ? newLosses(game) : null),
    ),
  };
  const from = review.hands;
  const deadline = performance.now() + MS_PER_JOB;
  for (const record of await findHands(store, match, from, Math.min(wanted, from + HANDS_PER_JOB))) {
    const { hand, setup } = readHand(match, record);
    const request = { game: setup.game, state: record.state, mucked: record.mucked };
    const automatic = record.decisions?.flatMap(({ move, by }) => (by ? move : [])) ?? [];
    const judged = record.advice?.flat().filter(isCurrent) ?? [];
    const advice: Advice[][] = hand.hole.map(() => []);
    for (const [position, player] of setup.players.entries()) {
      const losses = review.losses[player];
      if (losses === null || hand.hole[position].length === 0) continue;
      for (const [move, made] of hand.betting.moves.entries()) {
        if (made.position === position && !automatic.includes(move))
          advice[position].push(
            judged.find((each) => each.move === move) ??
              (await thinker.coach("advise", coach, { ...request, move }, match.host)),
          );
      }
      addLosses(losses, record.index, hand, advice[position]);
    }
    await annotateHands(store, new Map([[record._id, { advice: inStoredOrder(record, advice) }]]));
    review.hands++;
    if (performance.now() > deadline) break;
  }
  if (review.hands > from && !(await saveReview(store, match._id, from, review))) return false;
  if (review.hands < wanted) return review.hands > from;
  return !(await finishReview(store, match._id, review.hands)) && review.hands > from;
}
