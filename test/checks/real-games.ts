// usage: real-games.ts PUBLISHED REFERENCE
// PUBLISHED holds games/ and a SOURCES.tsv that marks with REFUSE the definitions that are wrong. Each of the others
// is uploaded to the site and played. REFERENCE holds the definitions that the shipped games must equal.
import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseGame } from "../../core/poker/notation/definition.ts";
import { SHIPPED_GAMES } from "../../core/poker/shipped-games.ts";
import { Client } from "../support/api.ts";
import { startCli } from "../support/cli.ts";
import { Visitor } from "../support/visitor.ts";

const [published, reference] = process.argv.slice(2);
for (const { name, game } of SHIPPED_GAMES) {
  assert.deepEqual(game, parseGame(readFileSync(join(reference, `${name}.game`), "utf8")).game, name);
}

const sources = readFileSync(join(published, "SOURCES.tsv"), "utf8").split("\n");
const files = readdirSync(join(published, "games"));
assert(files.length > 0, "There are no games to check.");
const data = mkdtempSync(join(tmpdir(), "acpc-poker-check-"));
const site = startCli(["start", "--port", 0, "--data", data]);
try {
  const [url] = await site.waitFor(/http:\S+/);
  for (const file of files) {
    const visitor = new Visitor(url);
    const gameFile = new Blob([readFileSync(join(published, "games", file))]);
    const page = await visitor.submit("/matches", { game: "custom", gameFile, hands: "12" });
    if (sources.some((line) => line.includes(file) && line.includes("REFUSE"))) {
      assert.match(`${page.status} ${page.text}`, /^400 .*Line \d+: /, file);
    } else {
      const end = await new Client(url, { token: visitor.token, id: page.path.split("/")[2] }).play();
      assert.deepEqual([end.status, end.handsPlayed], ["finished", 12], file);
    }
  }
  console.log(`games: ${files.length} published definitions play or are refused, as they should be`);
} finally {
  await site.kill();
  rmSync(data, { recursive: true });
}
