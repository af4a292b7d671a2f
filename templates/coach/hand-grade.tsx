import type { JSX } from "preact";
import type { Advice } from "../../core/coach/advice.ts";
import { GRADES } from "../../core/coach/grades.ts";
import { stepBefore } from "../../core/coach/losses.ts";
import type { Hand } from "../../core/poker/hand.ts";
import { gameOf, type Match } from "../../core/store/matches/document.ts";
import { useScale } from "../components/layout.tsx";
import { matchPath, replayPath } from "../paths.ts";
import { roughAmount } from "../results/headline.tsx";
import { GradeMark } from "./grade.tsx";

interface HandGradeProps {
  readonly match: Match;
  readonly index: number;
  readonly hand: Hand;
  /** Null until the hand has been reviewed. */
  readonly advice: readonly Advice[] | null;
}

/** Under the table, once a hand is over: its worst decision. */
export function HandGrade({ match, index, hand, advice }: HandGradeProps): JSX.Element {
  const scale = useScale(gameOf(match));
  const watch = {
    "hx-get": matchPath(match, `hands/${index + 1}/grade`),
    "hx-trigger": "every 400ms",
    "hx-swap": "outerHTML",
  };
  // A decision with no grade is worse than a fine one, since the hand cannot then be called fine.
  const badness = ({ grade }: Advice): number => (grade === undefined ? 0.5 : GRADES.indexOf(grade));
  const worst = advice?.toSorted((a, b) => badness(b) - badness(a) || (b.cost ?? 0) - (a.cost ?? 0)).at(0);
  return (
    <p class="detail" id={`grade-${index}`} {...(advice === null && watch)}>
      {advice === null && <a href={replayPath(match, index)}>The coach is looking at this hand…</a>}
      {worst && (
        <>
          <GradeMark grade={worst.grade} />{" "}
          {badness(worst) >= 1 && `It cost ${roughAmount(worst.cost ?? 0, scale)}. `}
          <a href={replayPath(match, index, stepBefore(hand, worst.move))}>See why</a>
        </>
      )}
    </p>
  );
}
