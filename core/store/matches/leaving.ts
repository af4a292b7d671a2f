// A match's `reason` names a person only if they left it. That sentence is made here from the facts, and never edited.
import { FORMER_PLAYER, type Match, personAt } from "./document.ts";

/** Release 1.0 stored no `leaver`. Its record of one is a reason that is exactly their name and one of these. */
const RELEASE_1_0_ENDINGS = [" left the match.", " called the match off."];

/** Why a match ends when the person in a seat leaves it. */
export function leavingReason(
  { seats, table }: Pick<Match, "seats" | "table">,
  seat: number,
  name = seats[seat].name,
): string {
  const callsOff = seats[seat].kind === "host" && table === null;
  return `${name} ${callsOff ? "called the match off" : "left the match"}.`;
}

/** What the match's reason must be once the person in a seat goes by another name. */
export function reasonAfterRenaming(match: Match, seat: number, name: string): string | null {
  const { reason, leaver, seats } = match;
  const oldName = seats[seat].name;
  const mayNameThem =
    leaver === undefined
      ? RELEASE_1_0_ENDINGS.some((ending) => reason === oldName + ending)
      : leaver.seat === seat && reason?.includes(oldName);
  return mayNameThem ? leavingReason(match, seat, name) : reason;
}

/** The reason to show. Release 1.1 could garble the stored one when its leaver deleted the match. */
export function reasonOf(match: Match): string | null {
  const seat = match.leaver?.seat ?? null;
  const leaver = personAt(match, seat);
  return seat !== null && leaver?.player === FORMER_PLAYER
    ? reasonAfterRenaming(match, seat, leaver.name)
    : match.reason;
}
