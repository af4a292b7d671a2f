import { isDeepStrictEqual } from "node:util";
import { identifyGame } from "../../core/poker/shipped-games.ts";
import { mbbOf } from "../../core/results/figures/player-results.ts";
import { addSample, newWinnings } from "../../core/results/figures/winnings.ts";
import { findHands } from "../../core/store/hands/queries.ts";
import type { Entry, Member } from "../../core/store/leaderboard/documents.ts";
import {
  type BoardName,
  boardId,
  challengerOf,
  entryId,
  finishCounting,
  saveEntry,
} from "../../core/store/leaderboard/entries.ts";
import { findMember, membershipOf } from "../../core/store/leaderboard/members.ts";
import { gameOf, hasEnded, type Match } from "../../core/store/matches/document.ts";
import { findMatch } from "../../core/store/matches/queries.ts";
import { findResults } from "../../core/store/results.ts";
import type { SidecarContext } from "../context.ts";
import { abandonedValue, stalledValue } from "./abandoned-hand.ts";

const HANDS_AT_ONCE = 200;

/** The hands of a match that were played against one version of its bot. */
interface Stretch {
  readonly board: BoardName;
  readonly from: number;
  readonly to: number;
  /** What the hand after these counts as for now, if it has stalled. */
  readonly stalledChips: number | null;
}

/** Adds a match's analysed hands to its challenger's entries, exactly once however often it is called. Gives whether more remain. */
export async function countForLeaderboard(context: SidecarContext, match: Match): Promise<boolean> {
  const { store } = context;
  if (!match.uncounted) return false;
  const member = await findMember(store, challengerOf(match).player);
  const entries: string[] = [];
  if (member !== null) {
    const analysed = (await findResults(store, match._id))?.analysis?.tally.hands ?? 0;
    const whole = hasEnded(match) && analysed === match.handsPlayed;
    // The hand after the last is the one that may have been abandoned.
    const end = Math.min(analysed, match.handsPlayed) + Number(whole);
    const mayStall = end === match.handsPlayed && match.activeAt >= member.joinedAt;
    for (const stretch of stretchesOf(match, end, mayStall ? stalledValue(context, match) : null)) {
      if (await countSome(context, match, member, stretch)) return true;
      entries.push(entryId(boardId(stretch.board), member));
    }
    if (!whole) return false;
  }
  if (hasEnded(match)) await finishCounting(store, match._id, entries);
  return false;
}

function stretchesOf(match: Match, end: number, stalledChips: number | null): Stretch[] {
  const game = identifyGame(gameOf(match)).name;
  return match.seats.flatMap((seat) => {
    if (seat.kind !== "bot") return [];
    const { bot, strategies = [] } = seat;
    return strategies.map(({ version, fromHand }, index) => ({
      board: { game, bot, version },
      from: fromHand,
      to: Math.min(end, strategies[index + 1]?.fromHand ?? end),
      stalledChips: index === strategies.length - 1 ? stalledChips : null,
    }));
  });
}

/** Gives whether the stretch needs another turn. */
async function countSome(
  context: SidecarContext,
  match: Match,
  member: Member,
  stretch: Stretch,
): Promise<boolean> {
  const { store } = context;
  const board = boardId(stretch.board);
  const _id = entryId(board, member);
  const { name, kind } = member;
  const entry: Entry = (await store.entries.findOne({ _id })) ?? {
    _id,
    board,
    member: membershipOf(member),
    name,
    kind,
    winnings: newWinnings(),
    counted: {},
    version: 0,
  };
  // An entry has no count for this match in two cases: counting has not begun, or it has finished and the count was
  // removed. The match's `uncounted` flag is cleared before the count is removed, so reading the flag after the entry
  // tells the two apart.
  if (entry.counted[match._id] === undefined && !(await findMatch(store, match._id))?.uncounted) return false;
  const from = entry.counted[match._id] ?? stretch.from;
  const to = Math.min(stretch.to, from + HANDS_AT_ONCE);
  const { [match._id]: wasStalled, ...stalled } = entry.stalled ?? {};
  if (to === stretch.to && stretch.stalledChips !== null)
    stalled[match._id] = { hand: to, mbb: mbbOf(gameOf(match), stretch.stalledChips) };
  if (to < from || (to === from && isDeepStrictEqual(stalled[match._id], wasStalled))) return false;
  for (const chips of await valuesOf(context, match, from, to, member.joinedAt.getTime()))
    addSample(entry.winnings, mbbOf(gameOf(match), chips), 1);
  const next = {
    ...entry,
    kind: challengerOf(match).kind ?? entry.kind,
    counted: { ...entry.counted, [match._id]: to },
    stalled,
  };
  if (!(await saveEntry(store, stretch.board, next))) return true;
  // The member may have withdrawn just before a new entry was written.
  const stays =
    entry.version > 0 ||
    (await findMember(store, member.player))?.joinedAt.getTime() === member.joinedAt.getTime();
  if (!stays) await store.entries.deleteMany({ _id });
  return stays && to < stretch.to;
}

/**
 * What the challenger won in each hand of a range, leaving out those that ended before `since`. The range's last hand
 * may be one that was abandoned.
 */
async function valuesOf(
  context: SidecarContext,
  match: Match,
  from: number,
  to: number,
  since: number,
): Promise<number[]> {
  const { seat } = challengerOf(match);
  const records = await findHands(context.store, match, from, to);
  const values = records
    .filter(({ at = 0 }) => at >= since)
    .map(({ luck, payoffs }) => (luck?.aivat ?? payoffs)[seat]);
  if (to <= match.handsPlayed || match.activeAt.getTime() < since) return values;
  const abandoned = await abandonedValue(context, match, seat);
  return abandoned === null ? values : [...values, abandoned];
}
