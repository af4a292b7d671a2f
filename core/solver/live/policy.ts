import { type Action, actionOf, applyAction, type Betting, startBetting } from "../../poker/betting.ts";
import { type Card, makeCards } from "../../poker/cards.ts";
import { boardSize, type Game } from "../../poker/game.ts";
import { holdingsOf } from "../../poker/holdings.ts";
import { makeAction, makeBetting } from "../../poker/notation/action.ts";
import { Recent } from "../../poker/recent.ts";
import { sameAction } from "../betting/action-order.ts";
import type { BettingNode } from "../betting/tree.ts";
import type { Policy, PublicState, RangeChoices } from "../policy.ts";
import { narrowRange } from "./ranges.ts";
import { type Effort, FULL_EFFORT, type RoundPlay, search, searchMenu } from "./search.ts";
import type { Ranges } from "./subgame.ts";

/** The rounds that are searched, counted back from the last. */
const SEARCHED_ROUNDS = 2;
const RECENT_SEARCHES = 32;

/** Where a hand stands in the latest search. */
interface Place {
  readonly play: RoundPlay;
  readonly node: BettingNode;
}

/**
 * Plays as `blueprint` until the turn, and from there solves the rest of the hand for the actual cards and bets.
 * It searches at the start of each round, and again from any turn at which a bet was made that its tree lacked.
 * Every search follows from the state alone, so the cache changes only how soon the answer comes.
 */
export class LivePolicy implements Policy {
  readonly #game: Game;
  readonly #blueprint: Policy;
  readonly #effort: Effort;
  readonly #searches = new Recent<RoundPlay>(RECENT_SEARCHES);

  constructor(game: Game, blueprint: Policy, effort = FULL_EFFORT) {
    this.#game = game;
    this.#blueprint = blueprint;
    this.#effort = effort;
  }

  choices(state: PublicState, hole: readonly Card[]): ReturnType<Policy["choices"]> {
    if (!this.#searched(state.betting)) return this.#blueprint.choices(state, hole);
    const holding = holdingsOf(this.#game).indexOf(hole);
    const { actions, probabilities } = this.rangeChoices(state);
    return actions.map((action, index) => ({ action, probability: probabilities[index][holding] }));
  }

  rangeChoices(state: PublicState): RangeChoices {
    if (!this.#searched(state.betting)) return this.#blueprint.rangeChoices(state);
    const position = state.betting.actor ?? 0;
    const { ranges, place } = this.follow(state, position);
    return choicesAt(place ?? this.#searchFrom(state, position, ranges, []));
  }

  /**
   * Follows the hand from one position's side. Gives the ranges that this player assumes for everyone, and the node
   * that the hand has reached in this round's search, if there is one.
   */
  follow({ betting, board }: PublicState, position: number): { ranges: Ranges; place: Place | null } {
    const game = this.#game;
    const full = (): Float64Array => new Float64Array(holdingsOf(game).cards.length).fill(1);
    const ranges: Ranges = [full(), full()];
    const real = startBetting(game);
    let place = null as Place | null;
    for (const move of betting.moves) {
      const action = actionOf(game, move);
      const state = { betting: real, board: board.slice(0, boardSize(game, real.round)) };
      if (this.#searched(real) && !isAmong(place?.node.actions ?? [], action)) {
        const extra = isAmong(searchMenu(game, real.round)(real), action) ? [] : [action];
        place = this.#searchFrom(state, position, ranges, extra);
      }
      const choices = place === null ? this.#blueprint.rangeChoices(state) : choicesAt(place);
      narrowRange(ranges[move.position], real, choices, action, move.position === position);
      place = place && placeAfter(place, action);
      applyAction(game, real, action);
    }
    return { ranges, place };
  }

  #searched({ round }: Betting): boolean {
    return round >= this.#game.rounds - SEARCHED_ROUNDS;
  }

  #searchFrom(
    { betting, board }: PublicState,
    position: number,
    ranges: Ranges,
    extra: readonly Action[],
  ): Place {
    const game = this.#game;
    const key = [position, makeCards(board), makeBetting(game, betting), ...extra.map(makeAction)].join();
    const play = this.#searches.get(
      key,
      () => search(game, { betting, board, ranges, extra }, this.#effort).play,
    );
    return { play, node: play.root };
  }
}

function choicesAt({ play, node }: Place): RangeChoices {
  const choices = play.choices.get(node);
  if (choices === undefined) throw new Error("The search has no decision here.");
  return choices;
}

/** Null if the action ends the round. */
function placeAfter({ play, node }: Place, action: Action): Place | null {
  const child = node.children[node.actions.findIndex((known) => sameAction(known, action))];
  return child.kind === "decision" ? { play, node: child } : null;
}

function isAmong(actions: readonly Action[], action: Action): boolean {
  return actions.some((known) => sameAction(known, action));
}
