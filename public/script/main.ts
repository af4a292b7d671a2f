// What htmx does not cover. Every page works without it.
import "htmx.org";
import { setUpCopying } from "./copy.ts";
import { setUpCountdown } from "./countdown.ts";
import { setUpKeys } from "./keys.ts";
import { setUpLiveTable } from "./live-table.ts";
import { setUpSizer } from "./sizer.ts";
import { setUpTurns } from "./turns.ts";

setUpKeys();
setUpCopying();
// htmx would put an error's text in place of whatever it was to update.
document.addEventListener("htmx:after:request", (event) => {
  if (!event.detail.ctx.response?.raw.ok) event.preventDefault();
});

const poller = document.getElementById("poll");
if (poller) {
  setUpTurns(setUpLiveTable(poller));
  setUpSizer();
  setUpCountdown();
}
