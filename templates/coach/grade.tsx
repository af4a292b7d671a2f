import type { JSX } from "preact";
import type { Grade } from "../../core/coach/grades.ts";
import type { CoachView } from "../../handlers/operations/views.ts";

/** The marks are those of chess, so that grades differ by more than colour. */
const GRADE_WORDS: Readonly<Record<Grade, readonly [mark: string, label: string]>> = {
  fine: ["✓", "Fine"],
  inaccuracy: ["?!", "Inaccuracy"],
  mistake: ["?", "Mistake"],
  blunder: ["??", "Blunder"],
};

export function GradeMark({ grade }: { grade: Grade | undefined }): JSX.Element {
  if (grade === undefined) return <b class="grade">No grade</b>;
  const [mark, label] = GRADE_WORDS[grade];
  return (
    <b class={`grade ${grade}`} data-mark={mark}>
      {label}
    </b>
  );
}

export function basisOf({ bot, plays }: CoachView): string {
  return plays
    ? `Values are against the hands that ${bot} would play this way, and never its actual cards.`
    : `Values are against the hands that ${bot} would hold in the opponent's place. The real opponent may play otherwise.`;
}
