import { existsSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "libsql";
import { explainSqliteError } from "../errors.ts";
import { quoteName, quoteText } from "../sql/expressions.ts";
import { createTableSql } from "../sql/schema.ts";
import type { Document } from "../values.ts";
import { readFormat1File } from "./format-1-file.ts";

export const FORMAT_1_COLLECTIONS = [
  "commands",
  "hands",
  "matches",
  "meta",
  "players",
  "rates",
  "results",
  "sidecars",
  "uploads",
];

// Format 1's files could each lose their last lines, so a match may be behind its hands and results. It will play
// those hands again, perhaps differently, and the stale copies would then contradict it.
const DROP_WHAT_IS_AHEAD_OF_ITS_MATCH = `
  DELETE FROM hands WHERE row IN (
    SELECT hands.row FROM matches CROSS JOIN hands
    ON hands.id >= printf('%s:%010d', matches.id, matches.doc ->> '$.handsPlayed') AND hands.id < matches.id || ';');
  DELETE FROM results WHERE doc ->> '$.analysis.tally.hands' > (
    SELECT matches.doc ->> '$.handsPlayed' FROM matches WHERE matches.id = results.id);`;

/**
 * Streams whatever files of format 1 a folder has into a new SQLite file. It prepares no statement, because libsql
 * would then keep the file open after `close`, and Windows could not rename it.
 */
export async function convertFormat1(folder: string, draft: string): Promise<void> {
  const sqlite = new Sqlite(draft);
  try {
    // A draft that is not finished is thrown away, so it needs no journal.
    sqlite.exec("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA secure_delete = ON; BEGIN");
    for (const name of FORMAT_1_COLLECTIONS) {
      sqlite.exec(createTableSql(name));
      const file = join(folder, `${name}.db`);
      if (!existsSync(file)) continue;
      for await (const batch of readFormat1File(file)) sqlite.exec(applyBatchSql(quoteName(name), batch));
    }
    sqlite.exec(`${DROP_WHAT_IS_AHEAD_OF_ITS_MATCH} COMMIT`);
  } catch (error) {
    throw explainSqliteError(error, draft);
  } finally {
    sqlite.close();
  }
}

function applyBatchSql(table: string, batch: readonly Document[]): string {
  const latest = [...new Map(batch.map((document) => [document._id, document])).values()];
  const kept = latest.filter((document) => !document.$$deleted);
  const deleted = latest.filter((document) => document.$$deleted).map(({ _id }) => _id);
  return `
    DELETE FROM ${table} WHERE id IN (SELECT value FROM json_each(${quoteText(JSON.stringify(deleted))}));
    REPLACE INTO ${table} (id, doc)
      SELECT value ->> '$._id', jsonb(value) FROM json_each(${quoteText(JSON.stringify(kept))})`;
}
