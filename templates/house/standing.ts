// How the players of a cash game or a tournament stand, at the step that a page shows.
import { hasEnded, type Match } from "../../core/store/matches/document.ts";
import { type LedgerRow, ledgerOf, whyWaiting } from "../../core/store/matches/house.ts";
import type { Moment } from "../table/moment.ts";
import type { Bystander } from "../table/scene-felt.tsx";
import { nameOf } from "../table/story.ts";
import { placeText } from "./wording.ts";

const STATUS_LABELS: Readonly<Record<LedgerRow["status"], string>> = {
  playing: "Next hand",
  waiting: "Next hand",
  "waiting-for-big-blind": "Waits for BB",
  "sitting-out": "Sitting out",
  broke: "No chips",
  out: "Out",
  left: "Left",
};

/**
 * The ledger as it was when the players had won these `totals`. If those do not balance, because someone has played
 * since who was not in that hand, it is the ledger as it stands.
 */
export function ledgerAt(match: Match, totals: readonly number[]): LedgerRow[] {
  const rows = ledgerOf(match);
  if (totals.reduce((sum, total) => sum + total, 0) !== 0) return rows;
  return rows.map((row) => {
    const net = totals[row.player] ?? 0;
    if (net === row.net) return row;
    const status = row.status === "left" || row.status === "sitting-out" ? row.status : "playing";
    return { ...row, net, stack: Math.max(0, row.stack + net - row.net), place: null, status };
  });
}

/** The best first: by net in a cash game, and in a tournament those who are still in, and then by place. */
export function ranked(rows: readonly LedgerRow[]): LedgerRow[] {
  return rows.toSorted((a, b) => (a.place ?? 0) - (b.place ?? 0) || b.net - a.net);
}

export function ownRow({ view, ledger }: Moment): LedgerRow | undefined {
  return ledger.find(({ player }) => player === view.seat);
}

export function bystandersOf({ view, frame, ledger }: Moment): Bystander[] {
  return ledger.flatMap(({ player, seat, stack, status, place }) => {
    if (seat === null || frame.setup.players.includes(player)) return [];
    const label = place === null ? STATUS_LABELS[status] : placeText(place);
    return { seat, name: nameOf(view, player), stack, label, isViewer: player === view.seat };
  });
}

/** Why the viewer is not playing, or why nobody is. Null if there is nothing to explain. */
export function houseNote(moment: Moment): string | null {
  const { view, frame, step, story } = moment;
  const { match } = view;
  const own = ownRow(moment);
  if (match.house === undefined) return null;
  if (own?.place) return `You finished ${placeText(own.place)}, and can watch on.`;
  if (hasEnded(match)) return null;
  if (own?.status === "left") return "You have left the table.";
  if (own?.status === "broke") return own.rebuying ? "Your chips are coming." : "You have no chips left.";
  if (own?.status === "sitting-out")
    return `You are sitting out, and ${match.house.format === "cash" ? "pay no" : "still pay the"} blinds.`;
  const waiting = step.event === "result" && frame.handsAhead === 0 ? whyWaiting(match) : null;
  if (waiting === "paused") return "The host has paused the game.";
  if (waiting === "players") return "Waiting for another player who has chips and is sitting in.";
  if (own === undefined || story.own !== null) return null;
  return own.status === "waiting-for-big-blind"
    ? "You are dealt in when the big blind reaches you."
    : "You are dealt into one of the next hands.";
}
