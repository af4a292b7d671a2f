// Who may take which seat at a cash game or a tournament, and the updates that give it to them.
import type { Update } from "../../../core/store/collection.ts";
import { gameOf, hasEnded, isEmpty, type Seat, seatOf } from "../../../core/store/matches/document.ts";
import { freeSeats, type HouseMatch, wishOf } from "../../../core/store/matches/house.ts";
import { MOST_PLAYERS_EVER } from "../../../core/store/matches/house-fields.ts";
import { Refusal } from "../../refusal.ts";
import { distinctName } from "../inputs.ts";
import { takenSeat } from "../open-match.ts";

/** None is a common name of a person, so a friend who comes later keeps their own. */
const BOT_NAMES =
  "Abacus Bolt Cog Dynamo Flywheel Gizmo Kilowatt Lever Magnet Nickel Pixel Quartz Rivet Sprocket Turbo Widget".split(
    " ",
  );

/** Why a person, or with null a bot, cannot sit down now. Null if they can, or are seated already. */
export function whyNoSeat(match: HouseMatch, person: string | null): string | null {
  const own = person === null ? null : seatOf(match, person);
  if (person !== null && match.barred?.includes(person)) return "The host has removed you from this table.";
  if (own !== null && wishOf(match.seats[own]).seat !== null) return null;
  if (hasEnded(match) || match.house.ending) return "This game is over.";
  if (match.house.format === "tournament" && match.house.started) return "This tournament has begun.";
  if (freeSeats(match).length === 0) return "This table is full.";
  return own === null && namedPlayers(match).length >= MOST_PLAYERS_EVER
    ? `This table has had ${MOST_PLAYERS_EVER} players, which is all that its ledger holds. Start a new one.`
    : null;
}

/** The update that seats a person, under their old entry if they have been here before. Null if they are seated. */
export function seatingPerson(
  match: HouseMatch,
  person: string,
  wanted: { name?: string; seat?: number },
): Update | null {
  refuseUnlessFree(match, person);
  const own = seatOf(match, person);
  if (own !== null)
    return wishOf(match.seats[own]).seat === null ? comingBack(match, own, wanted.seat) : null;
  const seat = chooseSeat(match, wanted.seat);
  const kind = match.host === person ? "host" : "guest";
  const usual = isEmpty(match.seats[seat]) && kind === "guest" ? match.seats[seat].name : undefined;
  const name = distinctName(
    wanted.name ?? usual ?? (kind === "host" ? "Host" : "Guest"),
    namedPlayers(match),
  );
  const entry = { ...takenSeat(match._id, kind, name, person), sitsAt: seat };
  return { ...arriving(match, seat, entry), $addToSet: { participants: person } };
}

/** The update that seats a bot. One of its kind that has left comes back, so that the ledger does not fill up with bots. */
export function seatingBot(match: HouseMatch, bot: string, wanted?: number): Update {
  refuseUnlessFree(match, null);
  const former = match.seats.findIndex(
    (entry) => entry.kind === "bot" && entry.bot === bot && entry.sitsAt === undefined,
  );
  if (former >= 0) return comingBack(match, former, wanted);
  const seat = chooseSeat(match, wanted);
  return arriving(match, seat, { kind: "bot", bot, name: botName(match._id, match.seats), sitsAt: seat });
}

/** A name that nobody at the table has. The match's id says where in the list to begin, so that tables differ. */
export function botName(match: string, others: readonly Seat[]): string {
  const first = Number.parseInt(match.slice(0, 4), 16);
  const names = BOT_NAMES.map((_, step) => BOT_NAMES[(first + step) % BOT_NAMES.length]);
  return names.find((name) => distinctName(name, others) === name) ?? distinctName(names[0], others);
}

function refuseUnlessFree(match: HouseMatch, person: string | null): void {
  const refusal = whyNoSeat(match, person);
  if (refusal !== null) throw new Refusal("conflict", refusal);
}

function namedPlayers({ seats }: HouseMatch): Seat[] {
  return seats.filter((entry) => !isEmpty(entry));
}

function chooseSeat(match: HouseMatch, wanted: number | undefined, old?: number | null): number {
  const free = freeSeats(match);
  if (wanted === undefined) return free.find((seat) => seat === old) ?? free[0];
  if (wanted >= gameOf(match).players) throw new Refusal("not_found", "There is no such seat.");
  if (!free.includes(wanted)) throw new Refusal("conflict", "This seat has been taken.");
  return wanted;
}

/** The first to sit in a seat takes the entry that was made for it, and each after them gets a new one. */
function arriving(match: HouseMatch, seat: number, entry: Seat): Update {
  const player = isEmpty(match.seats[seat]) ? seat : match.seats.length;
  return { $set: { [`seats.${player}`]: entry, ...startingIfFull(match) } };
}

function comingBack(match: HouseMatch, player: number, wanted: number | undefined): Update {
  const seat = chooseSeat(match, wanted, match.books?.accounts[player]?.seat);
  return {
    $set: { [`seats.${player}.sitsAt`]: seat, ...startingIfFull(match) },
    $unset: { [`seats.${player}.absence`]: true },
  };
}

function startingIfFull(match: HouseMatch): Update["$set"] {
  return freeSeats(match).length === 1 ? { "house.started": true } : {};
}
