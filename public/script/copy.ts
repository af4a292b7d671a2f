const CONFIRM_MS = 1500;

/** A button with `data-copy` copies the field of that id. */
export function setUpCopying(): void {
  document.addEventListener("click", async ({ target: button }) => {
    if (!(button instanceof HTMLElement) || button.dataset.copy === undefined) return;
    const field = document.getElementById(button.dataset.copy);
    if (!(field instanceof HTMLInputElement)) return;
    field.select();
    try {
      await navigator.clipboard.writeText(field.value);
    } catch {
      // There is no clipboard API over plain HTTP, as on a home network.
      if (!document.execCommand("copy")) return;
    }
    button.textContent = "Copied";
    setTimeout(() => button.replaceChildren("Copy"), CONFIRM_MS);
  });
}
