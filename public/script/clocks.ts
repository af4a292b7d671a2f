import { makeMinutes } from "../../core/poker/notation/amount.ts";

/** Counts the clocks down from what the server said was left, so the device's own clock does not matter. */
export function setUpCountdown(): void {
  let timer: number | undefined;
  function restart(): void {
    clearInterval(timer);
    const clocks = [...document.querySelectorAll<HTMLElement>("[data-ms-left], [data-level-ms]")];
    if (clocks.length === 0) return;
    const shownAt = performance.now();
    timer = setInterval(() => {
      for (const clock of clocks) {
        const { msLeft, levelMs } = clock.dataset;
        const seconds = Math.max(
          0,
          Math.ceil((Number(msLeft ?? levelMs) + shownAt - performance.now()) / 1000),
        );
        clock.textContent = msLeft === undefined ? makeMinutes(seconds) : ` · ${seconds} s`;
      }
    }, 250);
  }
  document.addEventListener("table:shown", restart);
  restart();
}

/** The server writes times in UTC. This rewrites them for the device's own time zone. */
export function showLocalTimes(): void {
  for (const time of document.querySelectorAll("time")) {
    const timeStyle = time.dataset.clock === undefined ? undefined : "short";
    time.textContent = new Date(time.dateTime).toLocaleString("en-GB", { dateStyle: "medium", timeStyle });
  }
}
