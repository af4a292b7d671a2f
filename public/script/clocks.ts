/** Counts the turn clock down from what the server said was left, so the device's own clock does not matter. */
export function setUpCountdown(): void {
  let timer: number | undefined;
  function restart(): void {
    clearInterval(timer);
    const clocks = [...document.querySelectorAll<HTMLElement>("[data-ms-left]")];
    if (clocks.length === 0) return;
    const deadline = performance.now() + Number(clocks[0].dataset.msLeft);
    timer = setInterval(() => {
      const seconds = Math.max(0, Math.ceil((deadline - performance.now()) / 1000));
      for (const clock of clocks) clock.textContent = ` · ${seconds} s`;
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
