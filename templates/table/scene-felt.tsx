// From one step of a hand under our own rules to the drawing of the table.
import type { JSX } from "preact";
import { isShowdown } from "../../core/poker/betting.ts";
import { boardSize, liveStack, UNLIMITED_STACK } from "../../core/poker/game.ts";
import { makeAmount } from "../../core/poker/notation/amount.ts";
import { positionName } from "../../core/poker/position-names.ts";
import { categoryOf, rankCards } from "../../core/poker/ranking.ts";
import { buttonOf, type Setup } from "../../core/poker/setup.ts";
import { gameOf } from "../../core/store/matches/document.ts";
import { lastToAct } from "../rules.ts";
import { percent, signed, trend, upperFirst } from "../wording.ts";
import { Countdown } from "./countdown.tsx";
import { Felt, type SeatDrawing } from "./felt.tsx";
import type { Scene } from "./scene.ts";
import type { Story } from "./story.ts";
import type { ShownHand, Viewer } from "./view.ts";

/** Someone who has a seat, and was not dealt into the hand. */
export interface Bystander {
  readonly seat: number;
  readonly name: string;
  readonly stack: number;
  /** Why they are not in it. */
  readonly label: string;
  readonly isViewer: boolean;
}

interface SceneProps {
  readonly viewer: Viewer;
  readonly shown: ShownHand;
  readonly story: Story;
  readonly scene: Scene;
  /** What is left on the turn clock, if one is running. */
  readonly msLeft?: number;
  /** Whether the seat to act is a bot that has yet to answer. */
  readonly thinking?: boolean;
  /** By position: a label for someone who is not there. */
  readonly absences?: readonly (string | null)[];
  readonly bystanders?: readonly Bystander[];
}

export function SceneFelt(props: SceneProps): JSX.Element {
  const { viewer, shown, story, scene } = props;
  const { game, scale } = story;
  return (
    <Felt
      seats={viewer.match.house ? everySeat(props) : dealtSeats(props)}
      pot={makeAmount(scene.pot, scale)}
      sidePots={scene.sidePots.map((chips) => makeAmount(chips, scale))}
      board={scene.board}
      boardSize={boardSize(game)}
      winningCards={scene.winningCards}
      handIndex={shown.index}
    />
  );
}

/** The viewer is at the bottom, or else whoever has the lowest seat. */
function dealtSeats(props: SceneProps): SeatDrawing[] {
  const { game, seats } = props.shown.setup;
  const bottom = props.story.own ?? seats.indexOf(Math.min(...seats));
  return seats.map((_, step) => {
    const position = (bottom + step) % game.players;
    return playerAt(props, position, position === lastToAct(game));
  });
}

/** Seats that are not in the hand are drawn too, so that nobody moves when people come and go. */
function everySeat(props: SceneProps): SeatDrawing[] {
  const { viewer, shown, story, bystanders = [] } = props;
  const { setup } = shown;
  const size = gameOf(viewer.match).players;
  const bottom =
    story.own === null ? bystanders.find(({ isViewer }) => isViewer)?.seat : setup.seats[story.own];
  return Array.from({ length: size }, (_, step): SeatDrawing => {
    const seat = ((bottom ?? 0) + step) % size;
    const hasButton = seat === buttonOf(setup);
    const position = setup.seats.indexOf(seat);
    if (position >= 0) return playerAt(props, position, hasButton, setup);
    const other = bystanders.find((each) => each.seat === seat);
    if (other === undefined) return { name: "Empty", marks: ["vacant"], hasButton };
    return {
      name: other.name,
      chips: makeAmount(other.stack, story.scale),
      marks: ["folded", "absent"],
      hasButton,
      tag: <span class="tag">{other.label}</span>,
    };
  });
}

/** Given a setup, it names the position too. */
function playerAt(props: SceneProps, position: number, hasButton: boolean, setup?: Setup): SeatDrawing {
  const { game, scale, names } = props.story;
  const { cards, folded, toAct, spent, bet, payoff, wins } = props.scene.players[position];
  const stack = game.stacks[position];
  const left = payoff === null ? liveStack(game, position) - spent : stack + payoff;
  return {
    name: names[position],
    chips: stack === UNLIMITED_STACK ? `Put in ${makeAmount(spent, scale)}` : makeAmount(left, scale),
    marks: [
      folded && "folded",
      toAct && "to-act",
      wins && "winner",
      Boolean(props.absences?.[position]) && "absent",
    ],
    hasButton,
    position: setup && positionName(setup, position),
    cards,
    backs: folded ? 0 : game.holeCards,
    tag: tagAt(props, position),
    bet: bet > 0 ? makeAmount(bet, scale) : undefined,
    payoff: payoff ? { text: signed(payoff, scale), trend: trend(payoff) } : undefined,
  };
}

/** The label on a seat: that it is to act, its equity, that it is away, has folded, has won or is all-in, or else its last action. */
function tagAt({ scene, msLeft, thinking, absences }: SceneProps, position: number): JSX.Element | null {
  const { cards, folded, mucked, allIn, toAct, lastMove, payoff, wins, equity } = scene.players[position];
  const absence = absences?.[position];
  if (toAct && thinking) return <span class="tag turn thinking">Thinking</span>;
  if (toAct) {
    return (
      <span class="tag turn">
        {absence ?? "To act"}
        <Countdown msLeft={msLeft} />
      </span>
    );
  }
  if (equity !== null)
    return (
      <span class="tag strong equity">
        {percent(equity)}
        <span class="visually-hidden"> to win</span>
      </span>
    );
  if (absence && !wins) return <span class="tag">{absence}</span>;
  if (folded) return <span class="tag">Folded</span>;
  if (payoff !== null) {
    if (mucked && !wins) return <span class="tag">Mucked</span>;
    const shows =
      isShowdown(scene.betting) && !mucked && cards.length > 0 && categoryOf(rankCards(cards, scene.board));
    return (
      <span class={wins ? "tag won" : "tag"}>
        {shows ? `${wins ? "★ " : ""}${upperFirst(shows)}` : "★ Wins"}
      </span>
    );
  }
  if (allIn) return <span class="tag strong">All-in</span>;
  return (
    lastMove && (
      <span class={lastMove.verb === "Bet" || lastMove.verb === "Raise" ? "tag strong" : "tag"}>
        {lastMove.verb}
      </span>
    )
  );
}
