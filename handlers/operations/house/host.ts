// The host's controls at a cash game or a tournament.
import * as z from "zod";
import { gameOf, hasEnded, personAt } from "../../../core/store/matches/document.ts";
import { freeSeats, isHouse, playerAtSeat } from "../../../core/store/matches/house.ts";
import { standingUp } from "../../../core/store/matches/house-changes.ts";
import type { Site } from "../../context.ts";
import { invalidFields, parseInput, Refusal } from "../../refusal.ts";
import { requireHost, type Visit } from "../access.ts";
import { anteField, bodySchema, checkAnte, checkSmallBlind, chipsField, seatField } from "../inputs.ts";
import { changeTable, requireOpen } from "./change.ts";
import { standsInForHost } from "./seats.ts";

export const pauseSchema = bodySchema({ paused: z.boolean("Give true or false.").default(true) });
export const blindsSchema = bodySchema({
  smallBlind: chipsField,
  bigBlind: chipsField,
  ante: anteField,
}).check(checkSmallBlind, checkAnte);
export const handOverSchema = bodySchema({ seat: seatField });

/** A cash game may start with one player, and then waits for a second. */
export function mayStart(match: Visit["match"]): boolean {
  if (!isHouse(match) || match.house.started || hasEnded(match)) return false;
  return match.house.format === "cash" || gameOf(match).players - freeSeats(match).length >= 2;
}

export function startGame(site: Site, visit: Visit): Promise<void> {
  return changeTable(site, visit, { deed: "start" }, ({ match }) => {
    if (match.house.started) return null;
    requireOpen(match);
    if (!mayStart(match)) throw new Refusal("conflict", "A tournament needs at least two players.");
    return { $set: { "house.started": true } };
  });
}

/** The hand in play is finished first. Once the host has gone, any player may end the pause. */
export async function pause(site: Site, visit: Visit, input: unknown): Promise<void> {
  const { paused } = parseInput(pauseSchema, input);
  await changeTable(site, visit, { deed: "pause" }, (latest) => {
    if (paused || !standsInForHost(latest)) requireHost(latest, "pause the game, or resume it");
    requireOpen(latest.match);
    return latest.match.house.paused === paused ? null : { $set: { "house.paused": paused } };
  });
}

/** From the next hand on. The ante stays as it is unless one is given. */
export async function changeBlinds(site: Site, visit: Visit, input: unknown): Promise<void> {
  requireHost(visit, "change the blinds");
  const { ante, ...blinds } = parseInput(blindsSchema, input);
  await changeTable(site, visit, { deed: "blinds" }, ({ match }) => {
    const { format, stakes } = match.house;
    if (format !== "cash") throw new Refusal("conflict", "A tournament's blinds follow its levels.");
    requireOpen(match);
    if (blinds.bigBlind >= stakes.stack)
      throw invalidFields({ bigBlind: `It must be less than the starting stack, ${stakes.stack}.` });
    const changed = { ...stakes, ...blinds, ante: ante ?? Math.min(stakes.ante, blinds.bigBlind) };
    const mark = blinds.bigBlind !== stakes.bigBlind && { "house.bigBlindChanged": true };
    return { $set: { "house.stakes": changed, ...mark } };
  });
}

export async function handOverHosting(site: Site, visit: Visit, input: unknown, key?: string): Promise<void> {
  const { seat } = parseInput(handOverSchema, input);
  await changeTable(site, visit, { deed: `host ${seat}`, key }, (latest) => {
    const { match } = latest;
    requireHost(latest, "hand over hosting");
    requireOpen(match);
    const player = playerAtSeat(match, seat);
    const heir = personAt(match, player)?.player;
    if (heir === undefined) throw new Refusal("conflict", "Only a person who is seated can become the host.");
    if (player === latest.seat) return null;
    const formerHost = latest.seat === null ? {} : { [`seats.${latest.seat}.kind`]: "guest" };
    return { $set: { host: heir, [`seats.${player}.kind`]: "host", ...formerHost } };
  });
}

/** A person's hand is folded, and they cannot sit down again. A bot plays its hand out. Either is then cashed out. */
export function removeFromTable(site: Site, visit: Visit, seat: number, key?: string): Promise<void> {
  if (seat >= gameOf(visit.match).players) throw new Refusal("not_found", "There is no such seat.");
  // If the seat changes hands meanwhile, the player who was to be removed has already gone.
  const player = playerAtSeat(visit.match, seat);
  if (player !== null && player === visit.seat)
    throw new Refusal("conflict", "Only a guest or a bot can be removed.");
  return changeTable(site, visit, { deed: `remove ${seat}`, key }, ({ match }) => {
    requireOpen(match);
    const update = player === null ? null : standingUp(match, player);
    const person = personAt(match, player)?.player;
    return update && person ? { ...update, $addToSet: { barred: person } } : update;
  });
}

export function mayEnd(visit: Visit): boolean {
  return isHouse(visit.match) && !hasEnded(visit.match) && standsInForHost(visit);
}

/** Ends the game after the hand in play. Ending one that is over does nothing. */
export function endGame(site: Site, visit: Visit): Promise<void> {
  return changeTable(site, visit, { deed: "end" }, (latest) => {
    if (!standsInForHost(latest))
      throw new Refusal(
        "forbidden",
        "Only the host may end the game, or another player once the host has gone.",
      );
    return hasEnded(latest.match) || latest.match.house.ending ? null : { $set: { "house.ending": true } };
  });
}
