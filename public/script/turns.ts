import type { LiveTable } from "./live-table.ts";

/**
 * New buttons ignore presses for this long, so that a double click cannot answer two turns. A call that costs chips
 * waits longer, counted from when the previous buttons went.
 */
const IGNORE_PRESSES_MS = { usual: 200, call: 600 };
/**
 * If an action has had no effect for this long, the table is refreshed, to show whether it is waiting for a sidecar.
 */
const UNANSWERED_MS = 3000;

const actions = (): Element | null => document.querySelector("#controls .actions");
const offersAdvance = (): boolean => document.getElementById("advance") !== null;

/** Guards the action buttons against stray and repeated presses, and shows an error if an action fails. */
export function setUpTurns(table: LiveTable): void {
  let shown = actions();
  let clearedAt = Number.NEGATIVE_INFINITY;
  let offeredAdvance = offersAdvance();
  let sent: Element | null = null;
  let focusWasOnControls = false;

  document.addEventListener("table:shown", () => {
    const next = actions();
    // A press that was meant for the old price must not call a new one.
    if (offeredAdvance) clearedAt = performance.now();
    offeredAdvance = offersAdvance();
    if (next === shown) return;
    if (shown) clearedAt = performance.now();
    shown = next;
    showError("");
    if (focusWasOnControls && document.activeElement === document.body)
      document.getElementById("controls")?.focus({ preventScroll: true });
    if (next === null) return;
    const call = next.querySelector(".call.costs");
    const callMs = Math.max(
      IGNORE_PRESSES_MS.usual,
      IGNORE_PRESSES_MS.call - (performance.now() - clearedAt),
    );
    for (const button of buttonsOf(next)) {
      lock([button], true);
      setTimeout(
        () => sent === next || lock([button], false),
        button === call ? callMs : IGNORE_PRESSES_MS.usual,
      );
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
    // It brought the next frame.
    if (status === 200) return;
    if (form.matches(".auto-deal") || (pressed && (status === 409 || form === pressed))) table.refresh();
    if (pressed === null || pressed !== actions() || status === 204 || status === 409) return;
    sent = null;
    lock(buttonsOf(pressed), false);
    showError(ctx.text ?? "That did not reach the table. Try again.", status === 422);
  });
}

function buttonsOf(group: Element): Iterable<Element> {
  return group.querySelectorAll("button:not([form]), a");
}

/** Uses `aria-disabled`, because `disabled` would take the keyboard's focus off the button. */
function lock(buttons: Iterable<Element>, locked: boolean): void {
  for (const button of buttons) button.setAttribute("aria-disabled", String(locked));
}

function showError(message: string, isAboutAmount = false): void {
  document.getElementById("bet-error")?.replaceChildren(message);
  document.getElementById("amount")?.setAttribute("aria-invalid", String(isAboutAmount));
}
