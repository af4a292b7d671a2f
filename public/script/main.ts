// The page's script adds what htmx does not provide. Every page also works without JavaScript.
import "htmx.org";
import { askToNotifyWhenChosen, setUpAlert } from "./alert.ts";
import { setUpCountdown, showLocalTimes } from "./clocks.ts";
import { setUpCopying } from "./copy.ts";
import { setUpKeys } from "./keys.ts";
import { setUpLiveTable } from "./live-table.ts";
import { setUpSizer } from "./sizer.ts";
import { setUpTableForms } from "./table-forms.ts";
import { setUpTurns } from "./turns.ts";

setUpKeys();
setUpCopying();
showLocalTimes();
askToNotifyWhenChosen();
// By default htmx would swap an error's text into the page, in place of the element that it was updating.
document.addEventListener("htmx:after:request", (event) => {
  if (!event.detail.ctx.response?.raw.ok) event.preventDefault();
});

const poller = document.getElementById("poll");
if (poller) {
  const table = setUpLiveTable(poller);
  setUpTurns(table);
  setUpTableForms(table);
  setUpSizer();
  setUpCountdown();
  const { alert, closed } = poller.dataset;
  if (alert !== "none") setUpAlert(alert === "notification");
  if (closed) addEventListener("pagehide", () => navigator.sendBeacon(closed));
}
