import { potOrAllIn } from "../../core/poker/bet-sizes.ts";
import { type LegalActions, legalActions } from "../../core/poker/betting.ts";
import { makeHand } from "../../core/poker/notation/state.ts";
import { roundChips } from "../../core/poker/payoffs.ts";
import { identifyGame } from "../../core/poker/shipped-games.ts";
import { isAnswered } from "../../core/store/commands/queries.ts";
import type { HandRecord } from "../../core/store/hands/document.ts";
import { ofPlayer, setupOf } from "../../core/store/hands/seating.ts";
import {
  gameOf,
  hasEnded,
  isEmpty,
  isPerson,
  type Match,
  personAt,
} from "../../core/store/matches/document.ts";
import { reasonOf } from "../../core/store/matches/leaving.ts";
import type { MatchSummary } from "../../core/store/matches/queries.ts";
import { hides } from "../../core/store/studies/document.ts";
import type { Site } from "../context.ts";
import type { Visit } from "../operations/access.ts";
import { handAsSeen } from "../operations/history.ts";
import { turnOf, type VisitorTurn } from "../operations/play.ts";
import { moveUrl, openInvitations, sharedLink } from "../operations/seats.ts";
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
  return {
    id: match._id,
    name: match.name,
    version: match.version,
    status: match.status,
    reason: reasonOf(match),
    waitingFor: (await sidecarShortage(site, match)) ?? (match.status === "waiting" ? "players" : null),
    game: identifyGame(game).name,
    gameDefinition: match.definition,
    hands: match.hands,
    handsPlayed: match.handsPlayed,
    seeded: seed !== null,
    ...(takesPart && hasEnded(match) && seed !== null && { seed }),
    betSizes: match.betSizes,
    turnSeconds: match.turnSeconds,
    reconnectSeconds: match.reconnectSeconds ?? null,
    spectators: match.spectators,
    onLeave: match.onLeave ?? "end",
    foldedCards: match.foldedCards ?? "shown",
    abandonedBy: match.leaver?.abandonedHand ? match.leaver.seat : null,
    seats: match.seats.map((other, index) => ({
      name: other.name,
      kind: other.kind,
      total: hides(match, "totals") ? null : roundChips(match.totals[index]),
      present: !isEmpty(other),
      ...(isPerson(other) && { away: other.away ?? false, absence: other.absence ?? null }),
      ...(other.kind === "bot" && { bot: other.bot, strategies: other.strategies ?? [] }),
      ...(other.kind === "agent" && takesPart && !hasEnded(match) && { address: other.address }),
    })),
    table: table && {
      hand: table.shown,
      firstSeat: setupOf(match, table).seats[0],
      deadline: table.deadline,
      decisions: decisionsView(table),
    },
    you:
      seat === null
        ? null
        : {
            seat,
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
    ...(takesPart && { rematch: match.rematch, link: sharedLink(site, match) }),
  };
}

/** A finished hand as the caller saw it end. Without a seat, that is what everyone was shown, and there is no payoff. */
export function handView(visit: Visit, record: HandRecord): object {
  const { setup, hand } = handAsSeen(visit, record);
  const payoff = ofPlayer(record, record.payoffs, visit.seat);
  return {
    number: record.index,
    state: ofPlayer(record, record.slices, visit.seat) || makeHand(setup.game, hand),
    payoff: payoff === undefined ? null : roundChips(payoff),
    at: record.at === undefined ? null : new Date(record.at).toISOString(),
    decisions: decisionsView(record),
  };
}

function decisionsView({ decisions = [] }: Pick<HandRecord, "decisions">): object[] {
  return decisions.map(({ move, ms, by }) => ({ move, ms, by: by ?? null }));
}

export function summaryView(match: MatchSummary): object {
  const { _id: id, name, status, hands, handsPlayed } = match;
  return { id, name, game: identifyGame(gameOf(match)).name, status, hands, handsPlayed };
}

function legalView(match: Match, { game, state }: VisitorTurn): LegalActions & { sizes?: number[] } {
  const legal = legalActions(game, state.betting);
  if (match.betSizes === "any" || legal.raise === null) return legal;
  const sizes = potOrAllIn(game, state.betting);
  return { ...legal, raise: { min: sizes[0], max: legal.raise.max }, sizes };
}
