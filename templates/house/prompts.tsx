// The buttons that a cash game or a tournament offers between a player's turns.
import type { JSX } from "preact";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import { positionOf } from "../../core/poker/setup.ts";
import type { Match } from "../../core/store/matches/document.ts";
import { mayShow, whyWaiting } from "../../core/store/matches/house.ts";
import type { Moment } from "../table/moment.ts";
import type { HouseView, ShownHand, Viewer } from "../table/view.ts";
import { ownRow } from "./standing.ts";
import { TableForm } from "./table-form.tsx";

/** Under the felt: what would get the viewer playing again, or else the chance to show the cards that they just held. */
export function HousePrompt({ moment, house }: { moment: Moment; house: HouseView }): JSX.Element | null {
  const { view, frame, step } = moment;
  const { match } = view;
  const own = ownRow(moment);
  const isOver = step.event === "result";
  const prompt = (page: string, label: string, name?: string, value?: string): JSX.Element => (
    <TableForm match={match} page={page} id={`prompt-${page}`} class="prompt">
      <button type="submit" class={page === "show" ? undefined : "primary"} name={name} value={value}>
        {label}
      </button>
    </TableForm>
  );
  if (house.maySit) return prompt("sit", own ? "Sit down again" : "Sit down");
  if (own?.status === "broke" && !own.rebuying)
    return prompt("rebuy", `Rebuy for ${makeNumber(match.house?.stakes.stack ?? 0)}`);
  if (isOver && house.standsInForHost && whyWaiting(match) === "paused")
    return prompt("pause", "Resume the game", "paused", "false");
  return isOver && offersShow(view, frame)
    ? prompt("show", "Show your cards", "hand", String(frame.index))
    : null;
}

export function offersShow({ match, seat }: Viewer, { index, hand, setup }: ShownHand): boolean {
  const position = positionOf(setup, seat);
  return position !== null && mayShow(match, index, hand, position);
}

export function ShowCards({ match, index }: { match: Match; index: number }): JSX.Element {
  return (
    <TableForm match={match} page="show" class="small-buttons">
      <button type="submit" name="hand" value={String(index)}>
        Show your cards
      </button>
    </TableForm>
  );
}
