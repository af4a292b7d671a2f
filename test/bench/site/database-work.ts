import { readFileSync } from "node:fs";

/** What drivers and this file ask by themselves, which is no work of the site's. */
const UPKEEP = /^(hello|ismaster|ping|endSessions|serverStatus|buildInfo|sasl|<UNKNOWN>)/i;
const MS_PER_CLOCK_TICK = 10;

/**
 * What a `mongod` has done so far, by its own counts. An operation is one command that it was sent, and includes
 * each wait on a cursor.
 */
export async function databaseWork(server) {
  const { commands, document, queryExecutor } = (await server.admin({ serverStatus: 1 })).metrics;
  const operations = Object.entries(commands)
    .filter(([name]) => !UPKEEP.test(name))
    .reduce((sum, [, { total }]) => sum + total, 0);
  const [userTicks, systemTicks] = readFileSync(`/proc/${server.pid()}/stat`, "latin1")
    .split(" ")
    .slice(13, 15);
  return {
    operations,
    written: document.inserted + document.updated + document.deleted,
    examined: queryExecutor.scannedObjects,
    cpuMs: (Number(userTicks) + Number(systemTicks)) * MS_PER_CLOCK_TICK,
  };
}

/** Runs something, and gives its result with the work that the server did meanwhile. */
export async function workDuring(server, run) {
  const [before, started] = [await databaseWork(server), performance.now()];
  const result = await run();
  const [after, seconds] = [await databaseWork(server), (performance.now() - started) / 1000];
  const work = Object.fromEntries(Object.keys(after).map((name) => [name, after[name] - before[name]]));
  return { result, work, seconds };
}
