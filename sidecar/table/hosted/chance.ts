// All chance in a hosted match follows from its seed or its secret, so any sidecar deals and draws alike.
import { hash } from "node:crypto";
import type { DealerOptions } from "../../../core/dealer/dealer.ts";
import { secretDeals, seededDeals } from "../../../core/dealer/decks.ts";
import type { Game } from "../../../core/poker/game.ts";
import type { MatchState } from "../../../core/poker/hand.ts";
import type { Match } from "../../../core/store/matches/document.ts";

export type HostedSource = Extract<Match["source"], { kind: "hosted" }>;

export function dealsOf(game: Game, { seed, secret }: HostedSource): DealerOptions["deal"] {
  return seed === null ? secretDeals(game, Buffer.from(secret, "hex")) : seededDeals(game, seed);
}

/** The seed of one decision of the built-in bot in a seat. */
export function decisionSeed(
  { seed, secret }: HostedSource,
  seat: number,
  { number, betting }: MatchState,
): number {
  const digest = hash("sha256", `${seed ?? secret}:${seat}:${number}:${betting.moves.length}`);
  return Number.parseInt(digest.slice(0, 8), 16);
}
