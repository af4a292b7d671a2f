import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "libsql";
import { expect, onTestFinished, test } from "vitest";
import { openEmbedded } from "../../core/store/drivers/embedded/database.ts";
import { expireAllSidecars } from "../../core/store/sidecars.ts";
import { openStore } from "../../core/store/store.ts";
import { Client } from "../support/api.ts";
import { startCli } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";
import { startSite } from "../support/site.ts";

const HEADER_BYTES = 32;
const FRAME_BYTES = 24 + 4096;

/** Plays a match, and gives a folder in which all of it is still in the write-ahead log. */
async function playIntoLog() {
  const folder = scratchFolder();
  await (await openStore(await openEmbedded(folder))).close();
  // A reader that stays open keeps checkpoints from moving anything into the database.
  const reader = new Sqlite(join(folder, "store.sqlite"));
  onTestFinished(() => void reader.close());
  reader.exec("BEGIN; SELECT count(*) FROM meta");
  const site = startCli(["--port", 0, "--data", folder]);
  onTestFinished(() => site.kill());
  const player = await new Client((await site.waitFor(/http:\S+/))[0]).create({
    game: "kuhn.limit.2p",
    seed: 1,
  });
  await player.play();
  const log = await player.log();
  await site.kill();
  return { folder, player, log };
}

/** A length just short of each transaction's end, and the whole. Any other prefix holds the same as one of these. */
function cutsOf(wal) {
  const cuts = [];
  for (let at = HEADER_BYTES; at + FRAME_BYTES <= wal.length; at += FRAME_BYTES) {
    const endsTransaction = wal.readUInt32BE(at + 4) !== 0;
    if (endsTransaction) cuts.push(at + FRAME_BYTES - 1 - ((cuts.length * 997) % FRAME_BYTES));
  }
  return [...cuts, wal.length];
}

test("every prefix of the write-ahead log opens to a site whose match plays on to the same log", async () => {
  const { folder, player, log } = await playIntoLog();
  const wal = readFileSync(join(folder, "store.sqlite-wal"));
  const handsFound = new Set();
  for (const length of cutsOf(wal)) {
    const copy = scratchFolder();
    for (const name of ["meta.db", "store.sqlite"]) copyFileSync(join(folder, name), join(copy, name));
    writeFileSync(join(copy, "store.sqlite-wal"), wal.subarray(0, length));
    const site = await startSite({ folder: copy, sidecar: false });
    const match = await site.store.matches.findOne({});
    handsFound.add(match?.handsPlayed);
    expect(await site.store.hands.countDocuments({ index: { $gte: match?.handsPlayed ?? 0 } })).toBe(0);
    if (match === null) continue;
    await expireAllSidecars(site.store);
    const sidecar = await site.addSidecar();
    const resumed = site.client({ id: player.id, token: player.token, patient: true });
    await resumed.play();
    expect(await resumed.log()).toBe(log);
    await sidecar.stop();
  }
  expect([...handsFound]).toEqual([undefined, 0, 1, 2, 3]);
});
