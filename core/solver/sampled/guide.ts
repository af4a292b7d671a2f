import { type Action, actionOf, type Betting, potOf } from "../../poker/betting.ts";
import type { Card } from "../../poker/cards.ts";
import type { Deal } from "../../poker/deal.ts";
import { bigBlind, boardSize, deckOf } from "../../poker/game.ts";
import { without } from "../../poker/holdings.ts";
import { type Random, randomBelow, randomFraction } from "../../poker/random.ts";
import { listTurns, type Situation, slotOf } from "../best-response/situations.ts";
import { drawCards } from "../cards/runouts.ts";
import { everyAction } from "../exact/actions.ts";
import { listViews, type View } from "../exact/views.ts";
import { frequenciesOf, type Observations } from "./observations.ts";
import { ownReach } from "./reach.ts";

/** One position's situations, with the running total of their weights. */
interface Targets {
  readonly situations: readonly Situation[];
  readonly totals: Float64Array;
}

/** Weighing takes a pass over the game, so a larger game plays more hands between passes. */
const SLOTS_PER_HAND = 32;
const LEAST_HANDS_PER_WEIGHING = 16;
/**
 * The weight of a situation that either half of the sample has never seen. Each one widens the interval by a whole
 * stake, so they are aimed at first.
 */
const UNVISITED_WEIGHT = 30;

/**
 * Leads an agent to the situations of which least is known. Each hand aims at one of them: it is dealt that
 * situation's cards, and the other seats follow its betting for as long as the agent does.
 */
export class Guide {
  readonly #observations: Observations;
  readonly #random: Random;
  /** By round. */
  readonly #views: readonly View[][];
  /** By position. */
  readonly #targets: readonly Targets[];
  #target: Situation | undefined;
  #handsUntilWeighing = 0;

  constructor(observations: Observations, random: Random) {
    const { game } = observations.tree;
    const turns = listTurns(observations.tree);
    this.#observations = observations;
    this.#random = random;
    this.#views = game.boardCards.map((_, round) => listViews(game, round));
    this.#targets = game.blinds.map((_, position) => {
      const situations = turns
        .filter(({ decision }) => decision.actor === position)
        .flatMap(({ decision, betting }) =>
          Array.from(decision.values, (_, view) => ({ decision, betting, view })),
        );
      return { situations, totals: new Float64Array(situations.length) };
    });
  }

  /** Starts a hand in which the agent holds this position. */
  deal(position: number): Deal {
    if (this.#handsUntilWeighing-- <= 0) this.#weigh();
    const target = this.#drawTarget(this.#targets[position]);
    this.#target = target;
    // A position that is all-in on its blind has no situation to aim at.
    const seen = target ? this.#views[target.betting.round][target.view] : { hole: [], board: [] };
    return this.#dealAround(position, seen);
  }

  /** The action of a seat that is not the agent's. Off the target's line it never folds, so the agent plays on. */
  act(betting: Betting): Action {
    const { game } = this.#observations.tree;
    const line = this.#target?.betting.moves ?? [];
    const onLine =
      betting.moves.length < line.length &&
      betting.moves.every(({ type, spent }, at) => type === line[at].type && spent === line[at].spent);
    if (onLine) return actionOf(game, line[betting.moves.length]);
    const actions = [...everyAction(game, betting)].filter(({ type }) => type !== "fold");
    return actions[randomBelow(this.#random, actions.length)];
  }

  /**
   * Weighs each situation by how much one more visit would lower the estimate's variance. A situation's part of that
   * variance is the square of the chips at stake in it, divided by its visits.
   */
  #weigh(): void {
    const { tree, whole, halves } = this.#observations;
    const reach = ownReach(tree, frequenciesOf(tree, whole));
    const blind = bigBlind(tree.game);
    for (const { situations, totals } of this.#targets) {
      let total = 0;
      for (let index = 0; index < situations.length; index++) {
        const { decision, betting, view } = situations[index];
        const slot = slotOf(decision, view);
        const chips = (reach[slot] * (potOf(betting) + blind)) / decision.values.length;
        const visits = whole.visits[slot];
        total +=
          ((visits < halves.length ? UNVISITED_WEIGHT : 1) * chips ** 2) / ((visits + 1) * (visits + 2));
        totals[index] = total;
      }
    }
    this.#handsUntilWeighing = Math.max(LEAST_HANDS_PER_WEIGHING, tree.tableLength / SLOTS_PER_HAND);
  }

  #drawTarget({ situations, totals }: Targets): Situation | undefined {
    const drawn = randomFraction(this.#random) * (totals.at(-1) ?? 0);
    let low = 0;
    for (let high = totals.length - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (totals[middle] > drawn) high = middle;
      else low = middle + 1;
    }
    return situations.at(low);
  }

  /** Fills in the other cards at random. Cards that are dealt together come in any order, as from a real deck. */
  #dealAround(position: number, seen: View): Deal {
    const { game } = this.#observations.tree;
    const deck = without(deckOf(game), [...seen.hole, ...seen.board]);
    const rest = drawCards(deck, deck.length, this.#random);
    const deal = (chosen: readonly Card[], count: number): Card[] =>
      chosen.length === 0 ? rest.splice(0, count) : drawCards(chosen, count, this.#random);
    return {
      hole: game.blinds.map((_, other) => deal(other === position ? seen.hole : [], game.holeCards)),
      board: game.boardCards.flatMap((count, round) =>
        deal(seen.board.slice(boardSize(game, round - 1), boardSize(game, round)), count),
      ),
    };
  }
}
