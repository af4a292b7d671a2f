// What a bot does at one turn, with the holdings that were named.
import type { Bot } from "../../core/bots/bot.ts";
import { valuesIn } from "../../core/coach/coach.ts";
import { assess } from "../../core/coach/values/assess.ts";
import type { Action } from "../../core/poker/betting.ts";
import type { Card } from "../../core/poker/cards.ts";
import type { Game } from "../../core/poker/game.ts";
import { makeAction } from "../../core/poker/notation/action.ts";
import { roundChips } from "../../core/poker/payoffs.ts";
import { distinctActions, sameAction } from "../../core/solver/betting/action-order.ts";
import type { Choice, Policy, PublicState } from "../../core/solver/policy.ts";

export interface ActionAnswer {
  readonly action: string;
  readonly probability: number;
  readonly value: number | null;
}

type ValuedChoice = Choice & { readonly value?: number };

export function valuedChoices(
  game: Game,
  { policy, valuation, outline }: Bot & { policy: Policy },
  { betting, board }: PublicState,
  hole: readonly Card[],
): readonly ValuedChoice[] {
  const choices = policy.choices({ betting, board }, hole);
  if (valuation === undefined) return choices;
  const actions = choices.map(({ action }) => action);
  const assessment = assess(game, { policy, valuation, outline }, { betting, board, hole }, actions);
  const values = valuesIn(assessment);
  return choices.map((choice) => ({
    ...choice,
    value: values?.[assessment.play.actions.findIndex((each) => sameAction(each, choice.action))],
  }));
}

/** The mean of several answers: those for each holding of a kind, or those of each hand that was dealt. */
export function meanOf(answers: readonly (readonly ValuedChoice[])[]): ActionAnswer[] {
  const all = answers.flat();
  const byAction = Map.groupBy(all, ({ action }) => makeAction(action));
  return distinctActions(all.map(({ action }): Action => action))
    .map(makeAction)
    .map((action) => {
      const choices = byAction.get(action) ?? [];
      const values = choices.flatMap(({ value }) => value ?? []);
      return {
        action,
        probability: choices.reduce((sum, { probability }) => sum + probability, 0) / answers.length,
        value:
          values.length === 0 ? null : roundChips(values.reduce((sum, value) => sum + value) / values.length),
      };
    });
}
