import { join } from "node:path";
import Sqlite from "libsql";
import { expect, onTestFinished, test, vi } from "vitest";
import { Connection } from "../../core/store/drivers/embedded/connection.ts";
import { prune } from "../../core/store/matches/delete.ts";
import { openMatches } from "../../core/store/matches/queries.ts";
import { Importer, starsHands } from "../support/imports.ts";
import { scratchFolder } from "../support/scratch.ts";
import { startSite } from "../support/site.ts";
import { makeStudy } from "../support/studies.ts";
import { Visitor } from "../support/visitor.ts";

test("no query of a site reads a whole collection or a whole index", async () => {
  const spies = ["value", "run"].map((method) => vi.spyOn(Connection.prototype, method));
  onTestFinished(() => void vi.restoreAllMocks());
  const folder = scratchFolder();
  const site = await startSite({ folder });
  const [player, other] = await Promise.all([site.create({ spectators: "listed" }), site.create()]);
  await Promise.all([player.play(), other.play()]);
  const pages = ["result", "hands", "hands?sort=pot", "hands/1", "log"].map(
    (page) => `/matches/${player.id}/${page}`,
  );
  for (const path of ["/", "/me", ...pages]) await new Visitor(site.url, player.token).open(path);
  await player.enter("/leaderboard", { name: "Ann" });
  await player.enter((await makeStudy(site.url)).linkPath, { agree: true });
  const importer = new Importer(site, player.token);
  await importer.import({ "a.txt": starsHands([1, 2]) });
  await importer.import({ "b.txt": starsHands([2, 3]) });
  await importer.open(`${(await importer.listed())[0]}/older`);
  await player.request("DELETE", "/me");
  await importer.settled();
  await openMatches(site.store);
  await prune(site.store, 0);

  const queries = new Set(spies.flatMap((spy) => spy.mock.calls.map(([sql]) => sql)));
  const sqlite = new Sqlite(join(folder, "store.sqlite"));
  const plansOf = (sql) =>
    sqlite
      .prepare(`EXPLAIN QUERY PLAN ${sql}`)
      .all()
      .map(({ detail }) => detail);
  const scanning = [...queries].filter((sql) =>
    plansOf(sql).some((step) => /^SCAN (d|i|stored)\b/.test(step)),
  );
  expect(queries.size).toBeGreaterThan(30);
  // That one takes whichever deletion comes first.
  expect(scanning).toEqual([expect.stringContaining('FROM "deletions" AS d WHERE true')]);
});
