// Values two players' actions by the showdown alone. They do not depend on how a strategy plays later, so its leaks
// cannot distort them.
import { type Action, bettingAfter, CALL, potOf } from "../../poker/betting.ts";
import { boardSize, type Game } from "../../poker/game.ts";
import { quickRandom } from "../../poker/quick-random.ts";
import { partOfPot } from "../../solver/betting/translation.ts";
import { stakeOf } from "../../solver/betting/tree.ts";
import { removeCards, weightOf } from "../../solver/cards/range.ts";
import { edgeAgainstRange } from "../../solver/cards/range-edge.ts";
import { strongestOf } from "./strong-hands.ts";
import type { Situation, Weighing } from "./weighing.ts";

const SHOWDOWNS = 6000;
/** A hand with betting to come may be worth this part of the stake more or less than its showdowns are. */
const PLAY_ERROR = 0.1;
/** In pots. A strategy seldom meets a larger raise, so its answers to one are its least sound. */
const LARGEST_ORDINARY_RAISE = 2;
/** A bluff that is called is taken to win this often for each board card to come. */
const BLUFF_WINS_PER_CARD = 0.04;

/** What comes of an action if the opponent answers it soundly, and the hand then goes to a showdown. */
interface Outlook {
  /** The chips that come from either player's fold, times its chance. */
  readonly folds: number;
  /** The chance of a showdown. */
  readonly showdown: number;
  /** The chance of winning it, less the chance of losing. */
  readonly edge: number;
  /** What each player then has in the pot, and the most that they could have after more betting. */
  readonly stake: number;
  readonly mostStake: number;
}

/**
 * Values each action by the showdown that it leads to, for a pot that a strategy's tables have nothing like. A hand
 * that is ahead may get its stake doubled on the way, or may not, and the slack covers both.
 */
export function weighByShowdown(
  game: Game,
  situation: Situation,
  range: Float64Array,
  actions: readonly Action[],
): Weighing {
  const found = actions.map((action) => {
    const { folds, showdown, edge, stake, mostStake } = outlookOf(game, situation, range, action);
    const later = (Math.max(0, edge) * Math.min(stake, mostStake - stake)) / 2;
    return {
      value: folds + showdown * (stake * edge + later),
      slack: stake < mostStake ? showdown * (later + PLAY_ERROR * stake) : 0,
    };
  });
  return { trials: [found.map(({ value }) => value)], slack: found.map(({ slack }) => slack) };
}

/**
 * The most that a very large raise can be worth against a sound answer: if it is called while ahead, all the chips go
 * in. Any other action has no ceiling.
 */
export function ceilingOf(game: Game, situation: Situation, range: Float64Array, action: Action): number {
  if (partOfPot(situation.betting, action) <= LARGEST_ORDINARY_RAISE) return Number.POSITIVE_INFINITY;
  const { folds, showdown, edge, stake, mostStake } = outlookOf(game, situation, range, action);
  return folds + showdown * edge * (edge > 0 ? mostStake : stake);
}

/**
 * The sound answer to a raise is to call with the strongest hands, just often enough that a bluff gains nothing. The
 * opponent cannot see the player's cards, so `range` must not have had them removed.
 */
function outlookOf(
  game: Game,
  { betting, board, hole }: Situation,
  range: Float64Array,
  action: Action,
): Outlook {
  const after = bettingAfter(game, betting, action);
  if (action.type === "fold") return { folds: -stakeOf(after), showdown: 0, edge: 0, stake: 0, mostStake: 0 };
  const raises = action.type === "raise";
  const called = raises ? bettingAfter(game, after, CALL) : after;
  const stake = stakeOf(called);
  const bluffWins = BLUFF_WINS_PER_CARD * (boardSize(game) - board.length);
  // A bluff wins the opponent's stake if they fold, and giving up loses the player's own.
  const callShare = potOf(betting) / (betting.bet + stake * (1 - 2 * bluffWins));
  const calling = raises ? strongestOf(game, board, range, callShare) : range;
  const [all, callers] = [range, calling].map((holdings) => removeCards(game, holdings.slice(), hole));
  const showdown = weightOf(callers) / weightOf(all);
  return {
    folds: (1 - showdown) * betting.bet,
    showdown,
    edge: showdown > 0 ? edgeAgainstRange(game, hole, board, callers, SHOWDOWNS, quickRandom(0)) : 0,
    stake,
    mostStake: called.actor === null ? stake : Math.min(...game.stacks),
  };
}
