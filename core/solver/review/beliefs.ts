import { actionOf, applyAction, startBetting } from "../../poker/betting.ts";
import { boardSize, type Game } from "../../poker/game.ts";
import { fullRange, rangeAfter, weightOf } from "../cards/range.ts";
import { chancesOf } from "../live/ranges.ts";
import type { Policy, PublicState } from "../policy.ts";

/** An action that less of a range than this would take says little about the cards of someone who took it. */
const LEAST_SHARE = 0.002;

/** What a position may hold, if it plays by a policy. */
export interface Belief {
  readonly range: Float64Array;
  /** If it has done what the policy hardly ever does: its range as if those actions meant nothing. */
  readonly wider: Float64Array | null;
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
  for (const move of betting.moves) {
    const action = actionOf(game, move);
    if (move.position === position) {
      const choices = policy.rangeChoices({
        betting: earlier,
        board: board.slice(0, boardSize(game, move.round)),
      });
      const chances = chancesOf(earlier, choices, action);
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
  return { range, wider: strayed ? wider : null };
}
