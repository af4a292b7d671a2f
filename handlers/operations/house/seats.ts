// What players do at a cash game or a tournament, apart from playing their cards.
import * as z from "zod";
import { readHand } from "../../../core/store/hands/document.ts";
import { noteShown } from "../../../core/store/hands/queries.ts";
import { hasEnded, isPerson, personAt } from "../../../core/store/matches/document.ts";
import {
  HANDS_OPEN_TO_SHOW,
  hostHasGone,
  mayShow,
  playerAtSeat,
  wishOf,
  withShows,
} from "../../../core/store/matches/house.ts";
import { standingUp } from "../../../core/store/matches/house-changes.ts";
import type { Site } from "../../context.ts";
import { invalidFields, parseInput, Refusal } from "../../refusal.ts";
import { isBarred, requireHost, requireParticipant, requireSeat, type Visit } from "../access.ts";
import { botsAt, whyNotBot } from "../bots.ts";
import { bodySchema, botField, chipsField, MAX_NAME_LENGTH, nameField, seatField } from "../inputs.ts";
import { changeTable, type HouseVisit, requireHouse, requireOpen } from "./change.ts";
import { seatingBot, seatingPerson } from "./seating.ts";

export const sitDownSchema = bodySchema({ name: nameField(MAX_NAME_LENGTH), seat: seatField.optional() });
export const addBotSchema = bodySchema({ bot: botField, seat: seatField.optional() });
export const rebuySchema = bodySchema({ chips: chipsField.nullish() });
export const showSchema = bodySchema({ hand: z.int("Give the number of a hand, counted from 0.") });

/** Seats someone who has been at the table before, or its host. Anyone else needs the link. */
export async function sitDown(site: Site, visit: Visit, input: unknown, key?: string): Promise<void> {
  requireParticipant(visit);
  const wanted = parseInput(sitDownSchema, input);
  await changeTable(site, visit, { deed: `sit ${wanted.seat}`, key }, ({ match, player }) =>
    seatingPerson(match, player ?? match.host, wanted),
  );
}

export async function addBot(site: Site, visit: Visit, input: unknown, key?: string): Promise<void> {
  requireHost(visit, "add a bot");
  const { bot, seat } = parseInput(addBotSchema, input);
  const refusal = whyNotBot(await botsAt(site, requireHouse(visit.match)), bot);
  if (refusal !== null) throw invalidFields({ bot: refusal });
  await changeTable(site, visit, { deed: `bot ${bot} ${seat}`, key }, ({ match }) =>
    seatingBot(match, bot, seat),
  );
}

/**
 * Folds the visitor's hand, and cashes them out once it is over. The others play on. The game ends if its host leaves
 * nobody behind, and nobody could come.
 */
export function standUp(site: Site, visit: Visit, key?: string): Promise<void> {
  return changeTable(site, visit, { deed: "leave", key }, (latest) => {
    const update = hasEnded(latest.match) ? null : standingUp(latest.match, requireSeat(latest));
    return update && leavesNobody(latest)
      ? { ...update, $set: { ...update.$set, "house.ending": true } }
      : update;
  });
}

/** Whether the visitor's leaving would end the game. */
export function leavesNobody({ match: { house, seats, link }, seat, hosts }: HouseVisit): boolean {
  const others = seats.filter(isPerson).filter((person) => person !== personAt({ seats }, seat));
  if (!house.started) return hosts && others.every(({ sitsAt }) => sitsAt === undefined);
  return hosts && house.format === "cash" && link === undefined && others.length === 0;
}

/** People sit themselves out and in. The host may sit out someone who is away, as may anyone once the host has gone. */
export function sitOutAtHouse(
  site: Site,
  visit: Visit,
  out: boolean,
  seat: number | undefined,
): Promise<void> {
  return changeTable(site, visit, { deed: "sit-out" }, (latest) => {
    const { match } = latest;
    const player = seat === undefined ? requireSeated(latest) : playerAtSeat(match, seat);
    const person = personAt(match, player);
    if (person === null || (player !== latest.seat && !(out && person.away && standsInForHost(latest))))
      throw new Refusal("forbidden", "Only the host may sit someone else out, and only while they are away.");
    requireOpen(match);
    const path = `seats.${player}.absence`;
    return out ? { $set: { [path]: "sitting-out" } } : { $unset: { [path]: true } };
  });
}

/** Whether the visitor is the host, or a player who may act in place of a host who has gone. */
export function standsInForHost(visit: Visit): boolean {
  return visit.hosts || (visit.seat !== null && hostHasGone(visit.match) && !isBarred(visit));
}

/** Buys chips, which arrive before the visitor's next hand. Without an amount, they then go back up to the starting stack. */
export async function rebuy(site: Site, visit: Visit, input: unknown, key?: string): Promise<void> {
  requireSeat(visit);
  const { chips } = parseInput(rebuySchema, input);
  await changeTable(site, visit, { deed: `rebuy ${chips}`, key }, (latest) => {
    const { format, stakes } = latest.match.house;
    if (format !== "cash") throw new Refusal("conflict", "A tournament has no rebuys.");
    requireOpen(latest.match);
    const player = requireSeated(latest);
    const { rebuys } = wishOf(latest.match.seats[player]);
    const path = `seats.${player}.rebuys`;
    if (chips == null) return { $set: { [path]: { ...rebuys, topUps: rebuys.topUps + 1 } } };
    if (chips > stakes.stack)
      throw invalidFields({ chips: `One rebuy is at most the starting stack, ${stakes.stack}.` });
    return { $set: { [path]: { ...rebuys, chips: rebuys.chips + chips } } };
  });
}

function requireSeated(visit: HouseVisit): number {
  const player = requireSeat(visit);
  if (wishOf(visit.match.seats[player]).seat === null)
    throw new Refusal("conflict", "You have left the table. Sit down again first.");
  return player;
}

/** Turns the visitor's cards up for everyone, in a hand that has just ended. */
export async function showCards(site: Site, visit: Visit, input: unknown): Promise<void> {
  const player = requireSeat(visit);
  const { hand } = parseInput(showSchema, input);
  const record = requireHouse(visit.match)
    .recent.slice(-HANDS_OPEN_TO_SHOW)
    .find(({ index }) => index === hand);
  if (record === undefined)
    throw new Refusal("stale", "Cards can be shown only in the last two finished hands.");
  const position = record.lineup?.indexOf(player) ?? -1;
  if (position < 0) throw new Refusal("conflict", "You were not dealt into that hand.");
  if (
    !mayShow(visit.match, record.index, readHand(visit.match, withShows(visit.match, record)).hand, position)
  )
    return;
  await noteShown(site.store, record, position);
  await changeTable(site, visit, { deed: "show" }, ({ match: { shows = [], recent } }) => ({
    $set: { shows: [...shows.filter((show) => show.hand >= recent[0].index), { hand, position }] },
  }));
}
