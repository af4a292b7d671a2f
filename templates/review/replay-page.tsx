import type { JSX } from "hono/jsx/jsx-runtime";
import { applyAction, rewindBetting } from "../../core/poker/betting.ts";
import { parseAction } from "../../core/poker/notation/action.ts";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import { stepsOf } from "../../core/poker/steps.ts";
import { bySeat, type StoredAdvice } from "../../core/store/hands/document.ts";
import { gameOf, hasEnded } from "../../core/store/matches/document.ts";
import { Layout, useScale } from "../components/layout.tsx";
import { When } from "../components/when.tsx";
import { matchPath } from "../paths.ts";
import { roundName } from "../rules.ts";
import { Felt } from "../table/felt.tsx";
import { HandLog } from "../table/hand-log.tsx";
import { sceneOf } from "../table/scene.ts";
import { ChipsBySeat } from "../table/side-panels.tsx";
import { describeMove, describeMoveAt, describeStep, type Story, storyOf } from "../table/story.ts";
import type { ShownHand, Viewer } from "../table/view.ts";
import { percent } from "../wording.ts";

interface ReplayProps {
  readonly viewer: Viewer;
  readonly shown: ShownHand;
  readonly step: number;
  readonly advice: readonly StoredAdvice[];
  /** By seat: the payoffs after all-in adjustment. */
  readonly adjusted?: readonly number[];
}

export function ReplayPage({ viewer, shown, step, advice, adjusted }: ReplayProps): JSX.Element {
  const { match } = viewer;
  const game = gameOf(match);
  const story = storyOf(game, viewer, shown, useScale(game));
  const steps = stepsOf(shown.hand);
  const number = shown.index + 1;
  const link = (label: string, key: string, hand: number, to: number | null): JSX.Element =>
    to === null ? (
      <span class="button off">{label}</span>
    ) : (
      <a
        class="button"
        id={`go-${key}`}
        href={matchPath(match, `hands/${hand}?step=${to + 1}`)}
        data-key={key}
        aria-keyshortcuts={key}
      >
        {label}
      </a>
    );
  const [first, last] = [step === 0, step === steps.length - 1];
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
          <Felt story={story} scene={sceneOf(story, steps[step], true)} handIndex={shown.index} />
          <section class="controls plain" aria-label="Replay">
            <div class="status">
              <p class="headline">{describeStep(story, steps[step])}</p>
            </div>
            <nav class="actions steps" aria-label="Steps">
              {link("Start", "Home", number, first ? null : 0)}
              {link("Back", "ArrowLeft", number, first ? null : step - 1)}
              {link("Forward", "ArrowRight", number, last ? null : step + 1)}
              {link("End", "End", number, last ? null : steps.length - 1)}
            </nav>
          </section>
        </div>
        <div class="side">
          <nav class="hand-nav" aria-label="Hands">
            {link("Previous hand", "P", number - 1, number > 1 ? 0 : null)}
            {link("Next hand", "N", number + 1, number < match.handsPlayed ? 0 : null)}
          </nav>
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
          {advice.length > 0 && <AdvicePanel story={story} advice={advice} />}
          {adjusted && last && (
            <section class="panel">
              <h2>Mean over all boards</h2>
              <ChipsBySeat
                names={bySeat(story.names, shown.firstSeat)}
                chips={adjusted}
                scale={story.scale}
              />
            </section>
          )}
        </div>
      </div>
    </Layout>
  );
}

function AdvicePanel({ story, advice }: { story: Story; advice: readonly StoredAdvice[] }): JSX.Element {
  const { game, hand } = story;
  const labelOf = (move: number, action: string): string => {
    const betting = rewindBetting(game, hand.betting, move);
    applyAction(game, betting, parseAction(action));
    return describeMove(story, betting.moves[move], betting.moves.slice(0, move)).label;
  };
  return (
    <section class="panel advice">
      <h2>How the equilibrium would have played</h2>
      {advice.map(({ move, choices }) => (
        <div>
          <p>
            {roundName(game, hand.betting.moves[move].round)}: you chose{" "}
            <b>{describeMoveAt(story, move).label}</b>
          </p>

          <ul>
            {choices.map(({ action, probability }) => (
              <li>
                <span>{labelOf(move, action)}</span>
                <meter value={probability} aria-hidden="true" />
                <b>{percent(probability)}</b>
              </li>
            ))}
          </ul>
        </div>
      ))}
    </section>
  );
}
