// From a strategy's assessment to what a player is told.
import { type Action, actionOf, rewindBetting } from "../poker/betting.ts";
import { boardSize, type Game } from "../poker/game.ts";
import type { Hand } from "../poker/hand.ts";
import { makeAction } from "../poker/notation/action.ts";
import { roundChips } from "../poker/payoffs.ts";
import { sameAction } from "../solver/betting/action-order.ts";
import { type Advice, COACH_REVISION, type Opinion } from "./advice.ts";
import { costOf, gainOf, meansOf, withoutLeaks } from "./costs.ts";
import { gradeOf, isShunned, isUsual, leastFault } from "./grades.ts";
import { hasGrid, packGrid } from "./hand-grid.ts";
import { chanceOfNearby, type Option, optionsOf } from "./options.ts";
import { type Assessment, assess, type Judge } from "./values/assess.ts";
import type { Situation } from "./values/weighing.ts";

type Judgement = Pick<Advice, "cost" | "grade" | "botProbability" | "exploits">;

const FINE: Judgement = { cost: 0, grade: "fine" };

/** Judges one of a hand's moves, by its player's cards and the board that was out. */
export function adviseOn(game: Game, judge: Judge, hand: Hand, move: number): Advice {
  const { position, round } = hand.betting.moves[move];
  const situation = {
    betting: rewindBetting(game, hand.betting, move),
    board: hand.board.slice(0, boardSize(game, round)),
    hole: hand.hole[position],
  };
  const taken = actionOf(game, hand.betting.moves[move]);
  const assessment = assess(game, judge, situation, [taken]);
  const options = optionsOf(game, situation, assessment, taken);
  const judgement = judgementOf(game, situation, assessment, options, taken);
  return {
    move,
    ...wordsFor(game, situation, assessment, options),
    ...(judgement.grade === "fine" || assessment.exact
      ? judgement
      : (asOwnPlay(judge, situation, taken) ?? judgement)),
    revision: COACH_REVISION,
  };
}

/** Without hole cards, the probabilities are those of the strategy's whole range. */
export function opinionOn(game: Game, judge: Judge, situation: Situation): Opinion {
  const assessment = assess(game, judge, situation);
  return wordsFor(game, situation, assessment, optionsOf(game, situation, assessment));
}

/** By action, against the likeliest range, if the opponent answers as the strategy does. */
export function valuesIn({ weighings }: Assessment): number[] | undefined {
  return weighings.length === 0 ? undefined : meansOf(weighings[0]);
}

function judgementOf(
  game: Game,
  { betting }: Situation,
  assessment: Assessment,
  options: readonly Option[],
  action: Action,
): Judgement {
  const [taken] = options.filter((option) => sameAction(option.action, action));
  if (isUsual(taken.probability)) return FINE;
  const weighings = assessment.weighings.map((weighing) => withoutLeaks(weighing, options));
  if (weighings.length === 0) return {};
  const costs = weighings.map((weighing) => costOf(weighing, options, taken));
  const grade = gradeOf(game, betting, costs);
  if (grade === null) return {};
  // Against a sound strategy, no action is worth more than the strategy's own. An action that is worth more has found
  // a leak.
  const gains = gainOf(weighings[0], options, taken) >= leastFault(game, betting);
  if (gains && isShunned(taken.probability) && !assessment.exact) return { exploits: true };
  return { cost: roundChips(Math.max(0, costs[0].chips)), grade };
}

/** On the turn and the river, the coach's short search may differ from the bot. What the bot usually does is fine too. */
function asOwnPlay({ policy }: Judge, situation: Situation, taken: Action): Judgement | null {
  const botProbability = chanceOfNearby(situation.betting, policy.choices(situation, situation.hole), taken);
  return isUsual(botProbability) ? { ...FINE, botProbability } : null;
}

function wordsFor(
  game: Game,
  { board, hole }: Situation,
  { play, weighings, opponentRange, strayed }: Assessment,
  options: readonly Option[],
): Opinion {
  const values = weighings.length === 0 ? undefined : meansOf(withoutLeaks(weighings[0], options));
  const choices = options.map(({ action, index, probability, nearby }) => ({
    action: makeAction(action),
    probability,
    ...(values && { value: roundChips(values[index]) }),
    ...(nearby.length > 0 && { nearby: nearby.map(makeAction) }),
  }));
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
