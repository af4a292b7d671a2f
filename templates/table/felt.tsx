import type { JSX } from "preact";
import { isShowdown } from "../../core/poker/betting.ts";
import { boardSize, liveStack, UNLIMITED_STACK } from "../../core/poker/game.ts";
import { makeAmount } from "../../core/poker/notation/amount.ts";
import { categoryOf, rankCards } from "../../core/poker/ranking.ts";
import { CardBacks, Cards } from "../components/cards.tsx";
import { buttonOf } from "../rules.ts";
import { percent, signed, trend } from "../wording.ts";
import type { Scene } from "./scene.ts";
import type { Story } from "./story.ts";

/**
 * The style sheet has ten places, 0 to 9, clockwise from the bottom. Each string lists the places used by one size of
 * table, from two players to ten.
 */
const PLACES = ["05", "046", "0357", "02468", "023578", "0234678", "02345678", "012346789", "0123456789"];

interface FeltProps {
  readonly story: Story;
  readonly scene: Scene;
  /** Goes into the ids of the cards, so that each hand gets new elements and the dealing animation runs again. */
  readonly handIndex: number;
  /** What is left on the turn clock, if one is running. */
  readonly msLeft?: number;
  /** Whether the seat to act is a bot that has yet to answer. */
  readonly thinking?: boolean;
  /** By position: a label for someone who is not there. */
  readonly absences?: readonly (string | null)[];
}

/** The drawing of the table, for play and for replays. */
export function Felt(props: FeltProps): JSX.Element {
  const { story, scene, handIndex } = props;
  const { game, scale, bottom } = story;
  return (
    <section class="stage" id="stage" aria-label="Table">
      <div class={game.players > 3 ? "felt crowded" : "felt"}>
        <p class="pot">
          Pot <b>{makeAmount(scene.pot, scale)}</b>
        </p>
        <div class="board" id={`board-${handIndex}`}>
          <span class="visually-hidden">Board:</span>
          <Cards cards={scene.board} winning={scene.winningCards} />
          {Array.from({ length: boardSize(game) - scene.board.length }, () => (
            <span class="card slot" />
          ))}
        </div>
        <p class="side-pots">
          {scene.sidePots.map((chips, index) => (
            <span>
              {index === 0 ? "Main" : "Side"} {abbreviate(makeAmount(chips, scale))}
            </span>
          ))}
        </p>
        <ol class="seats">
          {[...PLACES[game.players - 2]].map((place, index) => (
            <SeatAtTable {...props} place={place} position={(bottom + index) % game.players} />
          ))}
        </ol>
      </div>
    </section>
  );
}

function SeatAtTable(props: FeltProps & { place: string; position: number }): JSX.Element {
  const { story, scene, place, position, handIndex } = props;
  const { game, scale, names } = story;
  const { cards, folded, toAct, spent, bet, payoff, wins } = scene.players[position];
  const stack = game.stacks[position];
  const marks = [
    folded && "folded",
    toAct && "to-act",
    wins && "winner",
    props.absences?.[position] && "absent",
  ].filter(Boolean);
  return (
    <li id={`seat-${place}`} class={["seat", `place-${place}`, ...marks].join(" ")}>
      <div class="plate">
        <b class="name">{names[position]}</b>
        <span class="chips">
          {stack === UNLIMITED_STACK
            ? `Put in ${abbreviate(makeAmount(spent, scale))}`
            : abbreviate(
                makeAmount(payoff === null ? liveStack(game, position) - spent : stack + payoff, scale),
              )}
        </span>
        {position === buttonOf(game) && (
          <span class="dealer-button" role="img" aria-label="has the button">
            D
          </span>
        )}
      </div>
      <div class="hole" id={`hole-${place}-${handIndex}${cards.length > 0 ? "-up" : ""}`}>
        {cards.length > 0 && <Cards cards={cards} winning={scene.winningCards} />}
        {cards.length === 0 && !folded && <CardBacks count={game.holeCards} />}
      </div>
      <SeatTag {...props} />
      {payoff !== null && payoff !== 0 && (
        <span class={`bet payoff ${trend(payoff)}`}>{abbreviate(signed(payoff, scale))}</span>
      )}
      {bet > 0 && (
        <span class="bet">
          <span class="visually-hidden">In front: </span>
          {abbreviate(makeAmount(bet, scale))}
        </span>
      )}
    </li>
  );
}

/** The label on a seat: that it is to act, its equity, that it is away, has folded, has won or is all-in, or else its last action. */
function SeatTag({
  scene,
  position,
  msLeft,
  thinking,
  absences,
}: FeltProps & { position: number }): JSX.Element | null {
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
        {shows ? `${wins ? "★ " : ""}${shows[0].toUpperCase()}${shows.slice(1)}` : "★ Wins"}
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

export function Countdown({ msLeft }: { msLeft: number | undefined }): JSX.Element | null {
  return msLeft === undefined ? null : <span data-ms-left={msLeft}> · {Math.ceil(msLeft / 1000)} s</span>;
}

/** Shortens an amount that would not fit a seat: `1,995,000,000` becomes `1.99B`. */
function abbreviate(amount: string): string {
  const [, sign, leading, decimals, groups, unit] =
    /^(\D?)(\d+),(\d\d)\d((?:,\d{3})+)[.\d]*(.*)$/.exec(amount) ?? [];
  return groups === undefined
    ? amount
    : `${sign}${leading}.${decimals}${groups.length > 4 ? "B" : "M"}${unit}`;
}
