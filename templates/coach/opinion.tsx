import type { JSX } from "preact";
import type { Opinion } from "../../core/coach/advice.ts";
import { isShunned } from "../../core/coach/grades.ts";
import { type Action, type Betting, bettingAfter, legalActions } from "../../core/poker/betting.ts";
import { makeAction, parseAction } from "../../core/poker/notation/action.ts";
import { roughly } from "../results/headline.tsx";
import { betChoices } from "../table/bet-choices.ts";
import { describeMove, type Story } from "../table/story.ts";
import { percent, signedColumn } from "../wording.ts";
import { HandGrids } from "./hand-grid.tsx";

interface OpinionProps {
  readonly story: Story;
  /** The turn that it is about. */
  readonly betting: Betting;
  readonly opinion: Opinion;
  /** The action that was taken. */
  readonly taken?: Action;
  /** Where an action leads, if it is to be a link. */
  readonly pathAfter?: (betting: Betting) => string;
}

export function actionLabel(story: Story, betting: Betting, action: Action): string {
  const after = bettingAfter(story.game, betting, action);
  const { label, allIn, verb } = describeMove(
    { ...story, hand: { ...story.hand, betting: after } },
    after.moves[betting.moves.length],
    betting.moves,
  );
  return allIn && verb !== "Call" ? "All-in" : label;
}

/** A strategy's frequencies and values at one turn, and its grids. */
export function OpinionView({
  story,
  betting,
  opinion: { choices, grids, strayed },
  taken,
  pathAfter,
}: OpinionProps): JSX.Element {
  const { game, hand, scale } = story;
  const { fold, call, raise } = legalActions(game, betting);
  const values = choices.flatMap(({ value }) => (value === undefined ? [] : roughly(value, scale)));
  const print = signedColumn(values, scale);
  const nearby = choices
    .flatMap((choice) => choice.nearby ?? [])
    .map((text) => actionLabel(story, betting, parseAction(text)));
  const bestOf = (shunned: boolean): number =>
    Math.max(...values.filter((_, index) => isShunned(choices[index].probability) === shunned));
  const names = {
    fold: fold ? "Fold" : undefined,
    call: call > 0 ? "Call" : "Check",
    raise: raise ? (betChoices(game, betting, "any").opens ? "Bet" : "Raise") : undefined,
  };
  return (
    <>
      <table class="choices">
        <thead>
          <tr>
            <th scope="col">Action</th>
            <th scope="col" colspan={2}>
              Played
            </th>
            {values.length > 0 && <th scope="col">Value</th>}
          </tr>
        </thead>
        <tbody>
          {choices.map(({ action: text, probability }, index) => {
            const action = parseAction(text);
            const label = actionLabel(story, betting, action);
            const isTaken = taken !== undefined && makeAction(taken) === text;
            return (
              <tr class={isTaken ? "taken" : undefined}>
                <th scope="row">
                  {pathAfter ? (
                    <a href={pathAfter(bettingAfter(game, betting, action))} rel="nofollow">
                      {label}
                    </a>
                  ) : (
                    label
                  )}
                  {isTaken && <span class="visually-hidden">, the one taken</span>}
                </th>
                <td>
                  <meter value={probability} aria-hidden="true" />
                </td>
                <td>{percent(probability)}</td>
                {values.length > 0 && <td>{print(values[index])}</td>}
              </tr>
            );
          })}
        </tbody>
      </table>
      {taken && nearby.length > 0 && (
        <p class="hint">
          Nearby sizes count as one, so {actionLabel(story, betting, taken)} includes the strategy's{" "}
          {nearby.join(" and ")}.
        </p>
      )}
      {bestOf(true) > bestOf(false) && (
        <p class="hint">
          The highest value here is that of an action which the strategy shuns. It comes from a leak in the
          strategy or from the error of the estimate, so nothing is measured against it.
        </p>
      )}
      {strayed && (
        <p class="hint">
          The opponent has done something that the strategy hardly ever does, so their range is a guess.
        </p>
      )}
      {grids && <HandGrids game={game} grids={grids} hole={hand.hole[betting.actor ?? 0]} names={names} />}
    </>
  );
}
