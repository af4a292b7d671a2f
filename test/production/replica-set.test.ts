import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { playToResult, ready, useChromium } from "../browser/browser.ts";
import { connectAgent } from "../support/agent.ts";
import { AGENT, bot, byState, Client, HOST } from "../support/api.ts";
import { startCli } from "../support/cli.ts";
import { startCluster } from "../support/cluster.ts";
import { startReplicaSet } from "../support/mongodb-clusters.ts";
import { chromiumPath, hasServices } from "../support/tools.ts";
import { Visitor } from "../support/visitor.ts";
import { recordSeededMatch } from "./seeded-match.ts";

describe.skipIf(!hasServices)("on a replica set of three", { timeout: 120_000 }, () => {
  let cluster;
  let set;
  let web;
  let playThrough;
  const healthOf = async ({ url }) => (await fetch(`${url}/healthz`)).status;
  const newPlayer = (match) => new Client(web.url, { patient: true }).create(match);

  beforeAll(async () => {
    cluster = await startCluster({}, startReplicaSet);
    set = cluster.mongo;
    [web] = await Promise.all([cluster.addWeb(), cluster.addSidecar()]);
    playThrough = await recordSeededMatch(web.url);
  }, 120_000);
  afterAll(() => cluster.close());

  /** Kills a member, and starts it again when the test ends. */
  async function kill(member) {
    await member.kill();
    onTestFinished(() => member.restart().then(() => set.primary()));
  }

  /** As Atlas does when a disk is nearly full. Gives the function that lifts the block. */
  async function blockWrites() {
    const block = async (global) => (await set.primary()).admin({ setUserWriteBlockMode: 1, global });
    await block(true);
    onTestFinished(() => block(false));
    return () => block(false);
  }

  /** Before 6.0 there is no such block. */
  const canBlockWrites = async () => (await set.members[0].admin({ buildInfo: 1 })).versionArray[0] >= 6;

  test("an action outlasts the primary that took it", () =>
    playThrough(async (player, turn) => {
      const primary = await set.primary();
      expect((await player.act(turn, byState(turn))).status).toBe(202);
      await kill(primary);
    }));

  describe.skipIf(!chromiumPath)("in a browser", () => {
    const { newPage } = useChromium();

    test("a person plays on through the death of the primary, and each action is made once", async () => {
      const player = await newPlayer({ hands: 2, seats: [bot("call"), HOST] });
      const page = await newPage(web, player.token);
      page.setDefaultTimeout(60_000);
      await page.goto(`/matches/${player.id}`);
      await ready(page, /^Call/).click();
      await ready(page, /^Check/).waitFor();
      await kill(await set.primary());
      await expect.poll(() => healthOf(web)).toBe(200);
      await playToResult(page);
      expect((await player.log()).match(/^STATE:\d+:cc\/cc\/cc\/cc:/gm)).toHaveLength(2);
    });
  });

  test("a release with a new index starts while a member is down, and builds it", async () => {
    const primary = await set.primary();
    const hands = primary.client.db(set.databaseName).collection("hands");
    const index = "match_1_pot_-1_index_1";
    await hands.dropIndex(index);
    await kill(set.members.find((member) => member !== primary));
    const upgraded = await cluster.addWeb();
    await expect.poll(() => healthOf(upgraded)).toBe(200);
    // The server refuses a hint at an index that it is still building.
    await expect.poll(() => hands.countDocuments({}, { hint: index })).toBeGreaterThan(0);
    await upgraded.kill();
  });

  test("/healthz fails while no majority can be reached", async () => {
    const primary = await set.primary();
    const others = set.members.filter((member) => member !== primary);
    const signalOthers = (signal) => others.map((member) => member.signal(signal));
    // Otherwise the primary would soon step down, and any query would fail.
    const setElectionMs = async (electionTimeoutMillis) => {
      const { config } = await primary.admin({ replSetGetConfig: 1 });
      const settings = { ...config.settings, electionTimeoutMillis };
      await primary.admin({ replSetReconfig: { ...config, version: config.version + 1, settings } });
      return config.settings.electionTimeoutMillis;
    };
    const electionMs = await setElectionMs(120_000);
    signalOthers("SIGSTOP");
    onTestFinished(() => signalOthers("SIGCONT") && setElectionMs(electionMs));
    await expect.poll(() => healthOf(web)).toBe(503);
    expect((await primary.admin({ hello: 1 })).isWritablePrimary).toBe(true);
    signalOthers("SIGCONT");
    await expect.poll(() => healthOf(web)).toBe(200);
  });

  test("a block on writes is an outage: pages can be read, and tables, agents and new sidecars wait", async ({
    skip,
  }) => {
    skip(!(await canBlockWrites()));
    const host = await newPlayer({ hands: 4, seats: [HOST, AGENT] });
    const { address } = (await host.until((view) => view.seats[1].address)).seats[1];
    let answers = false;
    const agent = connectAgent(address, { choose: () => (answers ? "c" : null) });
    await host.until((view) => view.status === "playing");
    const other = await new Client(web.url).create();
    const turn = await other.turn();
    const { epoch } = await (await set.primary()).client
      .db(set.databaseName)
      .collection("matches")
      .findOne({ _id: host.id });

    const lift = await blockWrites();
    // The agent's answer gives its table something to save.
    answers = true;
    agent.socket.write(`${agent.lines.at(-1)}:c\r\n`);
    const starting = startCli(["sidecar"], { env: cluster.env });
    onTestFinished(() => starting.kill("SIGTERM"));
    await starting.waitFor(/writes.*Waiting for the store/i, "stderr");
    expect(await healthOf(web)).toBe(503);
    expect(await other.act(turn, "c")).toMatchObject({
      status: 503,
      body: { error: { code: "unavailable" } },
    });
    expect((await other.view(turn.version - 1)).version).toBe(turn.version);
    expect((await new Visitor(web.url, host.token).open(`/matches/${host.id}`)).status).toBe(200);

    await lift();
    await starting.waitFor(/is running/);
    await expect.poll(() => healthOf(web)).toBe(200);
    expect(await Promise.all([host.play(), other.play()])).toMatchObject([
      { status: "finished" },
      { status: "finished" },
    ]);
    const matches = (await set.primary()).client.db(set.databaseName).collection("matches");
    expect(await matches.findOne({ _id: host.id })).toMatchObject({ epoch });
    for (const { output } of cluster.started) expect(output.stderr).not.toContain('"level":"error"');
  });

  test("a turn gets back the time that an outage took from it", async ({ skip }) => {
    skip(!(await canBlockWrites()));
    const outageMs = 3000;
    const player = await newPlayer({ turnSeconds: 600 });
    const turn = await player.turn();
    const lift = await blockWrites();
    await sleep(outageMs);
    await lift();
    const later = await player.view(turn.version);
    expect(later.you.state).toBe(turn.you.state);
    expect(later.table.deadline - turn.table.deadline).toBeGreaterThanOrEqual(outageMs);
  });
});
