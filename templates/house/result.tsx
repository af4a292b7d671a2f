// What the result of a cash game or a tournament leads with.
import type { JSX } from "preact";
import { bigBlind } from "../../core/poker/game.ts";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import { hasEnded } from "../../core/store/matches/document.ts";
import type { LedgerRow } from "../../core/store/matches/house.ts";
import { Cards } from "../components/cards.tsx";
import { replayPath } from "../paths.ts";
import { nameOf, resultSentences, storyOf } from "../table/story.ts";
import type { ShownHand, Viewer } from "../table/view.ts";
import { Ledger } from "./ledger-panel.tsx";
import { placeText } from "./wording.ts";

/** `rows` have the best first. */
export function StandingsPanel({
  viewer,
  rows,
}: {
  viewer: Viewer;
  rows: readonly LedgerRow[];
}): JSX.Element {
  const isCash = viewer.match.house?.format === "cash";
  const told = new Set([rows[0], ...rows.filter(({ player }) => player === viewer.seat)]);
  return (
    <section class="panel">
      <h2 class="outcome">
        <b>{[...told].map((row) => (isCash ? cashSentence : placeSentence)(viewer, row)).join(" ")}</b>
      </h2>
      <Ledger viewer={viewer} rows={rows} withStacks />
      <p class="hint">{isCash && "The nets add up to zero. "}It is play money.</p>
    </section>
  );
}

function cashSentence(viewer: Viewer, { player, net }: LedgerRow): string {
  const [name, is] = [nameOf(viewer, player), player === viewer.seat ? "are" : "is"];
  if (net === 0) return `${name} ${is} all square.`;
  const verb = hasEnded(viewer.match) ? (net > 0 ? "won" : "lost") : `${is} ${net > 0 ? "up" : "down"}`;
  return `${name} ${verb} ${makeNumber(Math.abs(net))}.`;
}

function placeSentence(viewer: Viewer, { player, place, stack }: LedgerRow): string {
  const name = nameOf(viewer, player);
  if (place === null) return `${name} ${player === viewer.seat ? "have" : "has"} ${makeNumber(stack)} chips.`;
  return place === 1 ? `${name} won the tournament.` : `${name} finished ${placeText(place)}.`;
}

export function BiggestPots({ viewer, hands }: { viewer: Viewer; hands: readonly ShownHand[] }): JSX.Element {
  return (
    <section class="panel">
      <h2>Biggest pots</h2>
      <ol class="link-list">
        {hands.map((shown) => {
          const story = storyOf(viewer, shown, { units: "chips", bigBlind: bigBlind(shown.setup.game) });
          return (
            <li>
              <p class="card-groups">
                <a href={replayPath(viewer.match, shown.index)}>Hand {makeNumber(shown.index + 1)}</a>
                <Cards cards={story.hand.board} small />
              </p>
              <p>{resultSentences(story).join(" ")}</p>
            </li>
          );
        })}
      </ol>
    </section>
  );
}
