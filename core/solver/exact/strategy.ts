import type { Betting } from "../../poker/betting.ts";
import { pokerError, quote } from "../../poker/errors.ts";
import type { Game } from "../../poker/game.ts";
import { makeAction, makeBetting, parseBetting } from "../../poker/notation/action.ts";
import { makeMatchState } from "../../poker/notation/state.ts";
import type { Choice } from "../policy.ts";
import { everyAction } from "./actions.ts";
import { countViews, listViews, type View, viewIndex } from "./views.ts";

/** A probability for every action in every information set of one game. */
export interface Strategy {
  readonly table: Float64Array;
  /** By ACPC betting text: where that decision starts in the table. */
  readonly offsets: ReadonlyMap<string, number>;
}

/** How the strategy plays the turn of a player who sees these cards: every legal action, with its probability. */
export function choicesAt(game: Game, strategy: Strategy, betting: Betting, view: View): Choice[] {
  const text = makeBetting(game, betting);
  const offset = strategy.offsets.get(text);
  if (offset === undefined)
    throw pokerError("invalid_strategy", `The strategy has no decision after ${quote(text)}.`);
  const first = offset + viewIndex(game, betting.round, view);
  const views = countViews(game, betting.round);
  return Array.from(everyAction(game, betting), (action, index) => ({
    action,
    probability: strategy.table[first + index * views],
  }));
}

/** Each information set as its `MATCHSTATE` in hand 0, with the probabilities of its actions by their ACPC text. */
export function* listStrategy(game: Game, strategy: Strategy): Generator<[string, Record<string, number>]> {
  const views = game.boardCards.map((_, round) => listViews(game, round));
  for (const text of strategy.offsets.keys()) {
    const betting = parseBetting(game, text);
    const position = betting.actor;
    if (position === null) continue;
    for (const view of views[betting.round]) {
      const hole = game.blinds.map((_, other) => (other === position ? view.hole : []));
      const choices = choicesAt(game, strategy, betting, view);
      yield [
        makeMatchState(game, { position, number: 0, betting, hole, board: view.board }),
        Object.fromEntries(choices.map(({ action, probability }) => [makeAction(action), probability])),
      ];
    }
  }
}
