import type { JSX } from "preact";
import { legalActions } from "../../core/poker/betting.ts";
import { makeAmount } from "../../core/poker/notation/amount.ts";
import { makeMatchState } from "../../core/poker/notation/state.ts";
import { type Advance, plannedAction } from "../../core/store/matches/advance.ts";
import { personAt } from "../../core/store/matches/document.ts";
import { matchPath } from "../paths.ts";
import { attends } from "./absence.tsx";
import type { Moment } from "./moment.ts";

/** While others are to act: the buttons that choose an action for the viewer's next turn. A second press takes it back. */
export function AdvanceButtons({ view, frame, story, scene, step }: Moment): JSX.Element | null {
  const { game, own, scale } = story;
  const { betting } = scene;
  const person = personAt(view.match, view.seat);
  if (
    own === null ||
    person === null ||
    !attends(view) ||
    person.absence ||
    frame.hand.betting.actor === null
  )
    return null;
  const { folded, allIn, lastMove } = scene.players[own];
  if (folded || allIn || betting.actor === null || betting.actor === own || betting.round !== step.round)
    return null;

  const state = { ...frame.hand, position: own };
  const chosen = person.advance && plannedAction(game, person.advance, state) && person.advance.action;
  const { call } = legalActions(game, { ...betting, actor: own });
  const button = (action: Advance["action"], label: string): JSX.Element => (
    <button
      type="submit"
      class={action}
      name="action"
      value={chosen === action ? "" : action}
      aria-pressed={chosen === action}
    >
      {label}
    </button>
  );
  const path = matchPath(view.match, "advance");
  return (
    <form
      class="advance"
      id="advance"
      aria-label="Act in advance"
      method="post"
      action={path}
      hx-post={path}
      hx-swap="none"
    >
      <input type="hidden" name="state" value={makeMatchState(game, { ...state, betting })} />
      {button("check-fold", call > 0 ? "Fold" : "Check/fold")}
      {(call > 0 || lastMove === null) &&
        button("call", call > 0 ? `Call ${makeAmount(call, scale)}` : "Check")}
      <p class="hint">In advance, for your next turn</p>
    </form>
  );
}
