import type { JSX } from "hono/jsx/jsx-runtime";
import { isShowdown, potOf } from "../../core/poker/betting.ts";
import { makeAmount } from "../../core/poker/notation/amount.ts";
import { finalPot } from "../../core/poker/payoffs.ts";
import type { Step } from "../../core/poker/steps.ts";
import { Cards } from "../components/cards.tsx";
import { roundName } from "../rules.ts";
import { describeStep, newBoardCards, resultSentences, type Story } from "./story.ts";

/** What has happened in a hand, up to the last of these steps. */
export function HandLog({ story, steps }: { story: Story; steps: readonly Step[] }): JSX.Element {
  return (
    <div class="hand-log" id="hand-log" tabindex={0}>
      <ol>
        {steps.map((step) => {
          if (step.event === "show") return null;
          if (step.event === "result") return <ResultLines story={story} />;
          if (step.event === "move") {
            const name = story.names[story.hand.betting.moves[step.moves - 1].position];
            return (
              <li>
                <b>{name}</b>
                {describeStep(story, step).slice(name.length)}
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
          isShowdown(betting) &&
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
