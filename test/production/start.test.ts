import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readSettings, WEB_SETTINGS } from "../../cli/settings.ts";
import { QUEUE_SETTINGS } from "../../cli/site/sidecar-settings.ts";
import { connectMongo } from "../../core/store/drivers/mongodb/database.ts";
import { byState, Client } from "../support/api.ts";
import { runCli, startCli } from "../support/cli.ts";
import { copyOfFormat1, format1Documents } from "../support/format-1.ts";
import { startMongo } from "../support/mongodb.ts";
import { scratchFolder } from "../support/scratch.ts";
import { mongodPath } from "../support/tools.ts";
import { Visitor } from "../support/visitor.ts";

const FIXTURE = new URL("../fixtures/format-1/", import.meta.url);

async function start(data, env = {}) {
  const site = startCli(["--port", 0, "--data", data], { env });
  onTestFinished(() => site.kill());
  return { ...site, url: (await site.waitFor(/http:\S+/))[0] };
}

/** Everything in the fixture reads as it did when it was written, and its open matches play on. */
async function expectFixtureAt(url) {
  const { token, finished, running, waiting } = JSON.parse(
    readFileSync(new URL("expected.json", FIXTURE), "utf8"),
  );
  const [done, going, inviting] = [finished, running, waiting].map(
    ({ id }) => new Client(url, { token, id }),
  );
  expect(await done.log()).toBe(finished.log);
  expect((await done.get("/results")).body).toMatchObject(finished.results);
  expect((await going.turn()).you.state).toBe(running.state);
  await going.play();
  expect(await going.log()).toBe(running.log);
  await new Client(url).enter(`/invitations/${waiting.code}`);
  expect((await inviting.until((view) => view.status === "playing")).seats[1].present).toBe(true);
  expect((await new Visitor(url, token).open("/settings")).html).toMatch(/data-theme="dark".*value="Ann"/s);
}

// The fixture's matches were last active when it was written.
const NEVER_IDLE = { IDLE_SECONDS: "1000000000" };

test("a data folder in format 1 opens whole", async () => {
  await expectFixtureAt((await start(copyOfFormat1(), NEVER_IDLE)).url);
});

test("a data folder in format 2 opens whole", async () => {
  // It began as a copy of the folder in format 1, and has two more matches.
  const [fixture, data] = [new URL("../fixtures/format-2/", import.meta.url), scratchFolder()];
  cpSync(new URL("data", fixture), data, { recursive: true });
  const { url } = await start(data, NEVER_IDLE);
  await expectFixtureAt(url);
  const { token, reviewed, social } = JSON.parse(readFileSync(new URL("expected.json", fixture), "utf8"));
  const [done, going] = [reviewed, social].map(({ id }) => new Client(url, { token, id }));
  expect((await done.get("/csv")).body).toBe(reviewed.csv);
  expect((await done.get("/results")).body).toMatchObject(reviewed.results);
  // An earlier coach graded it, so opening the result has it graded again.
  const result = async () => (await new Visitor(url, token).open(`/matches/${done.id}/result`)).text;
  await expect.poll(result).toContain(reviewed.loss);
  expect((await going.turn()).you.state).toBe(social.state);
  // The other person sits out, so the match needs nobody else to finish.
  expect((await going.play()).status).toBe("finished");
});

test.skipIf(!mongodPath)(
  "the documents that the first release wrote work in MongoDB as they are",
  async () => {
    const mongo = await startMongo();
    const database = connectMongo(mongo.uri);
    onTestFinished(() => database.close().then(mongo.close));
    for (const [name, documents] of Object.entries(format1Documents()))
      await database.collection(name).insertMany(documents, { ordered: false });
    await expectFixtureAt((await start(scratchFolder(), { MONGODB_URI: mongo.uri, ...NEVER_IDLE })).url);
  },
);

test.skipIf(!mongodPath)("migrate moves a data folder into MongoDB, and can be run again", async () => {
  const mongo = await startMongo();
  onTestFinished(mongo.close);
  const env = { MONGODB_URI: mongo.uri, ...NEVER_IDLE };
  const args = ["migrate", "--json", "--data", copyOfFormat1()];
  for (const _ of [1, 2])
    expect(JSON.parse((await runCli(args, { env })).stdout).documents).toMatchObject({
      matches: 3,
      players: 1,
    });
  await expectFixtureAt((await start(scratchFolder(), env)).url);
});

test("data in a newer format is refused by name", async () => {
  const data = copyOfFormat1();
  writeFileSync(join(data, "meta.db"), '{"_id":"format","version":3}\n');
  expect(await runCli(["start", "--port", 0, "--data", data])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^acpc-poker: The data is in format 3.*\n$/),
  });
});

test("after a kill or a stop, finished matches are there and a running one resumes at the same decision", async () => {
  const data = scratchFolder();
  let site = await start(data);
  const finished = await new Client(() => site.url).create();
  await finished.play();
  const log = await finished.log();
  const running = await new Client(() => site.url).create({ hands: 6 });
  for (const [signal, hand] of [
    ["SIGKILL", 2],
    ["SIGINT", 4],
  ]) {
    const turn = await running.play(byState, (view) => view.handsPlayed >= hand);
    await site.kill(signal);
    site = await start(data);
    expect((await running.turn()).you).toEqual({ ...turn.you, moveUrl: expect.any(String) });
  }
  expect((await running.play()).handsPlayed).toBe(6);
  expect(await finished.log()).toBe(log);
});

test("a folder in use, a port in use and an unusable folder are each one clear line", async () => {
  const data = scratchFolder();
  const { url, child } = await start(data);
  const { port } = new URL(url);
  const failures = await Promise.all([
    runCli(["start", "--port", 0, "--data", data]),
    runCli(["start", "--port", port, "--data", scratchFolder()]),
    runCli(["start", "--port", 0, "--data", join(data, "meta.db", "inside")]),
  ]);
  for (const { status, stderr } of failures)
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^acpc-poker: .*\n$/)]);
  expect(failures[0].stderr).toContain(data);
  expect(failures[0].stderr).toContain(String(child.pid));
  expect(failures[1].stderr).toContain(`Port ${port} is in use.`);
  expect(failures[2].stderr).toContain("inside");
});

test.each([
  [WEB_SETTINGS, "MONGODB_URI", "postgres://user:hunter2@db"],
  [WEB_SETTINGS, "PUBLIC_URL", "https://example.org/poker"],
  [WEB_SETTINGS, "LONG_POLL_SECONDS", "0"],
  [WEB_SETTINGS, "LOG_LEVEL", "loud"],
  [QUEUE_SETTINGS, "BEANSTALK_URL", "queue:http"],
  [QUEUE_SETTINGS, "AGENT_PORTS", "9000-8000"],
  [QUEUE_SETTINGS, "JOIN_ALLOW_LIST", "10.0.0.0/33"],
  [QUEUE_SETTINGS, "SIDECAR_CAPACITY", "many"],
])("wrong setting %# is named", (schema, name, value) => {
  expect(() => readSettings(schema, { [name]: value })).toThrow(
    new RegExp(`^${name} is wrong: (?!.*hunter2)`),
  );
});

test("wrong usage exits with 2 and says what is missing", async () => {
  const [web, sidecar, typo] = await Promise.all([
    runCli(["web"]),
    runCli(["sidecar"], { env: { MONGODB_URI: "mongodb://127.0.0.1:9" } }),
    runCli(["scoer"]),
  ]);
  expect([web.status, sidecar.status, typo.status]).toEqual([2, 2, 2]);
  expect(web.stderr).toContain("MONGODB_URI must be set");
  expect(sidecar.stderr).toContain("BEANSTALK_URL must be set");
  expect(typo.stderr).toContain("unknown command 'scoer'");
});

test("every command has help with an example, and every setting is in the deployment guide", async () => {
  const commands = [...(await runCli(["--help"])).stdout.split("Commands:")[1].matchAll(/^ {2}(\w+)/gm)]
    .map(([, name]) => name)
    .filter((name) => name !== "help");
  expect(commands).toHaveLength(20);
  for (const name of commands)
    expect((await runCli([name, "--help"])).stdout).toMatch(
      new RegExp(`Examples?:\\n.*acpc-poker ${name}\\b`, "s"),
    );
  const guide = readFileSync(new URL("../../docs/deployment.md", import.meta.url), "utf8");
  for (const name of Object.keys({ ...WEB_SETTINGS.shape, ...QUEUE_SETTINGS.shape }))
    expect(guide).toContain(`| \`${name}\` |`);
});
