import { hash, randomBytes } from "node:crypto";
import { hasEnded, type Match, seatOf } from "../../core/store/matches/document.ts";
import { findMatch } from "../../core/store/matches/queries.ts";
import type { Site } from "../context.ts";
import { Refusal } from "../refusal.ts";
import { asShownTo, settleStudyPart } from "./studies/disclosure.ts";

/** A match, together with the role that the requesting player has in it. */
export interface Visit {
  readonly match: Match;
  readonly player: string | null;
  readonly seat: number | null;
  readonly hosts: boolean;
  /** Whether they host it or sit in it. Anyone else is a spectator. */
  readonly takesPart: boolean;
}

/** The player who asks for something new. If they repeat a request with the same key, it is made only once. */
export interface Creator {
  readonly player: string;
  readonly key?: string;
}

const ID_LENGTH = 20;

/**
 * Ids cannot be guessed, because a match's address is also its spectators' link. They are in hex, so that none starts
 * with a dash and is taken for a flag on the command line.
 */
export function newMatchId(creator: Creator, request: unknown): string {
  if (!creator.key) return randomBytes(ID_LENGTH / 2).toString("hex");
  return hash("sha256", JSON.stringify([creator.player, creator.key, request])).slice(0, ID_LENGTH);
}

/** The secret part of a link to a seat. It starts with the match's id, so the match can be found without an index. */
export function newSeatCode(match: string): string {
  return match + randomBytes(16).toString("hex");
}

export function matchIdOfCode(code: string): string {
  return code.slice(0, ID_LENGTH);
}

function requireMatch(match: Match | null): Match {
  if (match === null) throw new Refusal("not_found", "There is no such match.");
  return match;
}

export function visitOf(found: Match | null, player: string | null): Visit {
  const match = requireMatch(found);
  const seat = seatOf(match, player);
  const hosts = match.host === player || match.study?.researcher === player;
  const takesPart = hosts || seat !== null;
  if (!takesPart && match.spectators === "none") {
    if (player !== null && match.barred?.includes(player))
      throw new Refusal("forbidden", "The host has removed you from this table.");
    const moved = player !== null && match.participants.includes(player);
    throw new Refusal(
      "forbidden",
      moved
        ? "Your seat has moved to another device."
        : "This match is private to its players, and you have no seat in it.",
    );
  }
  return { match: asShownTo(match, player), player, seat, hosts, takesPart };
}

export async function visitMatch({ store }: Site, id: string, player: string | null): Promise<Visit> {
  return visitOf(await settleStudyPart(store, await findMatch(store, id)), player);
}

const AT_ONCE = AbortSignal.abort();

/** Visits a match as it stands, for someone who last saw this version. It seldom needs a query. */
export async function revisitMatch(
  { store }: Site,
  id: string,
  player: string | null,
  version: number,
): Promise<Visit> {
  return visitOf(await store.changes.matchAfter(id, { after: version, signal: AT_ONCE }), player);
}

export interface LongPoll {
  readonly after: number;
  readonly ms: number;
  /** Aborts when the client has gone. */
  readonly signal?: AbortSignal;
}

/** Visits a match once its version is above `after`, or as it stands when the time is up. */
export async function awaitMatch(
  { store }: Site,
  id: string,
  player: string | null,
  wait: LongPoll,
): Promise<Visit> {
  const timeUp = new AbortController();
  const stop = (): void => timeUp.abort(null);
  // Someone who may not see the match is refused now, and learns nothing from when it changes.
  const check = (match: Match): void => void visitOf(match, player);
  const timer = setTimeout(stop, endOnWholeSecond(wait.ms));
  wait.signal?.addEventListener("abort", stop);
  try {
    return visitOf(
      await store.changes.matchAfter(id, { after: wait.after, signal: timeUp.signal, check }),
      player,
    );
  } finally {
    clearTimeout(timer);
    wait.signal?.removeEventListener("abort", stop);
  }
}

/**
 * Shortens a long wait so that it ends on a whole second. Idle polls then end together, which costs far less than
 * waking the process for each.
 */
function endOnWholeSecond(ms: number): number {
  return ms < 5000 ? ms : ms - ((Date.now() + ms) % 1000);
}

/** Waits up to a second for `reached` to hold, so that the page after a redirect is likely to show the change. */
export async function awaitBriefly(
  site: Site,
  visit: Visit,
  reached: (visit: Visit) => boolean,
): Promise<void> {
  const deadline = performance.now() + 1000;
  for (let latest = visit; !reached(latest) && performance.now() < deadline;) {
    const wait = { after: latest.match.version, ms: deadline - performance.now() };
    latest = await awaitMatch(site, visit.match._id, visit.player, wait);
  }
}

/**
 * Once a match has ended, those who took part see every card, unless the host chose otherwise. Slumbot's API shows them
 * after each hand. Someone who came to a table after its first hand never sees them.
 */
export function seesAllCards({
  match,
  seat,
  takesPart,
}: {
  match: Pick<Match, "status" | "foldedCards" | "run" | "house" | "books">;
  seat: number | null;
  takesPart: boolean;
}): boolean {
  const cameLate = match.house !== undefined && seat !== null && match.books?.accounts[seat]?.firstHand !== 0;
  return (
    takesPart && !cameLate && (hasEnded(match) || match.run !== undefined) && match.foldedCards !== "private"
  );
}

/** Whether the host has removed the visitor. At a cash game or a tournament, they may still see their hands. */
export function isBarred({ match, player }: Visit): boolean {
  return player !== null && match.barred?.includes(player) === true;
}

export function requireSeat({ seat }: Visit): number {
  if (seat === null) throw new Refusal("forbidden", "You have no seat in this match.");
  return seat;
}

export function requireParticipant({ takesPart }: Visit): void {
  if (!takesPart) throw new Refusal("forbidden", "Only this match's players and its host may do that.");
}

export function requireHost({ hosts }: Visit, deed: string): void {
  if (!hosts) throw new Refusal("forbidden", `Only the host may ${deed}.`);
}
