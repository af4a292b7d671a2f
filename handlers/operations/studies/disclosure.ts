// What a study keeps from its participants. Every page and route gets a study's match through `asShownTo`.
import { hasEnded, type Match } from "../../../core/store/matches/document.ts";
import { findMatch } from "../../../core/store/matches/queries.ts";
import type { StudyPart } from "../../../core/store/matches/study-part.ts";
import type { Store } from "../../../core/store/store.ts";

export const HIDDEN_OPPONENT = "Opponent";

/** A match without what the player may not know, and with `study.hidden` saying what else to keep from them now. */
export function asShownTo<Shown extends Pick<Match, "study" | "seats" | "status" | "foldedCards">>(
  match: Shown,
  player: string | null,
): Shown {
  const { study } = match;
  if (study === undefined) return match;
  if (study.researcher === player) return { ...match, study: { ...study, hidden: [] } };
  const hidden = new Set<StudyPart["hidden"][number]>(study.hidden);
  if (hasEnded(match)) hidden.delete("totals");
  if (hidden.has("totals")) hidden.add("results");
  // A review would show both the hints and whose range it is.
  if (hidden.has("opponent") || (hidden.has("hints") && !hasEnded(match))) hidden.add("reviews");
  if (study.awaits !== undefined)
    for (const what of ["cards", "reviews", "results"] as const) hidden.add(what);
  return {
    ...match,
    seats: match.seats.map((seat) =>
      seat.kind === "bot" && hidden.has("opponent")
        ? { kind: "bot", name: seat.name, bot: HIDDEN_OPPONENT }
        : seat,
    ),
    ...(hidden.has("cards") && { foldedCards: "private" }),
    study: {
      ...study,
      hidden: [...hidden],
      completionCode: match.status === "finished" ? study.completionCode : undefined,
    },
  };
}

/** Lifts a pair's secrecy from a match that has ended, if the other has ended too or will never be played. */
export async function releaseIfPairIsDone(store: Store, match: Match | null): Promise<Match | null> {
  if (match?.study?.awaits === undefined || !hasEnded(match)) return match;
  const { awaits, ...study } = match.study;
  const other = await findMatch(store, awaits);
  const done = other === null ? (await store.studies.findOne({ _id: study.id }))?.closed : hasEnded(other);
  if (!done) return match;
  await store.matches.updateOne({ _id: match._id }, { $unset: { "study.awaits": true } });
  return { ...match, study };
}
