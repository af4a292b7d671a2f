import type { LiveTable } from "./live-table.ts";

/** New buttons ignore presses for this long. A Call does so for a slow double click after other buttons have gone. */
const SETTLE_MS = { usual: 200, call: 600 };
/** An action that has had no answer for this long may be waiting for a sidecar, which the server can tell. */
const UNANSWERED_MS = 3000;

const actions = (): Element | null => document.querySelector("#controls .actions");

/** Sees that a press goes to the button that it was meant for, once, and that the player hears if it failed. */
export function setUpTurns(table: LiveTable): void {
  let shown = actions();
  let clearedAt = Number.NEGATIVE_INFINITY;
  let sent: Element | null = null;
  let focusWasOnControls = false;

  document.addEventListener("table:shown", () => {
    const next = actions();
    if (next === shown) return;
    if (shown) clearedAt = performance.now();
    shown = next;
    showError("");
    if (focusWasOnControls && document.activeElement === document.body)
      document.getElementById("controls")?.focus({ preventScroll: true });
    if (next === null) return;
    const call = next.querySelector(".call.costs");
    const callMs = Math.max(SETTLE_MS.usual, SETTLE_MS.call - (performance.now() - clearedAt));
    for (const button of buttonsOf(next)) {
      lock([button], true);
      setTimeout(() => sent === next || lock([button], false), button === call ? callMs : SETTLE_MS.usual);
    }
  });
  for (const event of ["input", "click"]) {
    document.addEventListener(
      event,
      ({ target }) => target instanceof Element && target.closest(".sizer, .presets") && showError(""),
    );
  }
  addEventListener("online", () => showError(""));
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
    sent = pressed;
    lock(buttonsOf(pressed), true);
    setTimeout(() => sent === actions() && table.refresh(), UNANSWERED_MS);
    showError("");
  });
  document.addEventListener("htmx:finally:request", ({ detail: { ctx } }) => {
    const form = ctx.sourceElement;
    const pressed = form.closest(".actions");
    const status = ctx.response?.raw.status;
    if (form.matches(".auto-deal") || (pressed && (status === 409 || form === pressed))) table.refresh();
    if (pressed === null || pressed !== actions() || status === 204 || status === 409) return;
    sent = null;
    lock(buttonsOf(pressed), false);
    showError(ctx.text ?? "That did not reach the table. Try again.");
  });
}

function buttonsOf(group: Element): Iterable<Element> {
  return group.querySelectorAll("button:not([form]), a");
}

/** Not `disabled`, which would throw the keyboard's focus off the button. */
function lock(buttons: Iterable<Element>, locked: boolean): void {
  for (const button of buttons) button.setAttribute("aria-disabled", String(locked));
}

function showError(message: string): void {
  document.getElementById("bet-error")?.replaceChildren(message);
  document.getElementById("amount")?.setAttribute("aria-invalid", String(message !== ""));
}
