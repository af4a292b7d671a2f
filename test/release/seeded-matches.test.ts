import { readFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished, test } from "vitest";
import { NO_LIMIT } from "../support/api.ts";
import { runCli, startCli } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";
import { expectAsReleased, handsOf } from "./pinned.ts";

const LIMIT = "holdem.limit.2p.reverse_blinds";

test.each([
  [NO_LIMIT, "random", "shark"],
  [NO_LIMIT, "call", "raise"],
  [NO_LIMIT, "fold", "random"],
  [LIMIT, "raise", "shark"],
  [LIMIT, "call", "fold"],
  ["leduc.limit.2p", "equilibrium", "shark"],
  ["kuhn.limit.2p", "equilibrium", "random"],
])("a seeded match of %s between %s and %s goes as in each release", async (game, ...bots) => {
  const log = join(scratchFolder(), "match.log");
  const flags = ["--game", game, "--hands", 40, "--seed", 7, "--log", log, "--json"];
  const { hands, deals, players } = JSON.parse((await runCli(["match", ...flags, ...bots])).stdout);
  expectAsReleased(`matches/${game}.${bots.join(".")}`, {
    results: { hands, deals, players },
    log: handsOf(readFileSync(log, "utf8")),
  });
});

test.each([NO_LIMIT, LIMIT])("`blueprint` plays a seeded match of %s as it did in 1.1", async (game) => {
  const log = join(scratchFolder(), "match.log");
  const flags = ["--game", game, "--hands", 40, "--seed", 7, "--log", log, "--no-adjust"];
  await runCli(["match", ...flags, "blueprint", "shark"]);
  expectAsReleased(`matches/${game}.blueprint.shark`, handsOf(readFileSync(log, "utf8")));
});

test("`bot --seed` plays at a seeded `dealer` as in each release", async () => {
  const cwd = scratchFolder();
  const dealer = startCli(["dealer", "m", NO_LIMIT, 30, 7, "a", "b", "-q", "--host", "127.0.0.1"], { cwd });
  onTestFinished(() => dealer.kill());
  const [, first, second] = await dealer.waitFor(/^(\d+) (\d+)\n/);
  const play = (name, port, seed) =>
    runCli(["bot", name, "127.0.0.1", port, "--game", NO_LIMIT, "--seed", seed]);
  await Promise.all([play("random", first, 1), play("shark", second, 2), dealer.exited]);
  expectAsReleased("matches/dealer", handsOf(readFileSync(join(cwd, "m.log"), "utf8")));
});
