// Installs the package outside the checkout, from `npm pack` and from a git URL, and uses it as others would.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { bot, Client, HOST } from "../support/api.ts";
import { Visitor } from "../support/visitor.ts";

const checkout = fileURLToPath(new URL("../..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "acpc-poker-package-"));
const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, encoding: "utf8", timeout: 600_000 });

const USER = `
import handlers from "acpc-poker/handlers";
import { type Game, findShippedGame, legalActions, parseMatchState } from "acpc-poker/poker";
const game: Game | undefined = findShippedGame("kuhn.limit.2p")?.game;
const answer: (request: Request) => Promise<Response> = handlers.fetch;
if (game) console.log(legalActions(game, parseMatchState(game, "MATCHSTATE:1:0:r:|As").betting).call, typeof answer);
`;

async function tryPackage(name, source) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--loglevel=error", source);
  const installed = readdirSync(join(folder, "node_modules/acpc-poker"), { recursive: true });
  assert.deepEqual(
    installed.filter((file) => /^test|(?<!\.d)\.tsx?$|tsbuildinfo/.test(file)),
    [],
  );

  // What they run must be what we test, and an override does not reach them.
  const overridden = Object.keys(JSON.parse(readFileSync(join(checkout, "package.json"), "utf8")).overrides);
  assert.deepEqual(
    readdirSync(join(folder, "node_modules")).filter((name) => overridden.includes(name)),
    [],
  );

  writeFileSync(join(folder, "user.ts"), USER);
  run(folder, join(checkout, "node_modules/.bin/tsc"), "--strict", "--module", "nodenext", "user.ts");
  assert.equal(run(folder, "node", "user.js"), "1 function\n");

  const example = "policy:node_modules/acpc-poker/docs/examples/policy.py";
  const exploited = run(
    folder,
    "node_modules/.bin/acpc-poker",
    "exploit",
    "--game",
    "kuhn.limit.2p",
    example,
  );
  assert.match(exploited, /^A best response wins/);

  const site = spawn(join(folder, "node_modules/.bin/acpc-poker"), ["--port", "0"], {
    cwd: folder,
    stdio: ["ignore", "pipe", "inherit"],
    timeout: 60_000,
  });
  try {
    const [url] = /http:\S+/.exec(await once(site.stdout, "data"));
    const player = await new Client(url).create({ hands: 5, seats: [HOST, bot("pro")] });
    assert.equal((await player.play()).status, "finished");
    const visitor = new Visitor(url, player.token);
    const { html } = await visitor.open(`/matches/${player.id}/result`);
    for (const asset of html.match(/\/assets\/[\w/.]+/g))
      assert.equal((await visitor.open(asset)).status, 200);
  } finally {
    site.kill();
    await once(site, "close");
  }
  console.log(`package: installs from ${name}, has types, and plays pro`);
}

try {
  run(checkout, "npx", "publint", "--strict");
  run(checkout, "npm", "pack", "--loglevel=error", "--pack-destination", scratch);
  await tryPackage("a tarball", join(scratch, readdirSync(scratch)[0]));
  await tryPackage("git", `git+file://${checkout}`);
} finally {
  rmSync(scratch, { recursive: true });
}
