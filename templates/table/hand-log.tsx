import type { JSX } from "preact";
import { potOf } from "../../core/poker/betting.ts";
import { makeAmount } from "../../core/poker/notation/amount.ts";
import { finalPot } from "../../core/poker/payoffs.ts";
import type { Step } from "../../core/poker/steps.ts";
import { Cards } from "../components/cards.tsx";
import { roundName } from "../rules.ts";
import {
  decisionAt,
  describeStep,
  forcedBetSentences,
  newBoardCards,
  resultSentences,
  type Story,
  showsCards,
} from "./story.ts";

/** What has happened in a hand, up to the last of these steps. If it is `timed`, decisions have their durations. */
export function HandLog({
  story,
  steps,
  timed = false,
}: {
  story: Story;
  steps: readonly Step[];
  timed?: boolean;
}): JSX.Element {
  return (
    <div class="hand-log" id="hand-log" tabindex={0}>
      <ol>
        {forcedBetSentences(story).map((sentence) => (
          <li class="muted">{sentence}</li>
        ))}
        {steps.map((step) => {
          if (step.event === "show") return null;
          if (step.event === "result") return <ResultLines story={story} />;
          if (step.event === "move") {
            const name = story.names[story.hand.betting.moves[step.moves - 1].position];
            const decision = timed && decisionAt(story, step);
            return (
              <li>
                <b>{name}</b>
                {describeStep(story, step).slice(name.length)}
                {decision && !decision.by && <span class="muted"> {(decision.ms / 1000).toFixed(1)} s</span>}
              </li>
            );
          }
          return (
            <li class="round">
              {roundName(story.game, step.round)} <Cards cards={newBoardCards(story, step.round)} small />
            </li>
          );
        })}
      </ol>
    </div>
  );
}

function ResultLines({ story }: { story: Story }): JSX.Element {
  const { hand, names, scale } = story;
  const { betting } = hand;
  const uncalled = potOf(betting) - finalPot(betting);
  return (
    <>
      {uncalled > 0 && <li>The uncalled {makeAmount(uncalled, scale)} goes back.</li>}
      {names.map(
        (name, position) =>
          showsCards(hand, position) &&
          !betting.folded[position] && (
            <li class="shown">
              <b>{name}</b> <Cards cards={hand.hole[position]} small />
            </li>
          ),
      )}
      <li class="result">{resultSentences(story).join(" ")}</li>
    </>
  );
}
