import { type Action, potOf } from "../../poker/betting.ts";
import type { Game } from "../../poker/game.ts";
import { isHoldem } from "../../poker/holdem.ts";
import { holdingsOf } from "../../poker/holdings.ts";
import { distinctActions, sameAction } from "../../solver/betting/action-order.ts";
import { removeCards, weightOf } from "../../solver/cards/range.ts";
import { whyUnsolvable } from "../../solver/exact/size.ts";
import { type Effort, search } from "../../solver/live/search.ts";
import type { Policy, RangeChoices, Valuation } from "../../solver/policy.ts";
import { beliefAbout } from "./beliefs.ts";
import { weighExactly } from "./exact.ts";
import { weighByPlaying } from "./played-out.ts";
import { ceilingOf, weighByShowdown } from "./showdown.ts";
import type { Findings, Situation, Weighing } from "./weighing.ts";

/** The strategy that judges, and that the opponent is taken to play. */
export interface Judge {
  readonly policy: Policy;
  readonly valuation: Valuation;
  /** A quick policy that is near enough to it, if it searches. */
  readonly outline?: Policy;
}

export interface Assessment extends Findings {
  /** The holdings with which the strategy would have come here, in the player's place. */
  readonly ownRange: Float64Array;
  /** The opponent's, less those that the player's cards rule out. Null with several opponents. */
  readonly opponentRange: Float64Array | null;
  /** Whether an opponent has done what the strategy hardly ever does. */
  readonly strayed: boolean;
  /** Whether the game is solved, so that values are exact and the strategy has no leak. */
  readonly exact: boolean;
}

const EFFORT: Effort = { visits: 60_000, leastIterations: 20, mostIterations: 120 };
/**
 * The share of each player's range that is taken to act without regard to its cards. A search needs an answer for
 * every holding, so none may be ruled out.
 */
const DOUBT = { own: 0.05, opponent: 0.02 };

/** What is allowed for the error of a value that is a mean over many like turns, as a part of the pot. */
const LOOK_UP_ERROR = 0.1;

/** Weighs a turn's actions, and those in `also`. It is given nothing that the player did not know. */
export function assess(
  game: Game,
  judge: Judge,
  situation: Situation,
  also: readonly Action[] = [],
): Assessment {
  const position = situation.betting.actor ?? 0;
  const { actionValues } = judge.policy;
  const isSmall = whyUnsolvable(game) === null;
  const searches = !isSmall && !actionValues && isHoldem(game) && situation.betting.round >= 2;
  const beliefs = game.blinds.map((_, each) =>
    each === position
      ? beliefAbout(game, judge.outline ?? judge.policy, situation, each, searches ? DOUBT.own : 0)
      : beliefAbout(game, judge.policy, situation, each, isSmall ? 0 : DOUBT.opponent),
  );
  const usual = beliefs.map(({ range }) => range);
  const guesses = beliefs.map(({ guesses }, each) => (each === position ? [] : guesses));
  const guessed = guesses.find(({ length }) => length > 0) ?? [];
  const strayed = guessed.length > 0;
  const cases = [
    usual,
    ...guessed.map((_, guess) => usual.map((range, each) => guesses[each][guess] ?? range)),
  ];
  const unblocked = (range: Float64Array): Float64Array => removeCards(game, range.slice(), situation.hole);

  function weigh(ranges: readonly Float64Array[], actions: readonly Action[]): Weighing | null {
    if (isSmall) return weighExactly(game, judge.policy, situation, ranges, actions);
    if (actionValues) {
      const slack = actions.map(({ type }) =>
        type === "fold" ? 0 : LOOK_UP_ERROR * potOf(situation.betting),
      );
      return { trials: [actionValues(situation, situation.hole, actions)], slack };
    }
    const range = ranges[1 - position];
    // A search plays the real bets, but a table knows only its own.
    if (beliefs.some(({ farOff }) => farOff)) return weighByShowdown(game, situation, range, actions);
    // Training's own values hold for the ranges that it expected, and on a first round with no board.
    const byTable = situation.board.length === 0 && !strayed;
    return weighByPlaying(game, judge, situation, unblocked(range), actions, byTable);
  }

  const { play, weighings } = searches
    ? findBySearch(game, situation, cases, also)
    : findByPolicy(judge.policy, situation, also, (actions) =>
        cases.flatMap((ranges) => weigh(ranges, actions) ?? []),
      );
  const withCeilings = (weighing: Weighing, index: number): Weighing => ({
    ...weighing,
    ceilings: play.actions.map((action) => ceilingOf(game, situation, cases[index][1 - position], action)),
  });
  const opponentRange = game.players === 2 ? unblocked(usual[1 - position]) : null;
  return {
    play,
    weighings: isSmall || actionValues ? weighings : weighings.map(withCeilings),
    ownRange: usual[position],
    opponentRange: opponentRange && weightOf(opponentRange) > 0 ? opponentRange : null,
    strayed,
    exact: isSmall,
  };
}

function findByPolicy(
  policy: Policy,
  situation: Situation,
  also: readonly Action[],
  weigh: (actions: readonly Action[]) => Weighing[],
): Findings {
  const own = policy.rangeChoices(situation);
  const actions = distinctActions([...own.actions, ...also]);
  const never = new Float64Array(own.probabilities[0].length);
  const probabilities = actions.map(
    (action) => own.probabilities[own.actions.findIndex((each) => sameAction(each, action))] ?? never,
  );
  return { play: { actions, probabilities }, weighings: situation.hole.length === 0 ? [] : weigh(actions) };
}

function findBySearch(
  game: Game,
  situation: Situation,
  cases: readonly Float64Array[][],
  extra: readonly Action[],
): Findings {
  const { betting, board, hole } = situation;
  const plays: RangeChoices[] = [];
  const weighings: Weighing[] = [];
  for (const [first, second] of cases) {
    const { play, subgame } = search(game, { betting, board, ranges: [first, second], extra }, EFFORT, true);
    plays.push(...[...play.choices.values()].slice(0, 1));
    if (hole.length === 0) break;
    // The search has not converged, and the value of a converged one lies between these two.
    const holding = holdingsOf(game).indexOf(hole);
    weighings.push({
      trials: [
        subgame.actionValues(play.root, holding, "average"),
        subgame.actionValues(play.root, holding, "best"),
      ],
    });
  }
  return { play: plays[0], weighings };
}
