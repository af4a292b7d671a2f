import { type Action, type Betting, CALL, FOLD, legalActions, raiseTo } from "../../poker/betting.ts";
import type { Game } from "../../poker/game.ts";

/** Every legal action: fold, call, then raises from the least. Lazy, since no-limit may allow billions. */
export function* everyAction(game: Game, betting: Betting): Generator<Action> {
  const { fold, raise } = legalActions(game, betting);
  if (fold) yield FOLD;
  yield CALL;
  if (raise !== null) for (let to = raise.min; to <= raise.max; to++) yield raiseTo(game, to);
}

export function countActions(game: Game, betting: Betting): number {
  const { fold, raise } = legalActions(game, betting);
  return Number(fold) + 1 + (raise === null ? 0 : raise.max - raise.min + 1);
}
