// How a cash game or a tournament stands, read from its match's document.
import type { Wish } from "../../formats/house.ts";
import { type Account, buyIn, NEW_ACCOUNT, NEW_BOOKS, NO_REBUYS, netOf } from "../../formats/ledger.ts";
import { blindsAtLevel, withFinalPlaces } from "../../formats/tournament.ts";
import type { Game } from "../../poker/game.ts";
import { type Hand, visibleHole } from "../../poker/hand.ts";
import { type Blinds, houseHoldem } from "../../poker/holdem.ts";
import type { HandRecord } from "../hands/document.ts";
import {
  FORMER_PLAYER,
  gameOf,
  handAtTable,
  hasEnded,
  isEmpty,
  isPerson,
  type Match,
  personAt,
  type Seat,
  seatOf,
} from "./document.ts";
import type { House } from "./house-fields.ts";
import type { MatchSummary } from "./queries.ts";

const MS_PER_MINUTE = 60_000;
/** A table deals on at once, so the page that shows how a hand ended may be a hand behind. */
export const HANDS_OPEN_TO_SHOW = 2;

export type HouseMatch = Match & { readonly house: House };

export interface LedgerRow {
  readonly player: number;
  readonly name: string;
  /** Null once they have left. */
  readonly seat: number | null;
  readonly boughtIn: number;
  readonly cashedOut: number;
  /** As it was when the hand in play was dealt. */
  readonly stack: number;
  readonly net: number;
  readonly place: number | null;
  readonly status: "playing" | "waiting" | "waiting-for-big-blind" | "sitting-out" | "broke" | "out" | "left";
  /** Whether a rebuy of theirs has yet to take effect. */
  readonly rebuying: boolean;
}

export interface BlindsView extends Required<Blinds> {
  /** Counted from 1. Null in a cash game. */
  readonly level: number | null;
  readonly next: NextLevel | null;
}

interface NextLevel extends Required<Blinds> {
  /** The hands that are left at this level, with the one in play. */
  readonly inHands: number | null;
  readonly inMs: number | null;
  /** Whether `inMs` is counting down. */
  readonly running: boolean;
}

export function isHouse(match: Match): match is HouseMatch {
  return match.house !== undefined;
}

export function formatOf({ house }: Pick<Match, "house">): "match" | House["format"] {
  return house?.format ?? "match";
}

/** Whether all its hands have the big blind of its definition. */
export function hasOneBigBlind({ house }: Pick<Match, "house">): boolean {
  return house?.format !== "tournament" && !house?.bigBlindChanged;
}

export function wishOf(entry: Seat): Wish {
  const isBot = entry.kind === "bot";
  if (!isBot && !isPerson(entry)) throw new Error("Only people and our own bots play under house rules.");
  const sitsOut = !isBot && entry.absence === "sitting-out";
  return { isBot, seat: entry.sitsAt ?? null, sitsOut, rebuys: entry.rebuys ?? NO_REBUYS };
}

/** The player who has a seat, or null if it is free or there is no such seat. In an ACPC match the two are one number. */
export function playerAtSeat({ house, seats }: Pick<Match, "house" | "seats">, seat: number): number | null {
  const player = house === undefined ? seat : seats.findIndex((entry) => wishOf(entry).seat === seat);
  return player in seats ? player : null;
}

const FREE_SEAT: Seat = { kind: "guest", name: "Empty seat", seen: 0 };

/** By seat, who is there. In a cash game or a tournament, those who have left are not. */
export function seatsAtTable(match: Match): { player: number | null; entry: Seat }[] {
  if (match.house === undefined) return match.seats.map((entry, player) => ({ player, entry }));
  return gameOf(match).stacks.map((_, seat) => {
    const player = playerAtSeat(match, seat);
    return { player, entry: player === null ? FREE_SEAT : match.seats[player] };
  });
}

export function freeSeats(match: Pick<Match, "house" | "seats" | "definition">): number[] {
  return [...gameOf(match).stacks.keys()].filter((seat) => playerAtSeat(match, seat) === null);
}

/**
 * A row for each person or bot who ever sat, but for those who left a tournament before it began. The nets add up to
 * zero.
 */
export function ledgerOf(match: MatchSummary): LedgerRow[] {
  const { house, books = NEW_BOOKS } = match;
  if (house === undefined) return [];
  const isTournament = house.format === "tournament";
  const { accounts, blindSeats } = books;
  const isDecided = isTournament && hasEnded(match) && blindSeats !== null;
  const placed = isDecided ? withFinalPlaces(books).accounts : accounts;
  const inHand = playersInHand(match);
  return match.seats.flatMap((entry, player) => {
    const wish = wishOf(entry);
    const stored = placed[player] ?? NEW_ACCOUNT;
    if (isEmpty(entry) || (isTournament && wish.seat === null && stored.firstHand === null)) return [];
    // Someone who has only just sat down is shown with the chips that the sidecar is about to give them.
    const account = wish.seat !== null && !stored.seated ? buyIn(stored, house.stakes.stack) : stored;
    const { boughtIn, cashedOut, stack, place, rebuys } = account;
    const status = statusOf(account, wish, inHand.includes(player));
    const asksForMore = wish.rebuys.chips > rebuys.chips || wish.rebuys.topUps > rebuys.topUps;
    const row = { player, name: entry.name, seat: wish.seat, boughtIn, cashedOut, stack };
    return { ...row, net: netOf(account), place, status, rebuying: asksForMore && !hasEnded(match) };
  });
}

function statusOf(account: Account, wish: Wish, isInHand: boolean): LedgerRow["status"] {
  if (wish.seat === null) return "left";
  if (account.stack === 0) return account.place === null ? "broke" : "out";
  if (wish.sitsOut) return "sitting-out";
  if (isInHand) return "playing";
  return account.owesBlind ? "waiting-for-big-blind" : "waiting";
}

/** Nobody, between two hands. */
function playersInHand(match: MatchSummary): readonly number[] {
  const dealt = match.status === "playing" ? handAtTable(match) : null;
  return dealt === null || dealt.hand.betting.actor === null ? [] : dealt.setup.players;
}

/** A tournament's level, from 0, for the hand of this number after this much play. A cash game stays at 0. */
export function levelAt({ handsPerLevel, minutesPerLevel }: House, hand: number, ms: number): number {
  if (handsPerLevel !== undefined) return Math.floor(hand / handsPerLevel);
  return minutesPerLevel === undefined ? 0 : Math.floor(ms / (minutesPerLevel * MS_PER_MINUTE));
}

export function blindsAt(match: Pick<HouseMatch, "house" | "definition">, level: number): Required<Blinds> {
  const { stakes } = match.house;
  return blindsAtLevel(stakes, level, stakes.stack * gameOf(match).players);
}

/** The first level of a tournament, from 0, that has this big blind. */
export function levelWith(match: Pick<HouseMatch, "house" | "definition">, bigBlind: number): number {
  let level = 0;
  while (blindsAt(match, level).bigBlind < bigBlind) level++;
  return level;
}

/**
 * The blinds as they stand at `now`. If they have just changed, the hand in play still has the old ones. Give null for
 * `now` while the match has no sidecar, since that time does not count.
 */
export function blindsOf(match: HouseMatch, now: number | null): BlindsView {
  const { house, handsPlayed, levelClock: { ms: stored, at } = { ms: 0, at: null } } = match;
  const running = at !== null && now !== null && !hasEnded(match);
  const ms = stored + (running ? Math.max(0, now - at) : 0);
  const level = levelAt(house, handsPlayed, ms);
  const blinds = blindsAt(match, level);
  if (house.format === "cash") return { ...blinds, level: null, next: null };
  const { handsPerLevel, minutesPerLevel } = house;
  const next = {
    ...blindsAt(match, level + 1),
    inHands: handsPerLevel === undefined ? null : (level + 1) * handsPerLevel - handsPlayed,
    inMs:
      minutesPerLevel === undefined ? null : Math.ceil((level + 1) * minutesPerLevel * MS_PER_MINUTE - ms),
    running,
  };
  const rises = next.bigBlind > blinds.bigBlind && !hasEnded(match);
  return { ...blinds, level: level + 1, next: rises ? next : null };
}

/** Why an open table has no hand in play, or null if it has one. */
export function whyWaiting(match: Match): "start" | "paused" | "players" | null {
  if (!isHouse(match) || hasEnded(match) || playersInHand(match).length > 0) return null;
  if (!match.house.started) return "start";
  return match.house.paused ? "paused" : "players";
}

/** Whether the host has stood up, has been silent for a while, or has deleted the match. */
export function hostHasGone(match: Match): boolean {
  const host = personAt(match, seatOf(match, match.host));
  return match.host === FORMER_PLAYER || host?.away === true || (host !== null && host.sitsAt === undefined);
}

/** Whether a position has cards in a finished hand that the others have not seen, and it is not too late to show them. */
export function mayShow(match: Match, index: number, hand: Hand, position: number): boolean {
  const isRecent = isHouse(match) && index >= match.handsPlayed - HANDS_OPEN_TO_SHOW;
  return isRecent && visibleHole(hand, null)[position].length === 0;
}

/** A finished hand, with any cards that have just been shown. */
export function withShows({ shows = [] }: Pick<Match, "shows">, record: HandRecord): HandRecord {
  const lately = shows.flatMap(({ hand, position }) => (hand === record.index ? position : []));
  const shown = [...new Set([...(record.shown ?? []), ...lately])];
  return shown.length === 0 ? record : { ...record, shown };
}

/**
 * The game that a bot or a coach must accept in order to serve a match. At a cash game or a tournament it has uneven
 * stacks, which rules out any bot that knows only one definition.
 */
export function gameToKnow(match: Pick<Match, "house" | "definition">): Game {
  const game = gameOf(match);
  return match.house ? houseHoldem(game.stacks.with(0, game.stacks[0] + 1), match.house.stakes) : game;
}
