// Loaded into a measured process. SIGUSR2 makes it collect its garbage and print what it holds.

import { createHook } from "node:async_hooks";
import { readdirSync } from "node:fs";

let count = 0;
const timers = new Set();
// Node lists only the timers that keep it alive. Counting the rest slows it down, so that has to be asked for.
if (process.env.PROBE_TIMERS) {
  createHook({
    init: (id, type) => type === "Timeout" && timers.add(id),
    destroy: (id) => timers.delete(id),
  }).enable();
}

process.on("SIGUSR2", () => {
  const cpuMs = () => (process.cpuUsage().user + process.cpuUsage().system) / 1000;
  const cpuBefore = cpuMs();
  globalThis.gc();
  globalThis.gc();
  const held = {
    heap: process.memoryUsage().heapUsed,
    files: readdirSync("/dev/fd").length,
    timers: timers.size,
  };
  console.log(`probe ${++count} ${JSON.stringify({ ...held, cpuBefore, cpuAfter: cpuMs() })}`);
});
