import { shareConnections } from "./tabs.ts";

const BRIEF_POLL_MS = 1000;
const LONGEST_RETRY_MS = 4000;
/**
 * When only this player can move, the page waits this long before it polls. A button pressed in that time gets the
 * next frame in its own answer.
 */
const REST_MS = 5000;

export interface LiveTable {
  /** Asks for the next frame now, even if the match has not changed. */
  refresh(): void;
  /** Ends a rest, because something other than a move is about to change the table. */
  wake(): void;
}

/**
 * Keeps asking for the table's next frame. Each frame's data attributes say what to ask for next, and after how long.
 */
export function setUpLiveTable(poller: HTMLElement): LiveTable {
  const frame = (): DOMStringMap => document.getElementById("table")?.dataset ?? {};
  const banner = document.getElementById("offline");
  let timer: number | undefined;
  let current: HtmxRequest | undefined;
  let failures = 0;
  let mustRefresh = false;
  let resting = false;

  function pollIn(ms: number): void {
    clearTimeout(timer);
    resting = false;
    if (mustRefresh || frame().after !== undefined)
      timer = setTimeout(() => poller.dispatchEvent(new Event("poll")), ms);
  }

  function refresh(): void {
    mustRefresh = true;
    pollIn(0);
  }

  const mayLongPoll = shareConnections(
    () => current !== undefined && pollIn(0),
    () => current === undefined && pollIn(0),
  );

  document.addEventListener("htmx:config:request", ({ detail: { ctx } }) => {
    const isPress = resting && ctx.sourceElement.closest(".actions") !== null;
    if (ctx.sourceElement !== poller && !isPress) return;
    clearTimeout(timer);
    resting = false;
    current = ctx;
    const { after, hand, step } = frame();
    const query = {
      after: mustRefresh ? "0" : after,
      hand,
      step,
      brief: !mayLongPoll() && "1",
      hidden: document.hidden && "1",
    };
    const given = Object.entries(query).flatMap(([name, value]) => (value ? [[name, value]] : []));
    ctx.request.action += `${ctx.request.action.includes("?") ? "&" : "?"}${new URLSearchParams(given)}`;
    Object.assign(ctx, { target: document.getElementById("table"), swap: "outerMorph" });
  });

  document.addEventListener("htmx:finally:request", ({ detail: { ctx } }) => {
    if (ctx !== current) return;
    current = undefined;
    const status = ctx.text === undefined ? 0 : (ctx.response?.raw.status ?? 0);
    if (ctx.sourceElement !== poller && status !== 200) return pollIn(0);
    // The seat has moved to another device, or the match is gone. Reloading shows the server's explanation.
    if (status === 403 || status === 404) return location.reload();
    const answered = status === 200 || status === 204;
    failures = answered ? 0 : failures + 1;
    mustRefresh = !answered;
    // One failure may be only a restart or a proxy's time-out, so the offline banner waits for a second one.
    banner?.toggleAttribute("hidden", failures < 2);
    if (!answered) return pollIn(Math.min(100 * 3 ** (failures - 1), LONGEST_RETRY_MS));
    if (status === 200) show(frame());
    const hold = status === 200 && !(document.hidden && frame().after !== "0") ? Number(frame().hold) : 0;
    const rests = status === 200 && frame().rests !== undefined && !document.hidden;
    pollIn(rests ? REST_MS : status === 204 && !mayLongPoll() ? BRIEF_POLL_MS : hold);
    resting = rests;
  });

  function wake(): void {
    if (resting) pollIn(0);
  }

  // The player may be about to act in another page.
  for (const event of ["blur", "visibilitychange"]) addEventListener(event, wake);
  addEventListener("online", refresh);
  addEventListener("offline", refresh);
  addEventListener("pageshow", (event) => (event.persisted ? refresh() : pollIn(0)));
  return { refresh, wake };
}

function show({ title, say }: DOMStringMap): void {
  if (title) document.title = title;
  const announcer = document.getElementById("announcer");
  if (announcer && say && say !== announcer.lastChild?.textContent) {
    announcer.append(Object.assign(document.createElement("p"), { textContent: say }));
    if (announcer.childElementCount > 20) announcer.firstElementChild?.remove();
  }
  document.dispatchEvent(new Event("table:shown"));
}
