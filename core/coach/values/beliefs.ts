import { type Action, actionOf, applyAction, type Betting, startBetting } from "../../poker/betting.ts";
import { boardSize, type Game } from "../../poker/game.ts";
import { partOfPot, translateBet } from "../../solver/betting/translation.ts";
import { fullRange, rangeAfter, weightOf } from "../../solver/cards/range.ts";
import { chancesOf } from "../../solver/live/ranges.ts";
import type { Policy, PublicState, RangeChoices } from "../../solver/policy.ts";
import { leaningStrong, strongestOf } from "./strong-hands.ts";

/** An action that less of a range than this would take says little about the cards of someone who took it. */
const LEAST_SHARE = 0.002;
/** A bet is unlike a known one if it makes a pot this many times as large, or as small. */
const FAR_RATIO = 2;
/** A reading of a bet that is this likely stands alone. */
const SURE_READING = 0.9;
/** The share of their hands with which a tight player makes a raise that the policy would not. */
const TIGHT_SHARE = 0.1;

/** What a position may hold, if it plays by a policy. */
export interface Belief {
  readonly range: Float64Array;
  /**
   * If it has done what the policy hardly ever does, its range is a guess, and these are two more: a loose player's
   * and a tight player's. Otherwise there are none.
   */
  readonly guesses: readonly Float64Array[];
  /** Whether it has made a bet unlike any that the policy knows. */
  readonly farOff: boolean;
}

/** Each holding keeps `doubt` of its weight through an action, as if some of them acted without regard to their cards. */
export function beliefAbout(
  game: Game,
  policy: Policy,
  { betting, board }: PublicState,
  position: number,
  doubt = 0,
): Belief {
  const earlier = startBetting(game);
  let range = fullRange(game, board);
  let guesses: Float64Array[] = [];
  let farOff = false;
  for (const move of betting.moves) {
    const action = actionOf(game, move);
    if (move.position === position) {
      const shown = board.slice(0, boardSize(game, move.round));
      const choices = policy.rangeChoices({ betting: earlier, board: shown });
      const { chances, isFar } = readAction(earlier, choices, action);
      const narrow = (before: Float64Array): Float64Array =>
        withDoubt(before, rangeAfter(before, chances), doubt);
      if (isFar || weightOf(rangeAfter(range, chances)) < LEAST_SHARE * weightOf(range)) {
        const [loose = range, tight = range] = guesses;
        // An odd check or call may mean nothing, but even a loose player raises good hands more often than bad ones.
        guesses =
          action.type === "raise"
            ? [
                leaningStrong(game, shown, loose),
                withDoubt(tight, strongestOf(game, shown, tight, TIGHT_SHARE), doubt),
              ]
            : [loose, tight];
      } else guesses = guesses.map(narrow);
      range = narrow(range);
      farOff ||= isFar;
    }
    applyAction(game, earlier, action);
  }
  return { range, guesses, farOff };
}

/**
 * Mixes two ranges: the holdings that took an action, scaled up to the weight of the whole range, and `doubt` of the
 * whole range itself.
 */
function withDoubt(whole: Float64Array, part: Float64Array, doubt: number): Float64Array {
  const share = weightOf(part) / weightOf(whole);
  if (share === 0) return whole;
  return whole.map((weight, holding) => doubt * weight + ((1 - doubt) * part[holding]) / share);
}

/**
 * By holding, its chance of an action. A bet just short of all-in is read as all-in alone. Otherwise its slight chance
 * of being a small raise, which far more holdings make, would decide the range.
 */
function readAction(
  betting: Betting,
  choices: RangeChoices,
  action: Action,
): { chances: Float64Array; isFar: boolean } {
  if (action.type !== "raise") return { chances: chancesOf(betting, choices, action), isFar: false };
  const part = partOfPot(betting, action);
  const readings = translateBet(part, betting, choices.actions);
  const sure = readings.find(({ chance }) => chance >= SURE_READING);
  const ratios = readings.map(({ index }) => (1 + partOfPot(betting, choices.actions[index])) / (1 + part));
  return {
    chances: sure ? choices.probabilities[sure.index] : chancesOf(betting, choices, action),
    isFar: ratios.every((ratio) => ratio > FAR_RATIO || ratio < 1 / FAR_RATIO),
  };
}
