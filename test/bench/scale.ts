// The embedded store with 5 million hands in 100,000 matches. BENCH_STORE names a folder in which to keep that store
// for later runs, since building it takes minutes.
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inParallel, median, report, spread } from "./site/figures.ts";
import { LONG_MATCH_HANDS, largeStore } from "./site/large-store.ts";
import { timeInTurn } from "./site/page-player.ts";
import { onEmbedded } from "./site/sites.ts";

function pathsOf({ short, long }) {
  const lastPage = LONG_MATCH_HANDS / 25;
  const reviews = (id) => ["", "/result", "/hands", "/hands/40"].map((page) => `/matches/${id}${page}`);
  return [
    "/",
    "/me",
    "/api/matches",
    ...reviews(short),
    ...reviews(long),
    ...[`page=${lastPage}`, "sort=pot", `sort=pot&page=${lastPage}`].map(
      (query) => `/matches/${long}/hands?${query}`,
    ),
    ...["results", "log", "csv", "phhs"].map((what) => `/api/matches/${long}/${what}`),
  ];
}

/** Asks for each page and export as the player who has 5,000 matches. */
async function longestHolds({ url, probes }, store, when) {
  const headers = { Cookie: `acpc_poker_player=${store.token}`, Authorization: `Bearer ${store.token}` };
  const holds = [];
  await probes.start();
  for (const path of pathsOf(store)) {
    const response = await fetch(url + path, { headers });
    if (!response.ok) throw new Error(`${path} gave ${response.status}.`);
    await response.body.pipeTo(new WritableStream());
    holds.push({ path, ...(await probes.start()) });
  }
  const worst = holds.toSorted((a, b) => b.longestHoldMs - a.longestHoldMs).slice(0, 4);
  report(
    `Longest holds of the event loop, of ${holds.length} pages and exports, ${when}`,
    worst.map(({ path, longestHoldMs }) => `${longestHoldMs.toFixed(0)} ms for ${path}`).join(", "),
    "under 50 ms",
  );
  report(
    "Peak resident memory after those",
    `${(holds.at(-1).peakResident / 1e6).toFixed(0)} MB`,
    "under 250 MB",
  );
}

async function againstEmpty(large, empty) {
  for (const [name, site] of Object.entries({ empty, large })) {
    const ms = median(await inParallel(5, 1, site.restart));
    report(`From start to the first page, ${name}`, `${ms.toFixed(0)} ms`, "under 1 s");
  }
  const [onEmpty, onLarge] = await timeInTurn([empty.url, large.url], 1000);
  report("Latency, empty", spread(onEmpty));
  report("Latency, large", spread(onLarge));
  report("Ratio of the medians", (median(onLarge) / median(onEmpty)).toFixed(2), "within 1.5");
  report(
    "Peak resident memory in play",
    `${((await large.probes.start()).peakResident / 1e6).toFixed(0)} MB`,
    "under 250 MB",
  );
}

export async function run(): Promise<void> {
  const folder = process.env.BENCH_STORE ?? mkdtempSync(join(tmpdir(), "acpc-poker-bench-"));
  try {
    const store = await largeStore(folder);
    report("The large store", `${(statSync(join(folder, "store.sqlite")).size / 1e9).toFixed(1)} GB`);
    await onEmbedded((large) => onEmbedded((empty) => againstEmpty(large, empty)), { folder });
    await onEmbedded(
      async (site) => {
        for (const when of ["in a new process", "the second time"]) await longestHolds(site, store, when);
      },
      { folder, env: { PROBE_DELAY: "1" } },
    );
  } finally {
    if (process.env.BENCH_STORE === undefined) rmSync(folder, { recursive: true });
  }
}
