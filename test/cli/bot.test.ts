import { writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { HOST } from "../acpc/client.ts";
import { runCli, startCli } from "../support/cli.ts";
import { freePort, serveOnLoopback } from "../support/loopback-server.ts";
import { scratchFolder } from "../support/scratch.ts";

const GAME = "holdem.nolimit.2p.reverse_blinds";
const bot = (name, port, ...more) => runCli(["bot", name, "--game", GAME, HOST, port, ...more]);

test("a built-in and a registered bot play a match at a dealer", async () => {
  const dealer = startCli(["dealer", "m", GAME, 20, 1, "a", "b", "-ql", "--host", HOST]);
  onTestFinished(() => void dealer.kill());
  const [, first, second] = await dealer.waitFor(/^(\d+) (\d+)\n/);
  const bots = await Promise.all([bot("shark", first), bot("pairs", second, "--bots", "docs/examples")]);
  expect(bots).toMatchObject([
    { status: 0, stderr: "" },
    { status: 0, stderr: "" },
  ]);
  expect((await dealer.exited).stderr).toMatch(/^(#.*\n){4}SCORE:.*\n$/);
});

test.each([
  ["HTTP/1.1 400 Bad Request\r\n", "This is not an ACPC dealer"],
  ["MATCHSTATE:0:0::Ks|\r\n", "does not fit --game"],
  ["# hello\r\nMATCHSTATE:0:4::KsKd|\r\n", "closed the connection in the middle of hand 4"],
])("a dealer that sends %j and closes is an error with its own message", async (text, message) => {
  const server = await serveOnLoopback((socket) => socket.once("data", () => socket.end(text)));
  onTestFinished(server.close);
  expect(await bot("call", server.port)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
});

test("a refused connection is one line", async () => {
  const port = await freePort();
  expect((await bot("call", port)).stderr).toBe(
    `acpc-poker: Cannot connect to port ${port} of ${HOST}: connection refused.\n`,
  );
});

test("bots lists those that play a game, from BOT_FILES and then --bots, in place of built-in ones", async () => {
  const cwd = scratchFolder();
  const entry = (name, more) => `[bots.${name}]\ncommand = ["x"]\n${more}\n`;
  writeFileSync(join(cwd, "a.toml"), entry("call", 'description = "First"'));
  writeFileSync(
    join(cwd, "b.toml"),
    entry("kuhn", 'games = ["kuhn.limit.2p"]') + entry("big", `games = ["${GAME}"]`),
  );
  writeFileSync(join(cwd, "c.toml"), entry("call", 'description = "Last"'));
  const env = { BOT_FILES: `a.toml${delimiter}b.toml` };
  const { bots } = JSON.parse(
    (await runCli(["bots", "--game", GAME, "--bots", "c.toml", "--json"], { cwd, env })).stdout,
  );
  expect(bots.map(({ name }) => name)).toEqual([
    "shark",
    "pro",
    "blueprint",
    "random",
    "raise",
    "fold",
    "call",
    "big",
  ]);
  expect(bots.slice(-2)).toEqual([
    { name: "call", kind: "registered", description: "Last", games: null },
    { name: "big", kind: "registered", description: "", games: [GAME] },
  ]);
  expect((await runCli(["bots"], { cwd, env })).stdout).toMatch(/^kuhn +registered +Plays kuhn.limit.2p.$/m);
});
