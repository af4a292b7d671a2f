// Loaded into a measured process. SIGUSR2 makes it collect its garbage and print what it holds.

import { createHook } from "node:async_hooks";
import { readdirSync, readFileSync } from "node:fs";
import { monitorEventLoopDelay } from "node:perf_hooks";

let count = 0;
const timers = new Set();
// Node lists only the timers that keep it alive. Counting the rest slows it down, so that has to be asked for.
if (process.env.PROBE_TIMERS) {
  createHook({
    init: (id, type) => type === "Timeout" && timers.add(id),
    destroy: (id) => timers.delete(id),
  }).enable();
}

// Its timer keeps an idle process busy, so this has to be asked for too.
const delay = monitorEventLoopDelay({ resolution: 1 });
if (process.env.PROBE_DELAY) delay.enable();

process.on("SIGUSR2", () => {
  const cpuMs = () => (process.cpuUsage().user + process.cpuUsage().system) / 1000;
  const mainMs = () => Number.parseInt(readFileSync("/proc/thread-self/schedstat", "latin1"), 10) / 1e6;
  const [cpuBefore, mainBefore] = [cpuMs(), mainMs()];
  globalThis.gc();
  globalThis.gc();
  const held = {
    heap: process.memoryUsage().heapUsed,
    files: readdirSync("/dev/fd").length,
    timers: timers.size,
    peakResident: process.resourceUsage().maxRSS * 1024,
    longestHoldMs: delay.max / 1e6,
  };
  delay.reset();
  const times = { cpuBefore, cpuAfter: cpuMs(), mainBefore, mainAfter: mainMs() };
  console.log(`probe ${++count} ${JSON.stringify({ ...held, ...times })}`);
});
