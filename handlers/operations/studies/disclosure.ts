// What a study keeps from its participants. Every page and route gets a study's match through `asShownTo`.
import { hasEnded, isPerson, type Match } from "../../../core/store/matches/document.ts";
import { findMatch } from "../../../core/store/matches/queries.ts";
import type { Store } from "../../../core/store/store.ts";
import { NO_DECISIONS, type StudyPart } from "../../../core/store/studies/document.ts";
import { catchUpCounts, countsAreBehind, isPlayedByClock } from "../../../core/store/studies/timeouts.ts";
import { fillReturnUrl } from "./return-address.ts";

export const HIDDEN_OPPONENT = "Opponent";

type Progress = Pick<Match, "study" | "status" | "hands" | "handsPlayed"> &
  Partial<Pick<Match, "turnSeconds">>;

/** Whether a participant has finished, and has done so themselves. */
export function earnsCode(match: Progress): boolean {
  if (match.status !== "finished") return false;
  if (match.turnSeconds === null) return true;
  return (
    !countsAreBehind(match) && !isPlayedByClock(match.study?.decisions ?? NO_DECISIONS, match.hands ?? 0)
  );
}

/**
 * What a participant gets for finishing. The return address may contain a recruiting site's own completion code, so
 * it is kept as secret as ours until they have earned it.
 */
function rewardOf(match: Progress & Pick<Match, "seats">): Pick<StudyPart, "completionCode" | "returnUrl"> {
  const { completionCode, returnUrl } = match.study ?? {};
  if (completionCode === undefined || !earnsCode(match))
    return { completionCode: undefined, returnUrl: undefined };
  const participant = match.seats.find(isPerson)?.name ?? "";
  return {
    completionCode,
    returnUrl: returnUrl && fillReturnUrl(returnUrl, { completionCode, participant }),
  };
}

/** A match without what the player may not know, and with `study.hidden` saying what else to keep from them now. */
export function asShownTo<Shown extends Progress & Pick<Match, "seats" | "foldedCards">>(
  match: Shown,
  player: string | null,
): Shown {
  if (match.study === undefined) return match;
  const study = { ...match.study, ...rewardOf(match) };
  if (study.researcher === player) return { ...match, study: { ...study, hidden: [] } };
  const hidden = new Set<StudyPart["hidden"][number]>(study.hidden);
  if (hasEnded(match)) hidden.delete("totals");
  if (hidden.has("totals")) hidden.add("results");
  // A review is hidden too, because it would show both the hints and which bot the opponent is.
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
    study: { ...study, hidden: [...hidden] },
  };
}

/** Brings up to date what a match knows of its study, before it is shown. Any other match is given back as it is. */
export async function settleStudyPart(store: Store, match: Match | null): Promise<Match | null> {
  return match?.study === undefined ? match : releaseIfPairIsDone(store, await catchUpCounts(store, match));
}

/**
 * Two participants who share the same cards may see their results only when both have finished. This lifts that limit
 * from a match that has ended, if the other has ended too or will never be played.
 */
async function releaseIfPairIsDone(store: Store, match: Match): Promise<Match> {
  if (match.study?.awaits === undefined || !hasEnded(match)) return match;
  const { awaits, ...study } = match.study;
  const other = await findMatch(store, awaits);
  const done = other === null ? (await store.studies.findOne({ _id: study.id }))?.closed : hasEnded(other);
  if (!done) return match;
  await store.matches.updateOne({ _id: match._id }, { $unset: { "study.awaits": true } });
  return { ...match, study };
}
