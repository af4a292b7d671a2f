import type { LiveTable } from "./live-table.ts";

/**
 * Looks after the forms at a table that are not a move in the hand, such as a rebuy or a message. A refusal is shown
 * in the form's own `.error`, or else under the felt.
 */
export function setUpTableForms(table: LiveTable): void {
  document.addEventListener("htmx:finally:request", ({ detail: { ctx } }) => {
    const form = ctx.sourceElement;
    if (!(form instanceof HTMLFormElement && form.matches("[data-table-form]"))) return;
    const isDone = ctx.response?.raw.ok === true;
    const note = form.querySelector(".error") ?? document.getElementById("bet-error");
    note?.replaceChildren(isDone ? "" : (ctx.text ?? "That did not reach the table. Try again."));
    if (!isDone) return;
    // The next message may have been begun already.
    const field = form.querySelector<HTMLInputElement>("input[type=text]");
    if (field?.value === ctx.request.body.get(field?.name ?? "")) form.reset();
    table.wake();
  });
}
