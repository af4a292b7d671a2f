import type { JSX } from "preact";
import type { Advice } from "../../core/coach/advice.ts";
import { isUsual } from "../../core/coach/grades.ts";
import { stepBefore } from "../../core/coach/losses.ts";
import { actionOf, rewindBetting } from "../../core/poker/betting.ts";
import { makeAction } from "../../core/poker/notation/action.ts";
import type { Step } from "../../core/poker/steps.ts";
import type { CoachView } from "../../handlers/operations/views.ts";
import { roughAmount, roughly } from "../results/headline.tsx";
import { roundName } from "../rules.ts";
import { describeMoveAt, type Story } from "../table/story.ts";
import { percent } from "../wording.ts";
import { basisOf, GradeMark } from "./grade.tsx";
import { OpinionView } from "./opinion.tsx";

interface AdviceProps {
  readonly story: Story;
  readonly step: Step;
  readonly coach: CoachView;
  readonly advice: readonly Advice[];
  readonly pathOfStep: (step: number) => string;
}

/** The advice on the decision that a replay has come to, or has just shown. At any other step, a list of the hand's decisions. */
export function AdvicePanel({ story, step, coach, advice, pathOfStep }: AdviceProps): JSX.Element {
  const { game, hand, names } = story;
  const { moves } = hand.betting;
  const current =
    advice.find(({ move }) => move === step.moves && moves[move].round === step.round) ??
    advice.find(({ move }) => step.event === "move" && move === step.moves - 1);
  if (current === undefined) {
    return (
      <section class="panel" id="coach">
        <h2>Coach</h2>
        <ul class="decisions">
          {advice
            .toSorted((a, b) => a.move - b.move)
            .map(({ move, grade }) => (
              <li>
                <a href={pathOfStep(stepBefore(hand, move))}>
                  {roundName(game, moves[move].round)}:{" "}
                  {story.own === null && `${names[moves[move].position]}, `}
                  {describeMoveAt(story, move).label}
                </a>{" "}
                <GradeMark grade={grade} />
              </li>
            ))}
        </ul>
      </section>
    );
  }
  const { move, grade } = current;
  return (
    <section class="panel" id="coach">
      <h2>
        Coach <GradeMark grade={grade} />
      </h2>
      <p>
        {names[moves[move].position]} chose <b>{describeMoveAt(story, move).label}</b>
        {commentOn(story, coach, current)}
      </p>
      <OpinionView
        story={story}
        betting={rewindBetting(game, hand.betting, move)}
        opinion={current}
        taken={actionOf(game, moves[move])}
      />
      <p class="hint">A value is what the whole hand would win on average. {basisOf(coach)}</p>
    </section>
  );
}

/** What follows "You chose ACTION". */
function commentOn({ game, hand, scale }: Story, { bot }: CoachView, advice: Advice): string {
  const { move, choices, grade, cost = 0, botProbability } = advice;
  if (grade === undefined) return `. ${whyNoGrade(advice)}`;
  if (botProbability !== undefined)
    return `, as ${bot} itself does ${percent(botProbability)} of the time. The table is from a short search, which plays this turn differently.`;
  const taken = makeAction(actionOf(game, hand.betting.moves[move]));
  const probability = choices.find(({ action }) => action === taken)?.probability ?? 0;
  if (isUsual(probability)) return `, as the strategy does ${percent(probability)} of the time.`;
  return roughly(cost, scale) === 0
    ? ", which cost nothing."
    : `, which cost about ${roughAmount(cost, scale)} against the strategy's usual play.`;
}

function whyNoGrade({ choices, strayed, exploits }: Advice): string {
  if (exploits && !strayed)
    return "The strategy hardly ever does that. Its high value comes from the strategy's own leaks, which another opponent may not have.";
  if (strayed) return "The hand is too far from the strategy's own lines to judge.";
  return choices[0].value === undefined
    ? "No values are stored for this hand."
    : "The values are too uncertain here to judge.";
}
