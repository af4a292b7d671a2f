import { cpSync, readFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { onTestFinished, test } from "vitest";
import { Client, NO_LIMIT } from "../support/api.ts";
import { startCluster } from "../support/cluster.ts";
import { scratchFolder } from "../support/scratch.ts";
import { hasServices } from "../support/tools.ts";
import { expectAsReleased, fieldsOf, jsonOf } from "./pinned.ts";

test("the commands that need no site print the JSON fields of each release", async () => {
  const cwd = scratchFolder();
  const [match, roundRobin, bots, solve] = await Promise.all([
    jsonOf(`match --game ${NO_LIMIT} --hands 40 --seed 1 --log m.log call random`, { cwd }),
    jsonOf("match --game kuhn.limit.2p --hands 200 --seed 1 --duplicate call raise random"),
    jsonOf("bots", { env: { BOT_FILES: "docs/examples/bots.toml" } }),
    jsonOf("solve --game kuhn.limit.2p --strategy kuhn.json", { cwd }),
  ]);
  expectAsReleased("command-answers", {
    match: fieldsOf(match),
    "match, as a round robin": fieldsOf(roundRobin),
    score: fieldsOf(await jsonOf("score m.log", { cwd })),
    bots: fieldsOf(bots),
    "bots, by name": Object.fromEntries(bots.bots.map(({ name, kind }) => [name, kind])),
    solve: fieldsOf(solve),
    "solve's strategy file": fieldsOf(JSON.parse(readFileSync(join(cwd, "kuhn.json"), "utf8"))),
  });
});

test.skipIf(!hasServices)("the operator's commands print the JSON fields of each release", async () => {
  const cluster = await startCluster();
  onTestFinished(() => cluster.close());
  const [web, sidecar] = await Promise.all([cluster.addWeb(), cluster.addSidecar()]);
  const player = await new Client(web.url).create();
  await player.turn();
  const socket = connect({ host: "127.0.0.1", port: cluster.beanstalkd.port }).resume();
  socket.write("use acpc-poker.start\r\nput 0 0 9 4\r\njunk\r\n");
  await sidecar.waitFor(/Buried a job/, "stderr");
  socket.destroy();
  const fields = async (...args) => fieldsOf(await cluster.operate(...args));
  const [status, count, buried] = await Promise.all([
    fields("status"),
    fields("jobs"),
    fields("jobs", "buried"),
  ]);
  const data = scratchFolder();
  cpSync("test/fixtures/format-1/data", data, { recursive: true });
  const [stop, kick, migrate] = await Promise.all([
    fields("stop", player.id),
    fields("jobs", "kick"),
    fields("migrate", "--data", data),
  ]);
  expectAsReleased("operator-answers", {
    status,
    stop,
    "jobs count": count,
    "jobs buried": buried,
    "jobs kick": kick,
    migrate,
  });
});
