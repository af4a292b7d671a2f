import type { Game } from "../../core/poker/game.ts";
import { makeGame } from "../../core/poker/notation/definition.ts";
import { StoreUnavailableError, twiceIfUnsure } from "../../core/store/collection.ts";
import { submitCommand } from "../../core/store/commands/queries.ts";
import { FORMATS, hiddenFromOlderReleases, raiseFormat } from "../../core/store/format.ts";
import { isPerson, type Match, type PersonSeat, UNOWNED } from "../../core/store/matches/document.ts";
import {
  countOpenMatches,
  findMatch,
  insertMatch,
  openMatchesOf,
  withdrawMatch,
} from "../../core/store/matches/queries.ts";
import { stopAndWait } from "../../core/store/matches/stop.ts";
import { countThisMinute } from "../../core/store/rates.ts";
import { liveSidecars } from "../../core/store/sidecars.ts";
import { deleteUpload, saveUpload } from "../../core/store/uploads.ts";
import type { Site } from "../context.ts";
import { Refusal } from "../refusal.ts";
import { newSeatCode } from "./access.ts";
import { mayCount } from "./leaderboard.ts";

/** How long a session of Slumbot's API must have been silent, for its match to make room for another. */
const RESTING_MS = { betweenHands: 1000, inHand: 60_000 };

export interface Opening
  extends Pick<Match, "_id" | "name" | "hands" | "source" | "host" | "seats">,
    Partial<
      Pick<
        Match,
        | "betSizes"
        | "turnSeconds"
        | "reconnectSeconds"
        | "spectators"
        | "link"
        | "onLeave"
        | "foldedCards"
        | "quick"
        | "run"
        | "study"
        | "house"
        | "chat"
        | "participants"
      >
    > {
  readonly game: Game;
}

export function takenSeat(match: string, kind: PersonSeat["kind"], name: string, player: string): PersonSeat {
  return {
    kind,
    name,
    player,
    firstPlayer: player,
    moveCode: newSeatCode(match),
    seen: 0,
    hereAt: Date.now(),
  };
}

/**
 * Stores a new match of any source, with its log if imported, and asks a sidecar to start it. If a match has that
 * id already, the request is a repeat, and gets that match.
 */
export async function openMatch(site: Site, opening: Opening, log?: Uint8Array): Promise<Match> {
  const { game, ...given } = opening;
  const earlier = await findMatch(site.store, opening._id);
  if (earlier !== null) return earlier;
  // A study has a limit of its own, in place of a host's.
  if (opening.study === undefined) await checkHostLimits(site, opening.host);
  await checkSiteLimit(site);
  if (opening.house) await shutOutOlderReleases(site, "Cash games and tournaments");
  const now = new Date();
  const match: Match = {
    participants: [opening.host],
    betSizes: "any",
    turnSeconds: null,
    spectators: "none",
    ...given,
    version: 1,
    definition: opening.house ? hiddenFromOlderReleases(makeGame(game)) : makeGame(game),
    invitations: opening.seats.map((seat) =>
      isPerson(seat) && !seat.player ? newSeatCode(opening._id) : null,
    ),
    status: "waiting",
    reason: null,
    handsPlayed: 0,
    totals: opening.seats.map(() => 0),
    table: null,
    recent: [],
    owner: UNOWNED,
    epoch: 0,
    saves: 0,
    ...(opening.spectators === "listed" && { listed: opening.house ? "house" : true }),
    ...(mayCount(opening) && { uncounted: true }),
    createdAt: now,
    activeAt: now,
  };
  if (log) await saveUpload(site.store, match._id, log);
  if (!(await twiceIfUnsure(() => insertMatch(site.store, match))))
    return (await findMatch(site.store, match._id)) ?? match;
  try {
    await confirm(site, match);
  } catch (error) {
    // The match exists and a sidecar will find it, so its host must be told of it.
    if (!(error instanceof StoreUnavailableError)) throw error;
  }
  return match;
}

/** Call it before storing `what`, which a sidecar of release 1.1 would claim and could not handle. */
export async function shutOutOlderReleases({ store }: Site, what: string): Promise<void> {
  if ((await liveSidecars(store)).some(({ format = FORMATS.first }) => format < FORMATS.second))
    throw new Refusal(
      "conflict",
      `This site still runs a sidecar of an older release. ${what} will work once it is upgraded.`,
    );
  await raiseFormat(store, FORMATS.second);
}

async function confirm(site: Site, { _id, host, study }: Match): Promise<void> {
  // The limit is checked again after the write. Requests that passed the first check at the same time, in this
  // process or another, see each other's matches now.
  const overLimit =
    study === undefined && (await countOpenMatches(site.store, host)) > site.settings.maxOpenMatches;
  if (overLimit && (await withdrawMatch(site.store, _id))) {
    await deleteUpload(site.store, _id);
    throw tooManyOpen(site);
  }
  await submitCommand(site.store, { name: "start", match: _id });
}

function tooManyOpen({ settings: { maxOpenMatches } }: Site): Refusal {
  return new Refusal(
    "too_many",
    `You may have at most ${maxOpenMatches} matches open. Finish or leave one first.`,
  );
}

async function checkHostLimits(site: Site, host: string): Promise<void> {
  const { store, settings } = site;
  const isFull = async (): Promise<boolean> =>
    (await countOpenMatches(store, host)) >= settings.maxOpenMatches;
  if (await isFull()) {
    await endRestingRuns(site, host);
    if (await isFull()) throw tooManyOpen(site);
  }
  if ((await countThisMinute(store, host)) > settings.maxMatchesPerMinute) {
    const most = settings.maxMatchesPerMinute;
    throw new Refusal("too_many", `You may start at most ${most} matches a minute. Try again in a minute.`);
  }
}

/**
 * Slumbot's API has no way to log out, so a program that logs in each time it is run leaves a match open each time.
 * A session that does come back goes on in a new match.
 */
async function endRestingRuns({ store }: Site, host: string): Promise<void> {
  const resting = (await openMatchesOf(store, host)).filter(
    ({ run, handsPlayed, activeAt }) =>
      run !== undefined &&
      Date.now() - activeAt.getTime() > RESTING_MS[run.hand < handsPlayed ? "betweenHands" : "inHand"],
  );
  const reason = "The match was ended while its session rested, to make room for another.";
  await Promise.all(resting.map(({ _id }) => stopAndWait(store, _id, reason)));
}

export async function checkSiteLimit({ store, settings }: Site): Promise<void> {
  if ((await countThisMinute(store, "site")) > settings.maxSiteMatchesPerMinute) {
    const most = settings.maxSiteMatchesPerMinute;
    throw new Refusal(
      "too_many",
      `This site starts at most ${most} matches a minute. Try again in a minute.`,
    );
  }
}
