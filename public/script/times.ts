/** The server writes times in UTC. This rewrites them for the device's own time zone. */
export function showLocalTimes(): void {
  for (const time of document.querySelectorAll("time")) {
    const timeStyle = time.dataset.clock === undefined ? undefined : "short";
    time.textContent = new Date(time.dateTime).toLocaleString("en-GB", { dateStyle: "medium", timeStyle });
  }
}
