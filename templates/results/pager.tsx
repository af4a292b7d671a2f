import type { JSX } from "preact";
import { makeNumber } from "../../core/poker/notation/amount.ts";

interface PagerProps {
  /** Counted from 1. */
  readonly page: number;
  readonly pages: number;
  readonly href: (page: number) => string;
}

export function Pager({ page, pages, href }: PagerProps): JSX.Element | null {
  if (pages < 2) return null;
  return (
    <nav class="pager" aria-label="Pages">
      {page > 1 && <a href={href(1)}>First</a>}
      {page > 1 && <a href={href(page - 1)}>Previous</a>}
      <span>
        Page {makeNumber(page)} of {makeNumber(pages)}
      </span>
      {page < pages && <a href={href(page + 1)}>Next</a>}
      {page < pages && <a href={href(pages)}>Last</a>}
    </nav>
  );
}
