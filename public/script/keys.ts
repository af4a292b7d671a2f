const TEXT_FIELDS = "input[type=text]:not([readonly]), textarea, select";

/** Presses whichever button or link has the key in its `data-key`. */
export function setUpKeys(): void {
  document.addEventListener("keydown", (event) => {
    const { key, target } = event;
    if (target instanceof HTMLElement && target.matches(TEXT_FIELDS)) {
      if (key === "Escape" && target.id === "amount") document.getElementById("controls")?.focus();
      return;
    }
    // Shift is how some keyboards reach "?" or a digit, so it counts as a modifier only with letters and named keys.
    const shifted = event.shiftKey && /\p{L}/u.test(key);
    if (event.repeat || event.ctrlKey || event.altKey || event.metaKey || shifted) return;
    const helpIsOpen = document.querySelector("#key-help:popover-open") !== null;
    const bound = [
      ...document.querySelectorAll<HTMLElement>(helpIsOpen ? "[data-key][popovertarget]" : "[data-key]"),
    ].find(({ dataset }) =>
      `${dataset.key} ${dataset.otherKeys ?? ""}`.toUpperCase().trim().split(" ").includes(key.toUpperCase()),
    );
    if (bound) {
      event.preventDefault();
      bound.click();
    } else if (/^\d$/.test(key) && !helpIsOpen) {
      // Selecting the amount lets the digit that is being typed replace it.
      const amount = document.querySelector<HTMLInputElement>("#amount:not([readonly])");
      amount?.focus();
      amount?.select();
    }
  });
}
