/** These use keys of their own. */
const FIELDS = "input[type=text]:not([readonly]), input[type=radio], textarea, select";
/** In the amount's field, the keys of these buttons still work, unless they could be part of a number or of "bb". */
const ACTION_BUTTONS = ".actions :is(.fold, .call, .raise)";
const AMOUNT_KEYS = /^[\d.,'b]$/i;

/** Presses whichever button or link has the key in its `data-key`. */
export function setUpKeys(): void {
  document.addEventListener("keydown", (event) => {
    const { key, target } = event;
    const typing = target instanceof HTMLElement && target.matches(FIELDS);
    if (typing && target.id !== "amount") return;
    if (typing && key === "Escape") return document.getElementById("controls")?.focus();
    if (typing && AMOUNT_KEYS.test(key)) return;
    // Shift is how some keyboards reach "?" or a digit, so it counts as a modifier only with letters and named keys.
    const shifted = event.shiftKey && /\p{L}/u.test(key);
    if (event.repeat || event.ctrlKey || event.altKey || event.metaKey || shifted) return;
    const helpIsOpen = document.querySelector("#key-help:popover-open") !== null;
    const usable = helpIsOpen ? "[data-key][popovertarget]" : typing ? ACTION_BUTTONS : "[data-key]";
    const bound = [...document.querySelectorAll<HTMLElement>(usable)].find(({ dataset }) =>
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
