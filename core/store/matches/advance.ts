import * as z from "zod";
import { type Action, CALL, checkOrFold } from "../../poker/betting.ts";
import type { Game } from "../../poker/game.ts";
import type { MatchState } from "../../poker/hand.ts";

/** An action that a person has chosen before their turn, and the state in which they chose it. */
export const advanceSchema = z.object({
  action: z.enum(["check-fold", "call"]),
  hand: z.int(),
  round: z.int(),
  moves: z.int(),
  /** The total that there was to match. */
  bet: z.number(),
});

export type Advance = z.infer<typeof advanceSchema>;

export function advanceIn({ number, betting }: MatchState, action: Advance["action"]): Advance {
  return { action, hand: number, round: betting.round, moves: betting.moves.length, bet: betting.bet };
}

/**
 * The action that a choice made in advance comes to now, or null if it has lapsed. A choice holds for one turn in one
 * round, and a call only at the price that the player saw.
 */
export function plannedAction(
  game: Game,
  advance: Advance,
  { number, betting, position }: MatchState,
): Action | null {
  const used = betting.moves.slice(advance.moves).some((move) => move.position === position);
  if (used || betting.actor === null || advance.hand !== number || advance.round !== betting.round)
    return null;
  if (advance.action === "call") return advance.bet === betting.bet ? CALL : null;
  return checkOrFold(game, { ...betting, actor: position });
}
