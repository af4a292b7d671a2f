import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "libsql";
import { bot, byState, Client, HOST } from "../../support/api.ts";
import { onEmbedded } from "./sites.ts";

const MATCHES = 100_000;
const HANDS_PER_MATCH = 49;
export const LONG_MATCH_HANDS = 100_000;
/** One player has this share of the matches, and the rest have five each. */
const BUSY_PLAYER_SHARE = 1 / 20;

const upTo = (count) =>
  `(WITH RECURSIVE t(n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM t LIMIT ${count}) SELECT n FROM t)`;

/**
 * Fills a data folder with 5 million hands, unless that has been done: copies of one match that was really played, and
 * one long match. Gives the busy player's token, one of their short matches, and their long one.
 */
export async function largeStore(folder) {
  const notes = join(folder, "large-store.json");
  if (existsSync(notes)) return JSON.parse(readFileSync(notes, "utf8"));
  const { id, token } = await onEmbedded(playOneMatch, { folder });
  const long = "f".repeat(20);
  const sqlite = new Sqlite(join(folder, "store.sqlite"));
  sqlite.exec(`
    PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -500000; BEGIN;
    CREATE TEMP TABLE played AS SELECT doc ->> 'index' AS at, doc FROM hands;
    CREATE TEMP TABLE copies AS SELECT n, lower(hex(randomblob(10))) AS id, printf('%043d', n / 5) AS player
      FROM ${upTo(MATCHES - 2)};
    UPDATE copies SET player = (SELECT doc ->> 'host' FROM matches) WHERE n % ${1 / BUSY_PLAYER_SHARE} = 0;

    INSERT INTO matches (id, doc)
      SELECT copies.id, jsonb_set(replace(replace(json(doc), '${id}', copies.id), doc ->> 'host', player),
        '$.createdAt."$$date"', (doc ->> '$.createdAt."$$date"') - 60000 * (${MATCHES} - n))
      FROM copies, matches WHERE matches.id = '${id}';
    INSERT INTO results (id, doc)
      SELECT copies.id, jsonb_set(doc, '$._id', copies.id) FROM copies, results WHERE results.id = '${id}';
    INSERT INTO hands (id, doc)
      SELECT printf('%s:%010d', id, at), jsonb_set(doc, '$._id', printf('%s:%010d', id, at), '$.match', id)
      FROM copies CROSS JOIN played;

    INSERT INTO matches (id, doc)
      SELECT '${long}', jsonb_set(doc, '$._id', '${long}', '$.recent', jsonb('[]'),
        '$.hands', ${LONG_MATCH_HANDS}, '$.handsPlayed', ${LONG_MATCH_HANDS})
      FROM matches WHERE id = '${id}';
    INSERT INTO hands (id, doc)
      SELECT printf('${long}:%010d', n),
        jsonb_set(doc, '$._id', printf('${long}:%010d', n), '$.match', '${long}', '$.index', n)
      FROM ${upTo(LONG_MATCH_HANDS)} CROSS JOIN played ON at = n % ${HANDS_PER_MATCH};
    COMMIT`);
  sqlite.close();
  writeFileSync(notes, JSON.stringify({ token, short: id, long }));
  return { token, short: id, long };
}

async function playOneMatch({ url }) {
  const player = await new Client(url).create({
    hands: HANDS_PER_MATCH,
    seed: 1,
    seats: [HOST, bot("shark")],
  });
  await player.play(byState);
  while ((await player.get("/results")).body.pending);
  return player;
}
