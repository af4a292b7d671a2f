import type { JSX } from "preact";
import { OnceField } from "./fields.tsx";

/** The two quick ways to a table. */
export function PlayNow(): JSX.Element {
  return (
    <form class="form-actions" method="post" action="/play">
      <OnceField />
      <button type="submit" class="primary large">
        Play now
      </button>
      <a class="button large" href="/friends">
        Play with friends
      </a>
    </form>
  );
}
