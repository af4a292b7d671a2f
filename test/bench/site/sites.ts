import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startCli } from "../../support/cli.ts";
import { startCluster } from "../../support/cluster.ts";
import { hasServices } from "../../support/tools.ts";

const nodeArgs = ["--expose-gc", "--import", new URL("probe.mjs", import.meta.url).href];
export const NO_LIMITS = {
  MAX_OPEN_MATCHES: "1000000",
  MAX_MATCHES_PER_MINUTE: "1000000",
  MAX_SITE_MATCHES_PER_MINUTE: "1000000",
  SIDECAR_CAPACITY: "1000000",
  LOG_LEVEL: "warn",
};

function probeOf(process) {
  let count = 0;
  return async () => {
    process.child.kill("SIGUSR2");
    return JSON.parse((await process.waitFor(new RegExp(`probe ${++count} (.*)\n`)))[1]);
  };
}

/** Runs a measurement on `acpc-poker start`, with a new data folder unless given one. `cli` may be another build's. */
export async function onEmbedded(measure, { folder = undefined, cli = undefined, env = {} } = {}) {
  const data = folder ?? mkdtempSync(join(tmpdir(), "acpc-poker-bench-"));
  let process;
  const site = {
    name: "embedded",
    data,
    /** Gives the milliseconds from starting the process to the home page. */
    async restart() {
      await process?.kill("SIGTERM");
      const started = performance.now();
      process = startCli(["start", "--port", 0, "--data", data], {
        nodeArgs,
        cli,
        env: { ...NO_LIMITS, ...env },
      });
      site.url = (await process.waitFor(/http:\S+/))[0];
      site.probes = { start: probeOf(process) };
      await (await fetch(site.url)).text();
      return performance.now() - started;
    },
  };
  try {
    await site.restart();
    return await measure(site);
  } finally {
    const { stderr } = await process.kill();
    if (stderr) console.log(stderr.slice(0, 2000));
    if (folder === undefined) rmSync(data, { recursive: true });
  }
}

/** The same on `web` and `sidecar` processes, with beanstalkd and, by default, a standalone `mongod`. */
export async function onCluster(
  measure,
  { env = {}, cli = undefined, handlers = 1, sidecars = 1, startDatabase = undefined } = {},
) {
  if (!hasServices) return console.log("Skipped separate processes: beanstalkd or mongod is not on PATH.");
  const cluster = await startCluster({ ...NO_LIMITS, ...env }, startDatabase);
  try {
    // The tests' relay would add to the time of every query.
    const options = { nodeArgs, cli, env: { MONGODB_URI: cluster.mongo.directUri ?? cluster.mongo.uri } };
    const several = (length, add) => Promise.all(Array.from({ length }, () => add(options)));
    const [webs, [sidecar]] = await Promise.all([
      several(handlers, cluster.addWeb),
      several(sidecars, cluster.addSidecar),
    ]);
    return await measure({
      name: "separate processes",
      url: webs[0].url,
      urls: webs.map(({ url }) => url),
      probes: { web: probeOf(webs[0]), sidecar: probeOf(sidecar) },
      server: cluster.mongo.server,
    });
  } finally {
    await cluster.close();
    for (const { output } of cluster.started) if (output.stderr) console.log(output.stderr.slice(0, 2000));
  }
}
