import { type Action, actionOf, applyAction, type Betting, startBetting } from "../../poker/betting.ts";
import { boardSize, type Game } from "../../poker/game.ts";
import { partOfPot, translateBet } from "../betting/translation.ts";
import { fullRange, rangeAfter, weightOf } from "../cards/range.ts";
import { chancesOf } from "../live/ranges.ts";
import type { Policy, PublicState, RangeChoices } from "../policy.ts";

/** An action that less of a range than this would take says little about the cards of someone who took it. */
const LEAST_SHARE = 0.002;
/** A bet is unlike a known one if it makes a pot this many times as large, or as small. */
const FAR_RATIO = 2;
/** A reading of a bet that is this likely stands alone. */
const SURE_READING = 0.9;

/** What a position may hold, if it plays by a policy. */
export interface Belief {
  readonly range: Float64Array;
  /** If it has done what the policy hardly ever does: its range as if those actions meant nothing. */
  readonly wider: Float64Array | null;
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
  let wider = range;
  let strayed = false;
  let farOff = false;
  for (const move of betting.moves) {
    const action = actionOf(game, move);
    if (move.position === position) {
      const choices = policy.rangeChoices({
        betting: earlier,
        board: board.slice(0, boardSize(game, move.round)),
      });
      const { chances, isFar } = readAction(earlier, choices, action);
      farOff ||= isFar;
      const narrow = (before: Float64Array): Float64Array => {
        const share = weightOf(rangeAfter(before, chances)) / weightOf(before);
        return share === 0
          ? before
          : rangeAfter(
              before,
              chances.map((chance) => doubt + ((1 - doubt) * chance) / share),
            );
      };
      const usual = weightOf(rangeAfter(range, chances)) >= LEAST_SHARE * weightOf(range);
      strayed ||= !usual;
      range = narrow(range);
      if (usual) wider = narrow(wider);
    }
    applyAction(game, earlier, action);
  }
  return { range, wider: strayed ? wider : null, farOff };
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
