import { connect, createServer } from "node:net";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { submitCommand } from "../../core/store/commands/queries.ts";
import { connectMongo } from "../../core/store/drivers/mongodb/database.ts";
import { openStore } from "../../core/store/store.ts";
import { byState } from "../support/api.ts";
import { startCluster } from "../support/cluster.ts";
import { hasServices } from "../support/tools.ts";
import { Visitor } from "../support/visitor.ts";
import { MATCH, recordSeededMatch } from "./seeded-match.ts";

describe.skipIf(!hasServices)("a fault in the middle of a hand leaves the log as it would have been", () => {
  let cluster;
  let web;
  let sidecar;
  let playThrough;

  beforeAll(async () => {
    cluster = await startCluster({ LEASE_SECONDS: "2" });
    [web, sidecar] = await Promise.all([cluster.addWeb(), cluster.addSidecar()]);
    playThrough = await recordSeededMatch(() => web.url);
  });
  afterAll(() => cluster.close());

  test("when the sidecar is killed, and an action is accepted while there is none", () =>
    playThrough(async (player, turn) => {
      await sidecar.kill("SIGKILL");
      expect((await player.view()).you).toEqual(turn.you);
      expect((await player.act(turn, byState(turn))).status).toBe(202);
      sidecar = await cluster.addSidecar();
    }));

  test("when the sidecar is frozen past its lease, and wakes after another has played on", () =>
    playThrough(async (player, turn) => {
      const frozen = sidecar;
      frozen.child.kill("SIGSTOP");
      await player.act(turn, byState(turn));
      sidecar = await cluster.addSidecar();
      await player.play(byState, (view) => view.handsPlayed > turn.handsPlayed);
      frozen.child.kill("SIGCONT");
      await frozen.waitFor(new RegExp(`"match":"${player.id}".*Let a match go`), "stderr");
      expect((await frozen.kill("SIGTERM")).status).toBe(143);
    }));

  test("when a handler is killed with a long poll in hand", () =>
    playThrough(async (player, turn) => {
      const [doomed, next] = [web, await cluster.addWeb()];
      const waiting = player.view(turn.version);
      await player.view();
      web = next;
      await doomed.kill("SIGKILL");
      await player.act(turn, byState(turn));
      expect((await waiting).version).toBeGreaterThan(turn.version);
    }));

  test("when beanstalkd restarts with no binlog, and loses the action's job", () =>
    playThrough(async (player, turn) => {
      cluster.beanstalkd.signal("SIGSTOP");
      await player.act(turn, byState(turn));
      await cluster.beanstalkd.restart();
    }));

  test("when the store is cut off, during which pages answer 503 and try again by themselves", () =>
    playThrough(async (player, turn) => {
      await player.act(turn, byState(turn));
      cluster.mongo.cutOff();
      const visitor = new Visitor(web.url, player.token);
      const [page, health] = await Promise.all([
        visitor.open(`/matches/${player.id}`),
        visitor.open("/healthz"),
      ]);
      await cluster.mongo.restore();
      expect([page.status, health.status, page.headers.get("Retry-After")]).toEqual([503, 503, "3"]);
      expect(page.html).toContain('<meta http-equiv="refresh" content="3"/>');
    }));

  test("when an action is stored but its wake-up is lost", () =>
    playThrough(async (player, { you }) => {
      const job = { name: "act", match: player.id, seat: 0, state: you.state, action: byState({ you }) };
      const store = await openStore(connectMongo(cluster.mongo.uri));
      onTestFinished(() => store.close());
      vi.spyOn(store.inboxes, "send").mockResolvedValue();
      expect(await submitCommand(store, job, sidecar.id)).toBe(true);
    }));

  test("when MongoDB is killed and started again", () =>
    playThrough(async (player, turn) => {
      await player.act(turn, byState(turn));
      await cluster.mongo.server.restart();
    }));

  test("when every job is delivered twice", async () => {
    const doubler = await startDoubler(cluster.beanstalkd.port);
    await sidecar.kill("SIGTERM");
    sidecar = await cluster.addSidecar({ env: { BEANSTALK_URL: `127.0.0.1:${doubler.port}` } });
    await playThrough(async () => {});
    expect(doubler.doubled).toBeGreaterThan(MATCH.hands);
  });
});

/** A relay to beanstalkd that puts a second copy of every job, on a connection of its own. */
async function startDoubler(port) {
  const open = () => connect({ host: "127.0.0.1", port, noDelay: true }).on("error", () => {});
  const copies = open().resume();
  const server = createServer({ noDelay: true }, (client) => {
    let unread = "";
    let tube = "default";
    client
      .on("error", () => {})
      .pipe(open())
      .pipe(client);
    client.on("data", (chunk) => {
      const lines = (unread + chunk).split("\r\n");
      const whole = lines.length - (lines.at(-2)?.startsWith("put ") ? 2 : 1);
      unread = lines.slice(whole).join("\r\n");
      for (const [index, line] of lines.slice(0, whole).entries()) {
        if (line.startsWith("use ")) tube = line.slice(4);
        if (!line.startsWith("put ")) continue;
        copies.write(`use ${tube}\r\n${line}\r\n${lines[index + 1]}\r\n`);
        server.doubled++;
      }
    });
  });
  onTestFinished(() => void [copies.destroy(), server.close()]);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return Object.assign(server, { doubled: 0, port: server.address().port });
}
