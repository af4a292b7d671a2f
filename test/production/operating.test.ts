import { execFile } from "node:child_process";
import { connect } from "node:net";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { bot, byState, Client, GUEST, HOST } from "../support/api.ts";
import { startCluster } from "../support/cluster.ts";
import { scratchFolder } from "../support/scratch.ts";
import { hasServices } from "../support/tools.ts";

describe.skipIf(!hasServices)("a site of several processes", () => {
  let cluster;
  let webs;
  let sidecar;
  let requests = 0;
  /** A player whose requests go to the two instances in turn. */
  const newPlayer = () => new Client(() => webs[requests++ % 2].url);

  beforeAll(async () => {
    // A lease far longer than any test, so that only a hand-over can move a match.
    cluster = await startCluster({ LEASE_SECONDS: "600", MAX_OPEN_MATCHES: "2" });
    webs = await Promise.all([cluster.addWeb(), cluster.addWeb()]);
  });
  afterAll(() => cluster.close());

  test("serves players whose requests alternate between instances, once a sidecar comes", async () => {
    const host = await newPlayer().create({ seats: [HOST, GUEST] });
    const guest = await newPlayer().enter(`/invitations/${host.invitations[0].code}`);
    expect((await host.view()).waitingFor).toBe("sidecar");
    sidecar = await cluster.addSidecar();
    const [end] = await Promise.all([host.play(byState), guest.play(byState)]);
    expect(end).toMatchObject({ status: "finished", handsPlayed: 3 });
  });

  test("shows a player's new settings at once, at a handler that drew with the old ones", async () => {
    const player = await newPlayer().create();
    await player.turn();
    const frame = (Cookie) =>
      fetch(`${webs[0].url}/matches/${player.id}/live`, { headers: { Cookie } }).then((answer) =>
        answer.text(),
      );
    const cookie = `acpc_poker_player=${player.token}`;
    expect(await frame(cookie)).not.toContain('name="units" value="bb"');
    const saved = await fetch(`${webs[1].url}/settings`, {
      method: "POST",
      headers: { Cookie: cookie },
      body: new URLSearchParams({ units: "bb", part0: "50", part1: "75", part2: "100", part3: "200" }),
      redirect: "manual",
    });
    const cookies = saved.headers.getSetCookie().map((line) => line.split(";")[0]);
    expect(await frame(cookies.join("; "))).toContain('name="units" value="bb"');
    await player.post("/leave");
    await player.ended();
  });

  test("holds its limits across instances, and lets the operator list and stop matches", async () => {
    const player = await newPlayer().create();
    const first = player.id;
    await player.turn();
    await (await player.create()).turn();
    await expect(player.create()).rejects.toThrow("at most 2 matches open");
    expect(await cluster.operate("status")).toMatchObject({
      sidecars: [{ id: sidecar.id, pid: sidecar.child.pid, matches: 2 }],
      matches: [first, player.id].map((id) => ({ id, status: "playing", sidecar: sidecar.id })),
    });
    const reason = "The site's operator stopped the match.";
    expect(await cluster.operate("stop", player.id)).toEqual({ id: player.id, status: "aborted", reason });
    expect((await player.view()).reason).toBe(reason);
    await expect(cluster.operate("stop", "nothing")).rejects.toThrow('There is no match "nothing".');
  });

  test("buries a job that it cannot read, for the operator to list and kick", async () => {
    const socket = connect({ host: "127.0.0.1", port: cluster.beanstalkd.port }).resume();
    socket.write("use acpc-poker.start\r\nput 0 0 9 4\r\njunk\r\n");
    await sidecar.waitFor(/Buried a job that cannot be read/, "stderr");
    socket.destroy();
    expect((await cluster.operate("jobs", "buried")).buried).toMatchObject([
      { tube: "acpc-poker.start", name: null },
    ]);
    expect((await cluster.operate("jobs")).tubes).toContainEqual(
      expect.objectContaining({ tube: "acpc-poker.start", buried: 1 }),
    );
    expect(await cluster.operate("jobs", "kick")).toEqual({ kicked: 1 });
  });

  test("hands matches over on SIGTERM, here to `start`, and logs JSON with the match's id and no secret", async () => {
    const player = await newPlayer().create({ seed: 987_654_321, seats: [HOST, bot("shark")] });
    const turn = await player.turn();
    await cluster.addWeb({ cwd: scratchFolder() }, "start");
    const { status, stderr } = await sidecar.kill("SIGTERM");
    expect(status).toBe(143);
    expect((await player.view()).you).toMatchObject({ state: turn.you.state, legal: turn.you.legal });
    expect((await player.play()).status).toBe("finished");
    expect(
      stderr
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line)),
    ).toContainEqual(expect.objectContaining({ match: player.id, msg: "Let a match go" }));
    for (const secret of [player.token, "987654321", "MATCHSTATE", "mongodb://"])
      expect(stderr).not.toContain(secret);
  });

  test("exits at once on a second signal", async () => {
    const stuck = await cluster.addSidecar();
    cluster.mongo.cutOff("silent");
    stuck.child.kill("SIGTERM");
    const { status, stderr } = await stuck.kill("SIGINT");
    await cluster.mongo.restore();
    expect([130, 143]).toContain(status);
    expect(stderr).not.toContain("The sidecar has stopped");
  });

  test("can be served by the exported handler, which connects lazily and loads no sidecar or embedded store", async () => {
    const spy =
      "export function load(url, context, next) { process._rawDebug(url); return next(url, context); }";
    const script = `
      (await import("node:module")).register(${JSON.stringify(`data:text/javascript,${spy}`)});
      const handlers = (await import("acpc-poker/handlers")).default;
      process.env.MONGODB_URI = ${JSON.stringify(cluster.env.MONGODB_URI)};
      process.chdir("/");
      const get = (path) => handlers.fetch(new Request("https://poker.example.org" + path));
      const asset = /\\/assets\\/\\w+\\/style.css/.exec(await (await get("/")).text())[0];
      console.log((await get(asset)).status, (await get("/healthz")).status);
      process.exit(0);`;
    const { stdout, stderr } = await promisify(execFile)(
      process.execPath,
      ["--input-type=module", "-e", script],
      { env: {} },
    );
    expect(stdout).toBe("200 200\n");
    expect(stderr).toContain("dist/handlers/app.js");
    expect(stderr).not.toMatch(/dist\/sidecar\/|\/embedded\/|fivebeans|libsql/);
  });
});
