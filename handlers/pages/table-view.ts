import type { Advice } from "../../core/coach/advice.ts";
import { parseHand, parseMatchState } from "../../core/poker/notation/state.ts";
import { positionOf } from "../../core/poker/setup.ts";
import { stepsOf } from "../../core/poker/steps.ts";
import { isAnswered } from "../../core/store/commands/queries.ts";
import { type ReadHand, totalsAfter } from "../../core/store/hands/document.ts";
import { findHand, findHands } from "../../core/store/hands/queries.ts";
import { ofPlayer, setupOf } from "../../core/store/hands/seating.ts";
import { gameOf, hasEnded, isSocial, personAt } from "../../core/store/matches/document.ts";
import { blindsOf, isHouse, wishOf } from "../../core/store/matches/house.ts";
import type { Preferences } from "../../core/store/players.ts";
import type { Frame, HouseView, ShownHand, TableView } from "../../templates/table/view.ts";
import type { Site } from "../context.ts";
import type { Visit } from "../operations/access.ts";
import { botsAt, fillerFirst, playable } from "../operations/bots.ts";
import { handAsSeen } from "../operations/history.ts";
import type { HouseVisit } from "../operations/house/change.ts";
import { chatOf } from "../operations/house/chat.ts";
import { whyNoSeat } from "../operations/house/seating.ts";
import { standsInForHost } from "../operations/house/seats.ts";
import { turnOf } from "../operations/play.ts";
import { withRematchOffer } from "../operations/rematch.ts";
import { adviceFor, coachOf } from "../operations/review.ts";
import { invitationUrl, linkFor } from "../operations/seats.ts";
import { sidecarShortage } from "../operations/sidecar-shortage.ts";
import { isGathering, mayStartShort } from "../operations/waiting-room.ts";
import { type Cursor, firstCursor, nextCursor, type Playback } from "./cursor.ts";

export interface PageState {
  readonly preferences: Preferences;
  /** What the page shows now. Without it the page is being opened. */
  readonly from?: Cursor;
  /**
   * Whether a long poll has just brought this version. Its turn is too new to have been answered, which saves a
   * query.
   */
  readonly justChanged?: boolean;
  /** Whether the tab is hidden, in which case the page skips to the last step of each hand. */
  readonly hidden?: boolean;
}

/** All that the table's templates draw, from the slices and hands that the visitor's seat was sent. */
export async function tableView(site: Site, visit: Visit, page: PageState): Promise<TableView> {
  const { match, seat, hosts, takesPart } = visit;
  const game = gameOf(match);
  const frame = await frameOf(site, visit, page);
  const gathering = isGathering(match);
  const shortage = await sidecarShortage(site, match);
  const { rematchFrom } = await withRematchOffer(site, visit);
  return {
    match,
    game,
    seat,
    hosts,
    takesPart,
    origin: site.origin,
    isPrivate: site.settings.isPrivate,
    longPollSeconds: site.settings.longPollSeconds,
    sidecarShortage: shortage,
    invitations: match.invitations.map((code) => (hosts && code !== null ? invitationUrl(site, code) : null)),
    rematchFrom,
    gathering,
    sharedLink: linkFor(site, visit),
    mayStartShort: hosts && mayStartShort(match),
    bots: hosts && gathering ? fillerFirst(playable(await botsAt(site, match)), game) : [],
    house: isHouse(match) ? houseView({ ...visit, match }, shortage === null) : undefined,
    frame,
    advice:
      page.preferences.grades === "on" && frame !== null ? await adviceAt(site, visit, frame) : undefined,
  };
}

function houseView(visit: HouseVisit, hasSidecar: boolean): HouseView {
  const { match, seat, player, takesPart } = visit;
  const isSeated = seat !== null && wishOf(match.seats[seat]).seat !== null;
  return {
    blinds: blindsOf(match, hasSidecar ? Date.now() : null),
    chat: chatOf(visit),
    maySit: takesPart && !isSeated && whyNoSeat(match, player) === null,
    standsInForHost: standsInForHost(visit),
  };
}

/** A finished hand for display. `hand` must hold only the cards that the viewer may see. */
export function shownHand({ match }: Visit, { record, setup, hand }: ReadHand): ShownHand {
  const totals = totalsAfter(record, match.totals).map(
    (total, player) => total - (ofPlayer(record, record.payoffs, player) ?? 0),
  );
  const { index, decisions, at } = record;
  return { index, hand, setup, totals, decisions, at };
}

/** The advice on a hand that the frame shows to be over. Null while it is to come, and undefined if none is. */
async function adviceAt(
  site: Site,
  visit: Visit,
  { hand, step, index }: Frame,
): Promise<Advice[] | null | undefined> {
  if (visit.seat === null || stepsOf(hand)[step].event !== "result" || !coachOf(visit.match)?.plays)
    return undefined;
  const [record] = await findHands(site.store, visit.match, index, index + 1);
  return record ? adviceFor(site, visit, record) : null;
}

async function frameOf(site: Site, visit: Visit, page: PageState): Promise<Frame | null> {
  const { match } = visit;
  const live = liveHand(visit);
  const latest = live?.index ?? match.handsPlayed - 1;
  if (latest < 0 || match.source.kind === "imported") return null;
  const load = async (index: number): Promise<ShownHand | null> => {
    if (index === live?.index) return live;
    const record = index >= 0 ? await findHand(site.store, match, index) : null;
    return record && shownHand(visit, handAsSeen(visit, record));
  };

  const turn = personAt(match, visit.seat)?.absence ? null : turnOf(visit);
  const playback = playbackOf(visit, page, latest, turn !== null);
  const { from } = page;
  const before = from && (await load(from.hand));
  const cursor =
    from && before
      ? (nextCursor(playback, from, stepsOf(before.hand).length) ?? from)
      : firstCursor(playback);
  const shown = cursor.hand === before?.index ? before : await load(cursor.hand);
  if (shown === null) return null;

  const steps = stepsOf(shown.hand).length;
  const step = Math.min(cursor.step, steps - 1);
  const hasNextFrame = nextCursor(playback, { hand: shown.index, step }, steps) !== null;
  const decides = turn !== null && shown === live && step === steps - 1;
  return {
    ...shown,
    step,
    firstNewStep: from?.hand === shown.index ? from.step + 1 : 0,
    hasNextFrame,
    handsAhead: latest - shown.index,
    turn:
      decides && (page.justChanged || !(await isAnswered(site.store, match._id, turn.line)))
        ? turn.line
        : null,
    turnAhead: turn !== null && shown !== live && (playback.advance === "latest" || !hasNextFrame),
    previous: await load(shown.index - 1),
  };
}

function liveHand({ match, seat }: Visit): ShownHand | null {
  const { table, handsPlayed, totals } = match;
  if (table === null || table.mucked) return null;
  const setup = setupOf(match, table);
  const slice = seat === null || positionOf(setup, seat) === null ? undefined : table.slices[seat];
  if (slice === null) return null;
  const hand = slice === undefined ? parseHand(setup.game, table.shown) : parseMatchState(setup.game, slice);
  return hand.betting.actor === null
    ? null
    : { index: handsPlayed, hand, setup, totals, decisions: table.decisions };
}

function playbackOf(
  { match, seat }: Visit,
  { preferences, hidden }: PageState,
  latest: number,
  myTurn: boolean,
): Playback {
  const own = personAt(match, seat);
  // An aborted match is shown at once, without the steps that led up to it.
  const aborted = match.status === "aborted";
  const instant = hidden || preferences.speed === "instant" || aborted;
  if (own === null) return { latest, seen: 0, advance: "latest", instant: instant || hasEnded(match) };
  const { seen } = own;
  const deadline = myTurn && match.table?.deadline;
  if (!deadline || match.turnSeconds === null) {
    return {
      latest,
      seen,
      advance: aborted || isSocial(match) ? "latest" : preferences.autoDeal ? "next" : "ask",
      instant,
    };
  }
  // With a turn clock running, the page may pause between steps during the clock's grace period and the first fifth
  // of the turn. After that it skips ahead, to leave the player time to act.
  const turnsLeft = (deadline - Date.now()) / (match.turnSeconds * 1000);
  return { latest, seen, advance: "latest", opensAtSeen: turnsLeft > 1, instant: instant || turnsLeft < 0.8 };
}
