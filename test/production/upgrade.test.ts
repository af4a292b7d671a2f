import { describe, expect, onTestFinished, test } from "vitest";
import { bot, byState, Client, GUEST, HOST } from "../support/api.ts";
import { startCluster } from "../support/cluster.ts";
import { openTable } from "../support/house.ts";
import { makeStudy } from "../support/studies.ts";
import { hasServices, lastReleaseCli } from "../support/tools.ts";
import { Visitor } from "../support/visitor.ts";
import { recordSeededMatch } from "./seeded-match.ts";

describe.skipIf(!hasServices || !lastReleaseCli)("beside the last release, on one database", () => {
  test("the site works at every step of the guide's upgrade", { timeout: 240_000 }, async () => {
    const cluster = await startCluster({ MAX_OPEN_MATCHES: "100" });
    onTestFinished(() => cluster.close());
    const old = { cli: lastReleaseCli };
    const webs = await Promise.all([cluster.addWeb(old), cluster.addWeb(old)]);
    const sidecars = await Promise.all([cluster.addSidecar(old), cluster.addSidecar(old)]);
    let requests = 0;
    const url = () => webs[requests++ % 2].url;
    const client = (token = undefined) => new Client(url, { token, patient: true });
    const playThrough = await recordSeededMatch(url);
    const member = await client().enter("/leaderboard", { name: "Ann" });
    const study = await makeStudy(url, { hands: 2, limit: 10 }, { patient: true });
    const finished = [];

    /** Plays a match of each kind, and has both handlers draw every page of all the matches so far. */
    async function useTheSite() {
      const coached = await client(member.token).create({ hands: 2, seats: [HOST, bot("blueprint")] });
      const host = await client().create({ hands: 2, seats: [HOST, GUEST] });
      const guest = await client().enter(`/invitations/${host.invitations[0].code}`);
      const players = [coached, host, guest, await study.enrol()];
      for (const end of await Promise.all(players.map((player) => player.play())))
        expect(end.status).toBe("finished");
      const results = cluster.mongo.database.collection("results");
      await expect
        .poll(() => results.findOne({ _id: coached.id }))
        .toMatchObject({ review: { hands: 2 }, analysis: { tally: { hands: 2 } } });
      finished.push(coached, host);
      const pages = [
        ...finished.flatMap(({ id, token }) =>
          ["", "/result", "/hands", "/hands/1", "/csv"].map((page) => [token, `/matches/${id}${page}`]),
        ),
        ...["/", "/me", "/leaderboard"].map((path) => [member.token, path]),
        [study.token, `/studies/${study.id}`],
      ];
      for (const web of webs)
        for (const [token, path] of pages)
          expect([path, (await new Visitor(web.url, token).open(path)).status]).toEqual([path, 200]);
    }

    await useTheSite();
    for (const [processes, add] of [
      [sidecars, cluster.addSidecar],
      [webs, cluster.addWeb],
    ]) {
      for (const at of [0, 1]) {
        await playThrough(async (player, turn) => {
          await player.act(turn, byState(turn));
          await processes[at].kill("SIGTERM");
          processes[at] = await add();
        });
        await useTheSite();
      }
    }
    for (const { output } of cluster.started) expect(output.stderr).not.toContain('"level":"error"');
  });

  test("the last release never plays, shows or changes a cash game", async () => {
    const cluster = await startCluster();
    onTestFinished(() => cluster.close());
    const old = { cli: lastReleaseCli };
    const [oldWeb, oldSidecar, web] = await Promise.all([
      cluster.addWeb(old),
      cluster.addSidecar(old),
      cluster.addWeb(),
    ]);
    const site = { client: () => new Client(web.url) };
    await expect(openTable(site, [])).rejects.toThrow(/409.*sidecar of an older release/);
    await Promise.all([oldSidecar.kill("SIGTERM"), cluster.addSidecar()]);

    const table = await openTable(site, ["Bo", "Cy", "Di", "Ed", "Flo"], { spectators: "listed" });
    await table.playTo(2);
    const { id, token } = table.host;
    const [viaOld, before] = [new Client(oldWeb.url, { id, token }), await table.ledger()];
    for (const path of ["", "/hands", "/results"]) expect((await viaOld.get(path)).status).toBe(500);
    for (const path of ["", "/hands", "/hands/1"])
      expect((await new Visitor(oldWeb.url, token).open(`/matches/${id}${path}`)).status).toBe(500);
    expect((await viaOld.post("/leave")).status).toBe(500);
    expect(oldWeb.output.stderr).toContain("upgrade-to-read-this-match");
    expect(await table.ledger()).toEqual(before);
    expect((await table.playTo(3)).status).toBe("playing");

    // It goes on serving everyone else, but cannot be started again.
    expect((await new Visitor(oldWeb.url).open("/")).status).toBe(200);
    expect((await site.client().request("GET", "/matches")).body.listed).toMatchObject([{ id }]);
    expect((await (await new Client(oldWeb.url).create()).play()).status).toBe("finished");
    await expect(cluster.addSidecar(old)).rejects.toThrow("Upgrade acpc-poker");
  });
});
