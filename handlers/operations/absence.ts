// Being away from a table, sitting out, and acting before one's turn.
import * as z from "zod";
import { rewindBetting } from "../../core/poker/betting.ts";
import { makeMatchState, parseMatchState } from "../../core/poker/notation/state.ts";
import { setupOf } from "../../core/store/hands/seating.ts";
import { advanceIn } from "../../core/store/matches/advance.ts";
import { hasEnded, isSocial, personAt } from "../../core/store/matches/document.ts";
import { notePresence } from "../../core/store/matches/presence.ts";
import { changeSeatInPlay } from "../../core/store/matches/seats.ts";
import type { Site } from "../context.ts";
import { parseInput, Refusal } from "../refusal.ts";
import { requireSeat, type Visit, visitMatch } from "./access.ts";
import { sitOutAtHouse } from "./house/seats.ts";
import { bodySchema, seatField } from "./inputs.ts";

export const sitOutSchema = bodySchema({
  out: z.boolean("Give true or false.").default(true),
  seat: seatField.optional(),
});

export const advanceSchema = bodySchema({
  state: z.string("Give your latest MATCHSTATE."),
  action: z.enum(["check-fold", "call"], 'Give "check-fold", "call", or null to take it back.').nullable(),
});

/** Notes that the visitor is at a table of several people, and gives the visit as it then stands. */
export async function attend(site: Site, visit: Visit): Promise<Visit> {
  const { match, seat, player } = visit;
  if (seat === null || hasEnded(match) || !isSocial(match)) return visit;
  return (await notePresence(site.store, match, seat)) ? visitMatch(site, match._id, player) : visit;
}

/** People sit themselves out and in. The host may also sit out someone who is away. */
export async function sitOut(site: Site, visit: Visit, input: unknown): Promise<void> {
  const { match, hosts } = visit;
  const { out, seat: named } = parseInput(sitOutSchema, input);
  if (match.house !== undefined) return sitOutAtHouse(site, visit, out, named);
  const seat = named ?? requireSeat(visit);
  const person = seat in match.seats ? personAt(match, seat) : null;
  if (seat !== visit.seat && !(hosts && out && person?.away))
    throw new Refusal("forbidden", "Only the host may sit someone else out, and only while they are away.");
  requireInPlay(visit);
  // A study's participant cannot stop their clock, but comes back from the pause that follows a timeout.
  if (!isSocial(match) && (out || match.study === undefined))
    throw new Refusal("conflict", "Nobody else waits for you here, so there is no need to sit out.");
  if (person?.absence === "left") throw new Refusal("conflict", "A bot has taken that seat over.");
  await changeSeatInPlay(site.store, match, seat, "absence", out ? "sitting-out" : undefined);
}

/** `state` is the one that the player saw, so that a call is for the price that they were shown. */
export async function actInAdvance(site: Site, visit: Visit, input: unknown): Promise<void> {
  const { match } = visit;
  const seat = requireSeat(visit);
  const { state, action } = parseInput(advanceSchema, input);
  requireInPlay(visit);
  const line = match.table?.slices[seat];
  if (!match.table || !line) throw new Refusal("stale", "You are not in this hand.");
  if (match.table.mucked) throw new Refusal("stale", "The hand has moved on since that state.");
  const { game } = setupOf(match, match.table);
  const latest = parseMatchState(game, line);
  // The others may have moved since, and the choice still holds if the price does.
  const seen = Array.from({ length: latest.betting.moves.length + 1 }, (_, moves) => ({
    ...latest,
    betting: rewindBetting(game, latest.betting, moves),
  })).find((earlier) => makeMatchState(game, earlier) === state);
  if (seen === undefined) throw new Refusal("stale", "The hand has moved on since that state.");
  const advance = action === null ? undefined : advanceIn(seen, action);
  await changeSeatInPlay(site.store, match, seat, "advance", advance);
}

function requireInPlay({ match }: Visit): void {
  if (match.status !== "playing" || match.source.kind !== "hosted")
    throw new Refusal("conflict", "That is possible only while a match is being played at this site.");
}
