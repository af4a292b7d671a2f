// From a strategy's assessment to what a player is told.
import { actionOf, rewindBetting } from "../../poker/betting.ts";
import { boardSize, type Game } from "../../poker/game.ts";
import type { Hand } from "../../poker/hand.ts";
import { holdingsOf } from "../../poker/holdings.ts";
import { makeAction } from "../../poker/notation/action.ts";
import { sameAction } from "../../solver/betting/action-order.ts";
import { rangeAfter, weightOf } from "../../solver/cards/range.ts";
import { type Assessment, assess, type Judge } from "../../solver/review/assess.ts";
import type { Situation, Weighing } from "../../solver/review/weighing.ts";
import { roundChips } from "../figures/winnings.ts";
import type { Advice, Opinion } from "./advice.ts";
import { type Cost, gradeOf } from "./grades.ts";
import { hasGrid, packGrid } from "./hand-grid.ts";

/** Judges one of a hand's moves, by its player's cards and the board that was out. */
export function adviseOn(game: Game, judge: Judge, hand: Hand, move: number): Advice {
  const { position, round } = hand.betting.moves[move];
  const betting = rewindBetting(game, hand.betting, move);
  const situation = {
    betting,
    board: hand.board.slice(0, boardSize(game, round)),
    hole: hand.hole[position],
  };
  const taken = actionOf(game, hand.betting.moves[move]);
  const assessment = assess(game, judge, situation, [taken]);
  const cost = costOf(
    assessment,
    assessment.play.actions.findIndex((action) => sameAction(action, taken)),
  );
  const grade = cost && gradeOf(game, betting, cost);
  return {
    move,
    ...wordsFor(game, situation, assessment),
    ...(cost && grade && { cost: roundChips(cost.chips), grade }),
  };
}

/** Without hole cards, the probabilities are those of the strategy's whole range. */
export function opinionOn(game: Game, judge: Judge, situation: Situation): Opinion {
  return wordsFor(game, situation, assess(game, judge, situation));
}

/** By action, against the likeliest range. */
export function valuesIn({ weighings }: Assessment): number[] | undefined {
  return weighings.length === 0 ? undefined : meansOf(weighings[0]);
}

function wordsFor(game: Game, { board, hole }: Situation, assessment: Assessment): Opinion {
  const { play, ownRange, opponentRange, strayed } = assessment;
  const values = valuesIn(assessment);
  const choices = play.actions.map((action, index) => {
    const chances = play.probabilities[index];
    const probability =
      hole.length > 0
        ? chances[holdingsOf(game).indexOf(hole)]
        : weightOf(rangeAfter(ownRange, chances)) / weightOf(ownRange);
    return { action: makeAction(action), probability, ...(values && { value: roundChips(values[index]) }) };
  });
  const gridOf = (type: string): string =>
    packGrid(game, board, (holding) =>
      play.actions.reduce(
        (sum, action, index) => sum + (action.type === type ? play.probabilities[index][holding] : 0),
        0,
      ),
    );
  const most = opponentRange?.reduce((greatest, weight) => Math.max(greatest, weight)) ?? 0;
  const grids = hasGrid(game) && {
    ...(opponentRange && {
      range: packGrid(game, [...board, ...hole], (holding) => opponentRange[holding] / most),
    }),
    fold: gridOf("fold"),
    raise: gridOf("raise"),
  };
  return { choices, ...(grids && { grids }), ...(strayed && { strayed }) };
}

/** The cost against the likeliest range, with bounds that cover every range that was weighed. */
function costOf({ weighings }: Assessment, taken: number): Cost | null {
  const costs = weighings.map((weighing) => {
    const values = meansOf(weighing);
    const best = values.indexOf(Math.max(...values));
    const chips = values[best] - values[taken];
    const { trials, slack } = weighing;
    const squares = trials.reduce((sum, trial) => sum + (trial[best] - trial[taken] - chips) ** 2, 0);
    const noise = 2 * Math.sqrt(squares / Math.max(1, trials.length - 1) / trials.length);
    const margin = best === taken ? 0 : Math.hypot(noise, slack?.[best] ?? 0, slack?.[taken] ?? 0);
    return { chips, least: chips - margin, most: chips + margin };
  });
  if (costs.length === 0) return null;
  return {
    chips: costs[0].chips,
    least: Math.min(...costs.map(({ least }) => least)),
    most: Math.max(...costs.map(({ most }) => most)),
  };
}

function meansOf({ trials }: Weighing): number[] {
  return trials[0].map((_, action) => trials.reduce((sum, trial) => sum + trial[action], 0) / trials.length);
}
