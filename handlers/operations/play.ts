import { potOrAllIn } from "../../core/poker/bet-sizes.ts";
import { type Action, whyIllegal } from "../../core/poker/betting.ts";
import { PokerError, pokerError } from "../../core/poker/errors.ts";
import type { Game } from "../../core/poker/game.ts";
import { isTurn, type MatchState } from "../../core/poker/hand.ts";
import { makeAction } from "../../core/poker/notation/action.ts";
import { parseMatchState } from "../../core/poker/notation/state.ts";
import { submitCommand } from "../../core/store/commands/queries.ts";
import { setupOf } from "../../core/store/hands/seating.ts";
import { hasEnded, isPerson, type Match, personAt } from "../../core/store/matches/document.ts";
import { leavingReason } from "../../core/store/matches/leaving.ts";
import { changeSeatInPlay } from "../../core/store/matches/seats.ts";
import { stopMatch } from "../../core/store/matches/stop.ts";
import type { Site } from "../context.ts";
import { Refusal } from "../refusal.ts";
import { requireParticipant, requireSeat, type Visit, visitMatch } from "./access.ts";
import { endGame } from "./house/host.ts";
import { standUp } from "./house/seats.ts";

/** A state in which a person is to act. */
export interface VisitorTurn {
  readonly game: Game;
  readonly line: string;
  readonly state: MatchState;
}

/** The state in which the visitor is to act, or null if it is not their turn. They may have answered it already. */
export function turnOf({ match, seat }: Visit): VisitorTurn | null {
  const { table } = match;
  const line = seat === null || match.status !== "playing" ? null : table?.slices[seat];
  if (!table || !line || table.mucked || personAt(match, seat)?.absence === "left") return null;
  const { game } = setupOf(match, table);
  const state = parseMatchState(game, line);
  return isTurn(state) ? { game, line, state } : null;
}

/**
 * Accepts the first action that answers the state `line`, and refuses any later one. `choose` reads the action from
 * the request, and may throw a `PokerError`.
 */
export async function act(
  site: Site,
  visit: Visit,
  line: string,
  choose: (turn: VisitorTurn) => Action,
): Promise<void> {
  const { match } = visit;
  const seat = requireSeat(visit);
  if (hasEnded(match)) throw new Refusal("stale", "The match is over.");
  const turn = turnOf(visit);
  if (turn === null) throw new Refusal("stale", "It is not your turn.");
  if (turn.line !== line) throw new Refusal("stale", "The hand has moved on since that state.");
  const action = makeAction(legalChoice(match, turn, choose));
  const job = { name: "act", match: match._id, seat, state: line, action } as const;
  if (!(await submitCommand(site.store, job, match.owner))) {
    throw new Refusal("stale", "That state has been answered already.");
  }
  // A study's participant who acts is back, and their clock runs again.
  if (match.study !== undefined && personAt(match, seat)?.absence)
    await changeSeatInPlay(site.store, match, seat, "absence", undefined);
}

function legalChoice(match: Match, turn: VisitorTurn, choose: (turn: VisitorTurn) => Action): Action {
  try {
    const action = choose(turn);
    const broken = whyIllegal(turn.game, turn.state.betting, action);
    if (broken !== null) throw pokerError("illegal_action", broken);
    if (match.betSizes === "any" || action.type !== "raise") return action;
    const sizes = potOrAllIn(turn.game, turn.state.betting);
    if (sizes.some((to) => to === action.to)) return action;
    throw pokerError(
      "illegal_action",
      `This table allows only the pot and all-in: ${sizes.map((to) => `r${to}`).join(" or ")}.`,
    );
  } catch (error) {
    throw error instanceof PokerError ? new Refusal("illegal", error.message) : error;
  }
}

/** Whether a person's leaving would hand their seat to a bot, and let the others play on. */
export function leavesSeatToBot({ match, seat }: Visit): boolean {
  const staying = match.seats.some(
    (other, index) => index !== seat && isPerson(other) && other.absence !== "left",
  );
  return seat !== null && match.onLeave === "bot" && match.status === "playing" && staying;
}

/**
 * Ends an ACPC match for everyone, unless a bot is to take the seat over. A cash game or a tournament goes on. Leaving
 * a match that has ended does nothing.
 */
export async function leave(site: Site, visit: Visit, key?: string): Promise<void> {
  requireParticipant(visit);
  const { match, seat } = visit;
  if (match.house !== undefined) return seat === null ? endGame(site, visit) : standUp(site, visit, key);
  if (seat !== null && leavesSeatToBot(visit)) {
    await changeSeatInPlay(site.store, match, seat, "absence", "left");
    // The last two may have left at the same moment.
    if (leavesSeatToBot(await visitMatch(site, match._id, visit.player))) return;
  }
  const reason = seat === null ? "The host called the match off." : leavingReason(match, seat);
  await stopMatch(site.store, match, reason, seat ?? undefined);
}
