import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { Client } from "../support/api.ts";
import { runCli, startCli } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";
import { prlimitPath } from "../support/tools.ts";

async function start(data, env = {}) {
  const site = startCli(["--port", 0, "--data", data], { env });
  onTestFinished(() => site.kill());
  return { ...site, url: (await site.waitFor(/http:\S+/))[0] };
}

async function operate(data, ...args) {
  const { status, stdout, stderr } = await runCli([...args, "--json", "--data", data]);
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

/** A site with a match in its second hand, and another that waits for room and so has no sidecar. */
async function startWithMatches() {
  const data = scratchFolder();
  const site = await start(data, { SIDECAR_CAPACITY: "1" });
  // A table with a turn clock does not sleep to make room.
  const playing = await new Client(site.url).create({ turnSeconds: 600 });
  const turn = await playing.play(undefined, (view) => view.handsPlayed === 1);
  return { data, site, playing, turn, waiting: await new Client(site.url).create() };
}

test("status and backup work while start runs, and the backup restores", async () => {
  const { data, site, playing, turn, waiting } = await startWithMatches();
  const restored = scratchFolder();
  const file = join(restored, "store.sqlite");
  const backup = await operate(data, "backup", file);
  // A sidecar publishes its count of matches when it renews its lease.
  await expect
    .poll(() => operate(data, "status"))
    .toMatchObject({
      sidecars: [{ pid: site.child.pid, matches: 1 }],
      matches: [{ id: playing.id }, { id: waiting.id, sidecar: null }],
    });
  expect([backup, statSync(file).mode & 0o777]).toEqual([{ file, bytes: statSync(file).size }, 0o600]);
  playing.url = (await start(restored)).url;
  expect((await playing.turn()).you.state).toBe(turn.you.state);
  expect((await playing.play()).handsPlayed).toBe(3);
});

test("stop and prune work while start runs, and those who wait at the matches are told", async () => {
  const { data, site, playing, waiting } = await startWithMatches();
  for (const player of [waiting, playing]) {
    const [view] = await Promise.all([player.ended(), operate(data, "stop", player.id)]);
    expect(view.reason).toBe("The site's operator stopped the match.");
  }
  const watching = playing.get(`?after=${(await playing.view()).version}`);
  expect(await operate(data, "prune", "--older-than", 0)).toEqual({
    deleted: { matches: 2, hands: 1, imports: 0, uploads: 0 },
  });
  expect((await watching).status).toBe(404);
  expect(site.output.stderr).toBe("");
});

test("backup refuses a file that exists, a folder that does not, and MongoDB", async () => {
  const data = scratchFolder();
  const backUp = (file, env = {}) => runCli(["backup", file, "--data", data], { env });
  const [exists, nowhere, mongo] = await Promise.all([
    backUp(data),
    backUp(join(data, "missing", "copy")),
    backUp(join(data, "copy"), { MONGODB_URI: "mongodb://127.0.0.1:9" }),
  ]);
  expect(exists).toMatchObject({ status: 1, stderr: expect.stringContaining("exists already") });
  expect(nowhere).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("a folder in its path does not exist"),
  });
  expect(mongo).toMatchObject({ status: 2, stderr: expect.stringContaining("mongodump") });
});

test.skipIf(!prlimitPath)(
  "a full disk is logged once and fails the health check, and play resumes when there is room",
  async () => {
    const site = await start(scratchFolder());
    // To SQLite, a limit on the size of files is a full disk.
    const limitFiles = (bytes) =>
      execFileSync(prlimitPath, ["--pid", `${site.child.pid}`, `--fsize=${bytes}:`]);
    const health = async () => (await fetch(`${site.url}/healthz`)).status;
    const player = await new Client(site.url).create();
    const turn = await player.turn();
    limitFiles(1);
    // Nobody is playing, so it is the sidecar that finds out, when it renews its lease.
    await expect.poll(health).toBe(503);
    expect([(await player.act(turn, "c")).status, (await player.get()).status]).toEqual([503, 200]);
    limitFiles("unlimited");
    await expect.poll(health).toBe(200);
    expect((await player.play()).handsPlayed).toBe(3);
    const { stderr } = await site.kill();
    expect(
      stderr
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line)),
    ).toMatchObject([
      { level: "error", reason: expect.stringMatching(/store\.sqlite cannot be written: its disk is full/) },
      { msg: "The store can be written again" },
    ]);
  },
);
