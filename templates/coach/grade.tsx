import type { JSX } from "preact";
import type { Grade } from "../../core/coach/grades.ts";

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
