import type { ComponentChildren, JSX } from "preact";
import type { Match } from "../../core/store/matches/document.ts";
import { matchPath } from "../paths.ts";

interface TableFormProps {
  readonly match: Match;
  /** The end of the path that it posts to. */
  readonly page: string;
  readonly id?: string;
  readonly class?: string;
  /** Whether live updates leave it alone, so that what is being typed stays. */
  readonly kept?: boolean;
  readonly children?: ComponentChildren;
}

/** A form at the table that is not a move in the hand. The table's next frame shows what it did. */
export function TableForm({ match, page, kept, children, ...attributes }: TableFormProps): JSX.Element {
  const path = matchPath(match, page);
  return (
    <form
      {...attributes}
      method="post"
      action={path}
      hx-post={path}
      hx-swap="none"
      hx-morph-skip={kept}
      data-table-form
    >
      {children}
    </form>
  );
}
