import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { bot, byState, Client, GUEST, HOST } from "../support/api.ts";
import { startCluster } from "../support/cluster.ts";
import { profiled } from "../support/mongodb.ts";
import { SHARDED, startShardedCluster } from "../support/mongodb-clusters.ts";
import { hasServices } from "../support/tools.ts";
import { Visitor } from "../support/visitor.ts";

const MATCH_ID = /\b[0-9a-f]{20}\b/g;
const shardOf = (id) => (id < "8" ? 0 : 1);

describe.skipIf(!hasServices)("through mongos, on two shards", { timeout: 120_000 }, () => {
  let cluster;
  let web;
  beforeAll(async () => {
    cluster = await startCluster({ MAX_OPEN_MATCHES: "100" }, startShardedCluster);
    [web] = await Promise.all([cluster.addWeb(), cluster.addSidecar()]);
  }, 120_000);
  afterAll(() => cluster.close());

  /** A match's id is random, so this makes matches until one falls on the shard. */
  async function createOn(shard, match) {
    for (let tries = 0; tries < 50; tries++) {
      const player = await new Client(web.url, { patient: true }).create(match);
      if (shardOf(player.id) === shard) return player;
      await player.post("/leave");
      await player.ended();
    }
    throw new Error("No match fell on the shard.");
  }

  /** Runs some work, and gives what each shard was asked of the sharded collections meanwhile. */
  async function operationsByShard(work) {
    const [first, second] = cluster.mongo.shards;
    const lists = [];
    lists[0] = await profiled(first, async () => {
      lists[1] = await profiled(second, work);
    });
    return lists.map((list) => list.filter(({ ns }) => SHARDED.includes(ns.split(".")[1])));
  }

  test("matches are played, and each write goes to its match's shard alone", async () => {
    const match = { hands: 4, seats: [HOST, bot("blueprint")] };
    const players = [await createOn(0, match), await createOn(1, match)];
    const operations = await operationsByShard(async () => {
      const ends = await Promise.all(players.map((player) => player.play(byState)));
      expect(ends).toMatchObject([{ handsPlayed: 4 }, { handsPlayed: 4 }]);
      const pending = () =>
        cluster.mongo.shards.map((shard) => shard.collection("commands").countDocuments({ pending: true }));
      await expect.poll(() => Promise.all(pending())).toEqual([0, 0]);
      // Hands are updated only when their luck is noted, which comes later.
      for (const player of players)
        await expect.poll(async () => (await player.get("/results")).body.pending).toBe(false);
    });
    for (const [shard, list] of operations.entries()) {
      const writes = list.filter(({ op, command }) => op === "update" || command.findAndModify);
      const ids = writes.flatMap(
        ({ command }) => JSON.stringify(command.q ?? command.query).match(MATCH_ID) ?? "none",
      );
      expect(new Set(writes.map(({ ns }) => ns.split(".")[1]))).toEqual(new Set(SHARDED));
      expect(ids.filter((id) => id === "none" || shardOf(id) !== shard)).toEqual([]);
    }
  });

  test("a match's hands are read from its shard alone, in any order", async () => {
    const player = await createOn(1);
    await player.play();
    const operations = await operationsByShard(async () => {
      for (const page of ["hands", "hands?sort=pot", "log"])
        expect((await new Visitor(web.url, player.token).open(`/matches/${player.id}/${page}`)).status).toBe(
          200,
        );
    });
    const reads = operations.map((list) =>
      list.filter(
        ({ command }) => command.find === "hands" && JSON.stringify(command.filter).includes(player.id),
      ),
    );
    expect(reads.map((list) => list.length > 0)).toEqual([false, true]);
  });

  test("friends play, the operator sees them, and deleting leaves nothing on either shard", async () => {
    const host = await createOn(1, { seats: [HOST, GUEST] });
    const guest = await new Client(web.url).enter(`/invitations/${host.invitations[0].code}`);
    expect((await cluster.operate("status")).matches).toContainEqual(
      expect.objectContaining({ id: host.id }),
    );
    await Promise.all([host.play(byState), guest.play(byState)]);
    await cluster.operate("prune", "--older-than", 0);
    for (const shard of cluster.mongo.shards)
      for (const name of ["matches", "hands"]) expect(await shard.collection(name).countDocuments()).toBe(0);
  });
});
