import { freeName } from "../../poker/names.ts";
import { pauseBetweenBatches } from "../pacing/pause-between-batches.ts";
import { deletePlayer } from "../players.ts";
import type { Store } from "../store.ts";
import { forgetCodeOfMatch, forgetParticipant } from "../studies/forget.ts";
import { deleteMatch } from "./delete.ts";
import { FORMER_PLAYER, hasEnded, isPerson, type Match, playersOf, seatOf } from "./document.ts";
import { isHouse } from "./house.ts";
import { changeHouse, standingUp } from "./house-changes.ts";
import { reasonAfterRenaming } from "./leaving.ts";
import { changeMatch, findMatch, matchesOfPlayer } from "./queries.ts";
import { stopAndWait } from "./stop.ts";

const FORMER_PLAYER_NAME = "Former player";
const MATCHES_PER_READ = 100;

/**
 * Takes a player, their name and their messages out of a match, which is stopped first if they are playing it. A cash game or a
 * tournament goes on without them. The match is deleted once nobody is left in it, with `signal` as for `deleteMatch`.
 * Gives false if it could not be stopped in time.
 */
export async function removePlayer(
  store: Store,
  id: string,
  player: string,
  signal: AbortSignal,
): Promise<boolean> {
  for (;;) {
    const match = await findMatch(store, id);
    if (!match?.participants.includes(player)) return true;
    const people = playersOf(match);
    const seat = seatOf(match, player);
    if (isHouse(match) && !hasEnded(match) && people.some((person) => person !== player)) {
      if (seat !== null && "sitsAt" in match.seats[seat])
        await changeHouse(store, match, (latest) => standingUp(latest, seat));
      else await anonymise(store, match, player);
    } else if (people.includes(player) && !hasEnded(match)) {
      const stopped = await stopAndWait(
        store,
        id,
        "A player left, and deleted the match.",
        seat ?? undefined,
      );
      if (stopped !== null && !hasEnded(stopped)) return false;
    } else if (people.every((person) => person === player)) {
      await renameInRematches(store, match, seat);
      await deleteMatch(store, id, signal);
    } else {
      // If someone else has changed the match meanwhile, this does nothing, and the loop reads it again.
      await anonymise(store, match, player);
    }
  }
}

/** Removes a player from every match and every study, and deletes their name and settings. Gives false as `removePlayer` does. */
export async function removePlayerEverywhere(
  store: Store,
  player: string,
  signal: AbortSignal,
): Promise<boolean> {
  for (;;) {
    const matches = await matchesOfPlayer(store, player, MATCHES_PER_READ);
    if (matches.length === 0) break;
    for (const { _id } of matches) {
      await pauseBetweenBatches();
      if (!(await removePlayer(store, _id, player, signal))) return false;
    }
  }
  await forgetParticipant(store, player);
  await deletePlayer(store, player);
  return true;
}

async function anonymise(store: Store, match: Match, player: string): Promise<void> {
  const $set: Record<string, unknown> = {
    participants: match.participants.filter((each) => each !== player),
  };
  const $unset: Record<string, true> = {};
  if (match.host === player) $set.host = FORMER_PLAYER;
  for (const [index, each] of match.seats.entries())
    if (isPerson(each) && each.firstPlayer === player) $set[`seats.${index}.firstPlayer`] = FORMER_PLAYER;
  const seat = seatOf(match, player);
  if (seat !== null) {
    $set[`seats.${seat}.player`] = FORMER_PLAYER;
    $unset[`seats.${seat}.moveCode`] = true;
    if (match.chat) {
      // The new count makes a message that is being added read the chat again, and not put these back.
      const messages = match.chat.messages.filter((message) => message.player !== seat);
      $set.chat = { ...match.chat, count: match.chat.count + 1, messages };
    }
  }
  // A study's seat is named by its participant's code, even after it has moved to another device of theirs.
  const named = match.study === undefined ? seat : match.seats.findIndex(isPerson);
  if (named !== null) {
    const name = freeName(FORMER_PLAYER_NAME, match.seats.toSpliced(named, 1));
    $set[`seats.${named}.name`] = name;
    $set.reason = reasonAfterRenaming(match, named, name);
  }
  await forgetCodeOfMatch(store, match);
  await renameInRematches(store, match, seat);
  await changeMatch(store, { _id: match._id, version: match.version }, { $set, $unset });
}

/** The rematch of an ACPC match names each seat after the person who had it, whether or not they take it. */
async function renameInRematches(
  store: Store,
  { rematch, house }: Match,
  seat: number | null,
): Promise<void> {
  const next =
    seat === null || house !== undefined || rematch === undefined ? null : await findMatch(store, rematch);
  if (next === null) return;
  const untaken = {
    _id: next._id,
    [`seats.${seat}.kind`]: "guest",
    [`seats.${seat}.player`]: { $exists: false },
  };
  if (await changeMatch(store, untaken, { $set: { [`seats.${seat}.name`]: freeName("Guest", next.seats) } }))
    await renameInRematches(store, next, seat);
}
