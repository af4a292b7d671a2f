/** Counts the turn clock down from what the server said was left, so the device's own clock does not matter. */
export function setUpCountdown(): void {
  let timer: number | undefined;
  function restart(): void {
    clearInterval(timer);
    const clock = document.querySelector<HTMLElement>("[data-ms-left]");
    if (clock === null) return;
    const deadline = performance.now() + Number(clock.dataset.msLeft);
    timer = setInterval(() => {
      clock.textContent = ` · ${Math.max(0, Math.ceil((deadline - performance.now()) / 1000))} s`;
    }, 250);
  }
  document.addEventListener("table:shown", restart);
  restart();
}
