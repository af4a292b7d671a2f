import type { JSX } from "preact";
import type { Advice } from "../../core/coach/advice.ts";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import { stepsOf } from "../../core/poker/steps.ts";
import { hasEnded } from "../../core/store/matches/document.ts";
import type { CoachView } from "../../handlers/operations/views.ts";
import { AdvicePanel } from "../coach/advice-panel.tsx";
import { spotAtStep, spotPath } from "../coach/spot.ts";
import { Layout, useScale } from "../components/layout.tsx";
import { When } from "../components/when.tsx";
import { matchPath, replayPath } from "../paths.ts";
import { HandLog } from "../table/hand-log.tsx";
import { sceneOf } from "../table/scene.ts";
import { SceneFelt } from "../table/scene-felt.tsx";
import { ChipsBySeat } from "../table/side-panels.tsx";
import { describeStep, storyOf } from "../table/story.ts";
import type { ShownHand, Viewer } from "../table/view.ts";
import { KeyLink, StepControls } from "./step-links.tsx";

interface ReplayProps {
  readonly viewer: Viewer;
  readonly shown: ShownHand;
  readonly step: number;
  readonly coach: CoachView | null;
  readonly advice: readonly Advice[];
  /** Whether the advice is still to come. */
  readonly reviewing: boolean;
  /** By position: the payoffs after all-in adjustment. */
  readonly adjusted?: readonly number[];
}

export function ReplayPage({
  viewer,
  shown,
  step,
  coach,
  advice,
  reviewing,
  adjusted,
}: ReplayProps): JSX.Element {
  const { match } = viewer;
  const story = storyOf(viewer, shown, useScale(shown.setup.game));
  const steps = stepsOf(shown.hand);
  const number = shown.index + 1;
  const pathOf = (hand: number, to: number): string => matchPath(match, `hands/${hand}?step=${to + 1}`);
  const { seats } = shown.setup;
  const inSeatOrder = [...seats.keys()].sort((a, b) => seats[a] - seats[b]);
  const last = step === steps.length - 1;
  return (
    <Layout title={`Hand ${number} · ${match.name}`} width="full">
      <h1 class="visually-hidden">
        Hand {number} of {match.name}
      </h1>
      <div class="table-page">
        <div class="play replay">
          <p class="scoreline">
            <span>
              Hand <b>{makeNumber(number)}</b>
            </span>
            <span>
              Step {step + 1} of {steps.length}
            </span>
            <a href={matchPath(match, "hands")}>All hands</a>
            {!hasEnded(match) && match.source.kind !== "imported" && (
              <a href={matchPath(match)}>Back to the table</a>
            )}
          </p>
          <SceneFelt viewer={viewer} shown={shown} story={story} scene={sceneOf(story, steps[step], true)} />
          <StepControls
            sentence={describeStep(story, steps[step])}
            step={step}
            steps={steps.length}
            pathOf={(to) => pathOf(number, to)}
          />
        </div>
        <div class="side">
          <nav class="hand-nav" aria-label="Hands">
            <KeyLink label="Previous hand" keyName="P" href={number > 1 && pathOf(number - 1, 0)} />
            <KeyLink
              label="Next hand"
              keyName="N"
              href={number < match.handsPlayed && pathOf(number + 1, 0)}
            />
          </nav>
          {coach && advice.length > 0 && (
            <AdvicePanel
              story={story}
              step={steps[step]}
              coach={coach}
              advice={advice}
              pathOfStep={(to) => replayPath(match, shown.index, to)}
            />
          )}
          {reviewing && <p class="notice">The coach has not reviewed this hand yet.</p>}
          {coach && (
            <a class="button" href={spotPath(spotAtStep(story, steps[step], coach.bot))} rel="nofollow">
              Try another line from here
            </a>
          )}
          <section class="panel">
            <h2>
              This hand{" "}
              {shown.at !== undefined && (
                <span class="muted">
                  <When at={new Date(shown.at)} clock />
                </span>
              )}
            </h2>
            <HandLog story={story} steps={steps.slice(0, step + 1)} timed />
          </section>
          {adjusted && last && (
            <section class="panel">
              <h2>Mean over all boards</h2>
              <ChipsBySeat
                names={inSeatOrder.map((position) => story.names[position])}
                chips={inSeatOrder.map((position) => adjusted[position])}
                scale={story.scale}
              />
            </section>
          )}
        </div>
      </div>
    </Layout>
  );
}
