import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { strategyVersionOf } from "../../core/bots/create.ts";
import { findBuiltInBot } from "../../core/bots/list.ts";
import { strategyDefinition } from "../../core/bots/strategy.ts";
import { strategyVersion } from "../../core/solver/files/strategy.ts";
import { liveSidecars } from "../../core/store/sidecars.ts";
import { bot, HOST } from "../support/api.ts";
import { runCli } from "../support/cli.ts";
import { HEADS_UP } from "../support/games.ts";
import { scratchFolder } from "../support/scratch.ts";
import { startSite } from "../support/site.ts";
import { Visitor } from "../support/visitor.ts";

/** A slow bot that never finishes thinking. */
const PONDERER = {
  name: "ponderer",
  description: "",
  refusal: () => null,
  recipe: {
    module: fileURLToPath(new URL("../sidecar/threads/bots.js", import.meta.url)),
    maker: "waitingBot",
    file: { path: "/no/such/file", version: "1" },
  },
  thread: "slow",
};

test("pro plays at the site, and the match records which strategy it met", async () => {
  const site = await startSite();
  const player = await site.create({ hands: 2, seed: 1, seats: [HOST, bot("pro")] });
  const { status, seats } = await player.play();
  const version = await strategyVersionOf(findBuiltInBot("pro").recipe, HEADS_UP);
  expect([status, seats[1].strategies]).toEqual(["finished", [{ version, fromHand: 0 }]]);
  const { text } = await new Visitor(site.url, player.token).open(`/matches/${player.id}/result`);
  expect(text).toContain(`Strategy of pro ${version}`);
});

test("while every slow thread has a queue, its tables say so, others play on, and Play now seats blueprint", async () => {
  const site = await startSite({ sidecar: { bots: [PONDERER] }, ownThreads: true });
  // Two for each of the most threads that a sidecar has. The bot has the button, and so acts first.
  const waiting = await Promise.all(
    Array.from({ length: 8 }, () => site.create({ seats: [HOST, bot("ponderer")] })),
  );
  await expect.poll(async () => (await liveSidecars(site.store))[0].saturated).toBe(true);
  const table = () => new Visitor(site.url, waiting[0].token).open(`/matches/${waiting[0].id}`);
  await expect
    .poll(async () => (await table()).text)
    .toMatch(/ponderer 19,950.*Thinking.*ponderer is thinking…/);
  expect((await (await site.create({ seats: [HOST, bot("shark")] })).play()).status).toBe("finished");
  expect((await new Visitor(site.url).submit("/play")).text).toMatch(/Hand 1 of 50.*blueprint/);
});

test("a registered strategy file plays at the site, and a match that meets a newer one records both", async () => {
  const cwd = scratchFolder();
  const train = (more) =>
    runCli(["train", "--game", "kuhn.limit.2p", "--out", "k.strategy", "--threads", 1, ...more], { cwd });
  await train(["--iterations", 10]);
  copyFileSync(join(cwd, "k.strategy"), join(cwd, "old.strategy"));
  await train(["--iterations", 500, "--resume"]);
  const [older, newer] = ["old.strategy", "k.strategy"].map((file) => join(cwd, file));
  const site = await startSite({ sidecar: { bots: [strategyDefinition("mine", "", older)] } });
  await expect(site.create({ seats: [HOST, bot("mine")] })).rejects.toThrow("mine does not play this game.");
  const player = await site.create({ game: "kuhn.limit.2p", hands: 4, seats: [HOST, bot("mine")] });
  await player.play(undefined, ({ handsPlayed }) => handsPlayed === 2);
  await site.sidecar.stop();
  await site.addSidecar({ bots: [strategyDefinition("mine", "", newer)] });
  expect((await player.play()).seats[1].strategies).toEqual([
    { version: strategyVersion(older), fromHand: 0 },
    { version: strategyVersion(newer), fromHand: 2 },
  ]);
});
