import { type Action, type Betting, bettingAfter, CALL } from "../../poker/betting.ts";
import type { Game } from "../../poker/game.ts";
import { quickRandom } from "../../poker/quick-random.ts";
import { stakeOf } from "../../solver/betting/tree.ts";
import { rangeAfter, weightOf } from "../../solver/cards/range.ts";
import { edgeAgainstRange } from "../../solver/cards/range-edge.ts";
import type { Policy, Valuation } from "../../solver/policy.ts";
import type { Situation, Weighing } from "./weighing.ts";

const TRIALS = 3;
const BOARDS_PER_TRIAL = 47;
const SHOWDOWNS_PER_TRIAL = 4000;
/** The error of a value from a strategy's table, as a part of the bet. */
const TABLE_ERROR = 0.05;

/**
 * Values each action by a trained strategy. The opponent's answer to it is the policy's own, at the real sizes. From
 * there the hand is played out on sampled boards or, `byTable`, valued as training found it.
 */
export function weighByPlaying(
  game: Game,
  { policy, valuation }: { readonly policy: Policy; readonly valuation: Valuation },
  { betting: turn, board, hole }: Situation,
  range: Float64Array,
  actions: readonly Action[],
  byTable: boolean,
): Weighing {
  const position = turn.actor ?? 0;

  function worthOf(betting: Betting, holding: Float64Array, trial: number): number {
    const stake = stakeOf(betting);
    if (betting.remaining === 1) return betting.folded[position] ? -stake : stake;
    // Every action of a trial meets the same boards, so that their differences have less noise.
    const random = quickRandom(trial);
    if (betting.actor === null)
      return stake * edgeAgainstRange(game, hole, board, holding, SHOWDOWNS_PER_TRIAL, random);
    if (facesAllIn(betting))
      return Math.max(-stake, worthOf(bettingAfter(game, betting, CALL), holding, trial));
    return valuation(
      { betting, board },
      position,
      hole,
      byTable ? undefined : { range: holding, boards: BOARDS_PER_TRIAL, random },
    );
  }

  function facesAllIn(betting: Betting): boolean {
    return (
      betting.actor === position && betting.active < 2 && bettingAfter(game, betting, CALL).actor === null
    );
  }

  function outcomesOf(action: Action): { betting: Betting; holding: Float64Array; chance: number }[] {
    const betting = bettingAfter(game, turn, action);
    if (betting.actor === null || betting.round > turn.round) return [{ betting, holding: range, chance: 1 }];
    const answers = policy.rangeChoices({ betting, board });
    return answers.actions.flatMap((answer, index) => {
      const holding = rangeAfter(range, answers.probabilities[index]);
      const chance = weightOf(holding) / weightOf(range);
      return chance > 0 ? { betting: bettingAfter(game, betting, answer), holding, chance } : [];
    });
  }

  const outcomes = actions.map(outcomesOf);
  const meanOver = (valueAt: (betting: Betting, holding: Float64Array) => number): number[] =>
    outcomes.map((list) =>
      list.reduce((sum, { betting, holding, chance }) => sum + chance * valueAt(betting, holding), 0),
    );
  return {
    trials: Array.from({ length: TRIALS }, (_, trial) =>
      meanOver((betting, holding) => worthOf(betting, holding, trial)),
    ),
    slack: meanOver((betting) =>
      byTable && betting.actor !== null && !facesAllIn(betting) ? TABLE_ERROR * betting.bet : 0,
    ),
  };
}
