import type { ComponentChildren, JSX } from "preact";
import { legalActions } from "../../core/poker/betting.ts";
import { liveStack } from "../../core/poker/game.ts";
import { makeAmount } from "../../core/poker/notation/amount.ts";
import type { Match } from "../../core/store/matches/document.ts";
import { useKey } from "../components/keys.tsx";
import { usePreferences } from "../components/layout.tsx";
import { matchPath } from "../paths.ts";
import { type BetChoices, betChoices, presetsOf } from "./bet-choices.ts";
import type { Story } from "./story.ts";
import type { EnteredBet } from "./view.ts";

interface ActionsProps {
  readonly match: Match;
  readonly story: Story;
  /** The state that every button answers. */
  readonly turn: string;
  readonly entered: EnteredBet;
}

/** The buttons for the legal actions. Live updates do not redraw them until the state that they answer changes. */
export function Actions(props: ActionsProps): JSX.Element {
  const { game, hand, scale, own } = props.story;
  const { fold, call, raise } = legalActions(game, hand.betting);
  const allIn = own !== null && hand.betting.spent[own] + call === liveStack(game, own);
  return (
    <div class="actions" id={`turn-${hand.number}-${hand.betting.moves.length}`} hx-morph-skip>
      {fold && (
        <ActionForm {...props} action="f">
          <button type="submit" class="fold" {...useKey("fold")}>
            Fold
          </button>
        </ActionForm>
      )}
      <ActionForm {...props} action="c">
        <button
          type="submit"
          class={["call", call > 0 && "costs", allIn && "all-in"].filter(Boolean).join(" ")}
          {...useKey("call")}
        >
          {call > 0 ? "Call " : "Check"}
          {call > 0 && <b>{makeAmount(call, scale)}</b>}
        </button>
      </ActionForm>
      {raise && <Raise {...props} choices={betChoices(game, hand.betting, props.match.betSizes)} />}
    </div>
  );
}

function ActionForm({
  match,
  turn,
  action,
  children,
}: ActionsProps & { action: string; children?: ComponentChildren }): JSX.Element {
  const path = matchPath(match, "actions");
  return (
    <form method="post" action={path} hx-post={path} hx-swap="none">
      <input type="hidden" name="state" value={turn} />
      <input type="hidden" name="action" value={action} />
      {children}
    </form>
  );
}

function Raise(props: ActionsProps & { choices: BetChoices }): JSX.Element {
  const { match, story, choices } = props;
  const sized = story.game.betting === "nolimit";
  const fixed = choices.min === choices.max;
  return (
    <>
      <ActionForm {...props} action="r">
        {sized && <Sizing {...props} />}
        <button type="submit" class={sized && fixed ? "raise all-in" : "raise"} {...useKey("raise")}>
          {choices.opens ? "Bet" : "Raise"}
          <span class={fixed ? undefined : "needs-script"}>
            {choices.opens ? " " : " to "}
            <b id="raise-amount">{makeAmount(choices.min, story.scale)}</b>
          </span>
        </button>
      </ActionForm>
      {sized && <form id="presets" method="get" action={matchPath(match)} />}
    </>
  );
}

function Sizing({ story, entered, choices }: ActionsProps & { choices: BetChoices }): JSX.Element {
  const { game, hand, scale } = story;
  const { min, max, opens, minOrMaxOnly } = choices;
  const { keys, potFractions } = usePreferences();
  const label = opens ? "Amount to bet" : "Amount to raise to";
  return (
    <>
      <div class="presets">
        {presetsOf(game, hand.betting, choices, potFractions).map(({ key, label, amount, otherKeys }) => (
          <button
            type="submit"
            form="presets"
            name="amount"
            value={makeAmount(amount, scale)}
            class={key}
            {...useKey(key)}
            data-other-keys={otherKeys?.map((name) => keys[name]).join(" ") || undefined}
          >
            {label}
          </button>
        ))}
      </div>
      <div
        class="sizer"
        data-min={min}
        data-max={max}
        data-units={scale.units}
        data-big-blind={scale.bigBlind}
      >
        <input type="hidden" name="units" value={scale.units} />
        {min < max && !minOrMaxOnly && (
          <input
            id="slider"
            class="needs-script"
            type="range"
            min="0"
            max="100"
            value="0"
            aria-label={`${label}, slider`}
          />
        )}
        <input
          id="amount"
          type="text"
          name="amount"
          inputmode="decimal"
          autocomplete="off"
          aria-label={label}
          aria-describedby="bet-error"
          aria-invalid={entered.error ? "true" : undefined}
          readonly={minOrMaxOnly || min === max}
          autofocus={entered.amount !== undefined}
          value={entered.amount?.slice(0, 30) ?? makeAmount(min, scale)}
        />
      </div>
    </>
  );
}
