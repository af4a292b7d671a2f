import type { JSX } from "preact";
import { OnceField } from "./fields.tsx";

/** The quick ways to a table. */
export function PlayNow(): JSX.Element {
  return (
    <form class="play-now" method="post" action="/play">
      <OnceField />
      <div class="form-actions">
        <button type="submit" class="primary large">
          Play now
        </button>
        <a class="button large" href="/friends">
          Play with friends
        </a>
      </div>
      <div class="form-actions">
        <span>Against five bots:</span>
        <button type="submit" name="format" value="cash">
          Cash game
        </button>
        <button type="submit" name="format" value="tournament">
          Tournament
        </button>
      </div>
    </form>
  );
}
