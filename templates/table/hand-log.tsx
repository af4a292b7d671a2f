import type { JSX } from "hono/jsx/jsx-runtime";
import type { Step } from "../../core/poker/steps.ts";
import { Cards } from "../cards.tsx";
import { roundName } from "../rules.ts";
import { newBoardCards, type Story, tell } from "./story.ts";

/** What has happened in a hand, up to the last of these steps. */
export function HandLog({ story, steps }: { story: Story; steps: readonly Step[] }): JSX.Element {
  return (
    <div class="hand-log" id="hand-log" tabindex={0}>
      <ol>
        {steps.map((step) => {
          if (step.event === "show") return null;
          if (step.event === "result") return <li class="result">{tell(story, step)}</li>;
          if (step.event === "move") {
            const name = story.names[story.hand.betting.moves[step.moves - 1].position];
            return (
              <li>
                <b>{name}</b>
                {tell(story, step).slice(name.length)}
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
