import type { LiveTable } from "./live-table.ts";

/** New buttons ignore presses for this long, and a Call that has replaced a Check for a whole double click. */
const SETTLE_MS = { usual: 200, callAfterCheck: 600 };

const actions = (): Element | null => document.querySelector("#controls .actions");

/** Sees that a press goes to the button that it was meant for, once, and that the player hears if it failed. */
export function setUpTurns(table: LiveTable): void {
  let shown = actions();
  let checkedAt = Number.NEGATIVE_INFINITY;
  let focusWasOnControls = false;

  document.addEventListener("table:shown", () => {
    const next = actions();
    if (next === shown) return;
    if (shown?.querySelector(".call:not(.costs)")) checkedAt = performance.now();
    shown = next;
    showError("");
    if (focusWasOnControls && document.activeElement === document.body)
      document.getElementById("controls")?.focus({ preventScroll: true });
    if (next === null) return;
    const sinceCheck = next.querySelector(".call.costs")
      ? performance.now() - checkedAt
      : Number.POSITIVE_INFINITY;
    lock(next, true);
    setTimeout(() => lock(next, false), Math.max(SETTLE_MS.usual, SETTLE_MS.callAfterCheck - sinceCheck));
  });
  document.addEventListener("focusin", ({ target }) => {
    focusWasOnControls = target instanceof Element && target.closest("#controls") !== null;
  });
  document.addEventListener(
    "click",
    (event) => {
      if (!(event.target instanceof Element && event.target.closest("[aria-disabled=true]"))) return;
      event.preventDefault();
      event.stopPropagation();
    },
    { capture: true },
  );

  document.addEventListener("htmx:config:request", ({ detail: { ctx } }) => {
    const pressed = ctx.sourceElement.closest(".actions");
    if (pressed === null) return;
    lock(pressed, true);
    showError("");
  });
  document.addEventListener("htmx:finally:request", ({ detail: { ctx } }) => {
    const form = ctx.sourceElement;
    const pressed = form.closest(".actions");
    const status = ctx.response?.raw.status;
    if (form.matches(".auto-deal") || (pressed && (status === 409 || form === pressed))) table.refresh();
    if (pressed === null || pressed !== actions() || status === 204 || status === 409) return;
    lock(pressed, false);
    showError(ctx.text ?? "That did not reach the table. Try again.");
  });
}

/** Not `disabled`, which would throw the keyboard's focus off the button. */
function lock(buttons: Element, locked: boolean): void {
  for (const button of buttons.querySelectorAll("button:not([form]), a"))
    button.setAttribute("aria-disabled", String(locked));
}

function showError(message: string): void {
  document.getElementById("bet-error")?.replaceChildren(message);
  document.getElementById("amount")?.setAttribute("aria-invalid", String(message !== ""));
}
