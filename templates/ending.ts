import { reasonOf } from "../core/store/matches/leaving.ts";
import { shownName } from "./names.ts";
import type { Viewer } from "./table/view.ts";

/** Why a match ended early, and what became of the hand in play. */
export function endingSentence({ match, seat }: Viewer): string {
  const { leaver, handsPlayed, table } = match;
  if (leaver === undefined || table === null) return `The match ended early. ${reasonOf(match)}`;
  const [own, name] = [leaver.seat === seat, shownName(match.seats[leaver.seat])];
  const left = own ? "You ended the match." : `The match ended early. ${name} left the match.`;
  return leaver.abandonedHand
    ? `${left} Hand ${handsPlayed + 1} was abandoned by ${own ? "you" : name}, and does not count.`
    : left;
}
