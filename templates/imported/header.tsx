import type { JSX } from "preact";

/** The top of the pages of a player's imported hands. */
export function OwnHandsHeader({ current }: { current: "results" | "list" }): JSX.Element {
  return (
    <div class="review-header">
      <div>
        <p class="eyebrow">Only you can see these</p>
        <h1>Your imported hands</h1>
      </div>
      <a class="button primary" href="/imports">
        Import hands
      </a>
      <nav class="tabs" aria-label="Imported hands">
        <a href="/hands" aria-current={current === "results" ? "page" : undefined}>
          Results
        </a>
        <a href="/hands/list" aria-current={current === "list" ? "page" : undefined}>
          Hands
        </a>
      </nav>
    </div>
  );
}
