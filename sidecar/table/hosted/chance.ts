// All chance in a hosted match follows from its seed or its secret, so any sidecar deals and draws alike.
import { hash } from "node:crypto";
import { Dealer } from "../../../core/dealer/dealer.ts";
import { secretDeals, seededDeals } from "../../../core/dealer/decks.ts";
import type { Format } from "../../../core/formats/format.ts";
import { matchFormat } from "../../../core/formats/match.ts";
import { actionOf } from "../../../core/poker/betting.ts";
import type { MatchState } from "../../../core/poker/hand.ts";
import { gameOf, handAtTable, type Match } from "../../../core/store/matches/document.ts";

export type HostedSource = Extract<Match["source"], { kind: "hosted" }>;

/** A dealer at the move where the store says that the match was. */
export function dealerAt(
  match: Match,
  { seed, secret }: HostedSource,
  format: Format = matchFormat(gameOf(match), match.hands ?? 0),
): Dealer {
  const game = gameOf(match);
  const deal = seed === null ? secretDeals(game, Buffer.from(secret, "hex")) : seededDeals(game, seed);
  const stored = handAtTable(match);
  const inPlay = stored?.hand.number === match.handsPlayed ? stored : null;
  const resume = { handNumber: match.handsPlayed, totals: match.totals, setup: inPlay?.setup };
  const dealer = new Dealer({ format, deal, resume });
  for (const move of inPlay?.hand.betting.moves ?? []) dealer.act(actionOf(dealer.setup.game, move));
  return dealer;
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
