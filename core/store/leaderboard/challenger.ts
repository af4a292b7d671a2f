import { isPerson, type Match } from "../matches/document.ts";
import type { Member } from "./documents.ts";

/** Who plays against the bot, in a match whose hands may count. An agent plays for the match's host. */
export function challengerOf({ seats, host, run }: Match): {
  seat: number;
  player: string;
  kind: Member["kind"] | null;
} {
  const seat = seats.findIndex(({ kind }) => kind !== "bot");
  const own = seats[seat];
  const player = own === undefined ? "" : isPerson(own) ? (own.firstPlayer ?? "") : host;
  return { seat, player, kind: own?.kind === "agent" || run !== undefined ? "program" : null };
}
