import { potOrAllIn } from "../../core/poker/bet-sizes.ts";
import { type LegalActions, legalActions } from "../../core/poker/betting.ts";
import { bigBlind } from "../../core/poker/game.ts";
import { makeHand, makeMatchState } from "../../core/poker/notation/state.ts";
import { roundChips } from "../../core/poker/payoffs.ts";
import { bigBlindPosition, buttonOf, positionOf, type Setup } from "../../core/poker/setup.ts";
import { identifyGame } from "../../core/poker/shipped-games.ts";
import { inOwnBlinds, playerResultsOf } from "../../core/results/figures/player-results.ts";
import { ratesOf } from "../../core/results/figures/style.ts";
import { isAnswered } from "../../core/store/commands/queries.ts";
import { definitionOf } from "../../core/store/format.ts";
import type { HandRecord } from "../../core/store/hands/document.ts";
import { byPosition, ofPlayer, setupOf } from "../../core/store/hands/seating.ts";
import {
  gameOf,
  hasEnded,
  isEmpty,
  isPerson,
  type Match,
  personAt,
} from "../../core/store/matches/document.ts";
import {
  blindsOf,
  formatOf,
  hostHasGone,
  isHouse,
  ledgerOf,
  playerAtSeat,
  whyWaiting,
  wishOf,
} from "../../core/store/matches/house.ts";
import { reasonOf } from "../../core/store/matches/leaving.ts";
import type { MatchSummary } from "../../core/store/matches/queries.ts";
import { hides } from "../../core/store/studies/document.ts";
import type { Site } from "../context.ts";
import { seesAllCards, type Visit } from "../operations/access.ts";
import { handAsSeen } from "../operations/history.ts";
import { chatOf } from "../operations/house/chat.ts";
import { turnOf, type VisitorTurn } from "../operations/play.ts";
import type { MatchResults } from "../operations/results.ts";
import { linkFor, moveUrl, openInvitations } from "../operations/seats.ts";
import { sidecarShortage } from "../operations/sidecar-shortage.ts";

/** A match as JSON. Every field is picked by name here, so nothing reaches a caller by being added to the document. */
export async function matchView(site: Site, visit: Visit): Promise<object> {
  const { match, seat, hosts, takesPart } = visit;
  const { source, table } = match;
  const game = gameOf(match);
  const turn = turnOf(visit);
  const open = turn !== null && !(await isAnswered(site.store, match._id, turn.line));
  const own = personAt(match, seat);
  const seed = source.kind === "joined" ? null : source.seed;
  const shortage = await sidecarShortage(site, match);
  return {
    id: match._id,
    name: match.name,
    version: match.version,
    status: match.status,
    reason: reasonOf(match),
    waitingFor:
      shortage ?? (match.status === "waiting" || whyWaiting(match) === "players" ? "players" : null),
    format: formatOf(match),
    game: identifyGame(game).name,
    gameDefinition: definitionOf(match),
    hands: match.hands,
    handsPlayed: match.handsPlayed,
    seeded: seed !== null,
    ...(takesPart && hasEnded(match) && seed !== null && (!match.house || seesAllCards(visit)) && { seed }),
    betSizes: match.betSizes,
    turnSeconds: match.turnSeconds,
    reconnectSeconds: match.reconnectSeconds ?? null,
    spectators: match.spectators,
    onLeave: match.onLeave ?? "end",
    foldedCards: match.foldedCards ?? "shown",
    abandonedBy: match.leaver?.abandonedHand ? match.leaver.seat : null,
    ...houseView(match, shortage === null ? Date.now() : null),
    ...(match.chat && { chat: chatView(visit) }),
    seats: seatsView(visit),
    table: table && {
      hand: table.shown,
      firstSeat: setupOf(match, table).seats[0],
      setup: setupView(setupOf(match, table)),
      deadline: table.deadline,
      decisions: decisionsView(table),
    },
    you:
      seat === null
        ? null
        : {
            seat: match.house ? wishOf(match.seats[seat]).seat : seat,
            player: seat,
            state: table?.slices[seat] ?? null,
            legal: open ? legalView(match, turn) : null,
            moveUrl: own?.moveCode ? moveUrl(site, own.moveCode) : null,
          },
    ...(match.study && {
      study: {
        hidden: match.study.hidden,
        completionCode: match.study.completionCode ?? null,
        returnUrl: match.study.returnUrl ?? null,
      },
    }),
    ...(hosts && { invitations: openInvitations(site, match), detail: match.detail }),
    ...(takesPart && { rematch: match.rematch, link: linkFor(site, visit) }),
  };
}

function houseView(match: Match, now: number | null): object {
  if (!isHouse(match)) return {};
  const { stakes, handsPerLevel = null, minutesPerLevel = null, started, paused, ending } = match.house;
  return {
    stakes,
    handsPerLevel,
    minutesPerLevel,
    blinds: blindsOf(match, now),
    started,
    paused,
    ending,
    hostHasGone: hostHasGone(match),
  };
}

function chatView(visit: Visit): object | null {
  const chat = chatOf(visit);
  if (chat === null) return null;
  const messages = chat.messages.map(({ number, player, text, at }) => ({
    number,
    player,
    name: visit.match.seats[player].name,
    text,
    at: new Date(at).toISOString(),
  }));
  return { on: chat.on, messages };
}

const FREE_SEAT = { name: "", kind: "guest", total: 0, present: false, player: null, stack: 0 };

/** By seat. At a cash game or a tournament, those who have left are only in the ledger. */
function seatsView({ match, takesPart }: Visit): object[] {
  const ledger = ledgerOf(match);
  const setup = match.table === null ? null : setupOf(match, match.table);
  const game = gameOf(match);
  return [...(match.house ? game.stacks : match.seats).keys()].map((seat) => {
    const player = playerAtSeat(match, seat);
    if (player === null) return FREE_SEAT;
    const other = match.seats[player];
    const row = ledger.find((each) => each.player === player);
    const position = setup === null ? seat : positionOf(setup, player);
    return {
      name: other.name,
      kind: other.kind,
      total: hides(match, "totals") ? null : roundChips(match.totals[player] ?? 0),
      present: !isEmpty(other),
      player,
      stack: row?.stack ?? (setup?.game ?? game).stacks[position ?? 0] ?? game.stacks[0],
      ...(row && { status: row.status, place: row.place }),
      ...(isPerson(other) && { away: other.away ?? false, absence: other.absence ?? null }),
      ...(other.kind === "bot" && { bot: other.bot, strategies: other.strategies ?? [] }),
      ...(other.kind === "agent" && takesPart && !hasEnded(match) && { address: other.address }),
    };
  });
}

function setupView(setup: Setup): object {
  const { game, seats, players } = setup;
  return {
    seats,
    players,
    stacks: game.stacks,
    blinds: game.blinds,
    antes: game.antes ?? seats.map(() => 0),
    button: buttonOf(setup),
    bigBlind: bigBlind(game),
    bigBlindSeat: seats[bigBlindPosition(game)],
  };
}

/** A finished hand as the caller saw it end. Without a seat, that is what everyone was shown, and there is no payoff. */
export function handView(visit: Visit, record: HandRecord): object {
  const { setup, hand } = handAsSeen(visit, record);
  const payoff = ofPlayer(record, record.payoffs, visit.seat);
  const slice = ofPlayer(record, record.slices, visit.seat);
  const position = positionOf(setup, visit.seat);
  // Under house rules, cards may have been shown since the slice was sent.
  const seen =
    visit.match.house && position !== null ? makeMatchState(setup.game, { ...hand, position }) : slice;
  return {
    number: record.index,
    state: seen || makeHand(setup.game, hand),
    setup: setupView(setup),
    payoffs: byPosition(record, record.payoffs).map(roundChips),
    mucked: hand.mucked ?? [],
    payoff: payoff === undefined ? null : roundChips(payoff),
    at: record.at === undefined ? null : new Date(record.at).toISOString(),
    decisions: decisionsView(record),
  };
}

function decisionsView({ decisions = [] }: Pick<HandRecord, "decisions">): object[] {
  return decisions.map(({ move, ms, by }) => ({ move, ms, by: by ?? null }));
}

/** A cash game or a tournament has the players of its ledger, and its rates count each hand in its own big blind. */
export function resultsView(match: Match, { analysis, pending }: MatchResults): object {
  const { tally, styles, inBigBlinds } = analysis;
  const inChips = playerResultsOf(gameOf(match), tally, true);
  const results = inBigBlinds ? inOwnBlinds(gameOf(match), inChips, inBigBlinds) : inChips;
  const listed = match.house ? ledgerOf(match).map(({ player }) => player) : [...results.keys()];
  const players = listed.map((player) => ({
    name: match.seats[player].name,
    ...results[player],
    rates: ratesOf(styles[player]),
  }));
  return { hands: tally.hands, pending, players };
}

export function summaryView(match: MatchSummary): object {
  const { _id: id, name, status, hands, handsPlayed } = match;
  return {
    id,
    name,
    format: formatOf(match),
    game: identifyGame(gameOf(match)).name,
    status,
    hands,
    handsPlayed,
  };
}

function legalView(match: Match, { game, state }: VisitorTurn): LegalActions & { sizes?: number[] } {
  const legal = legalActions(game, state.betting);
  if (match.betSizes === "any" || legal.raise === null) return legal;
  const sizes = potOrAllIn(game, state.betting);
  return { ...legal, raise: { min: sizes[0], max: legal.raise.max }, sizes };
}
