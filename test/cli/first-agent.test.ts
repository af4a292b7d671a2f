import { spawnSync } from "node:child_process";
import { closeSync, existsSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { describeLegal } from "../../cli/match/agent-hints.ts";
import { splitWords } from "../../core/acpc/programs/invocation.ts";
import { NO_LIMIT } from "../support/api.ts";
import { CLI, runCli, startCli } from "../support/cli.ts";
import { shipped } from "../support/games.ts";
import { scratchFolder } from "../support/scratch.ts";

const example = (name) => fileURLToPath(new URL(`../../docs/examples/${name}`, import.meta.url));
const match = (...more) => ["match", "--game", NO_LIMIT, "--hands", 200, "--seed", 1, ...more];

function folderWith(files) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files))
    writeFileSync(join(folder, name), text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  return folder;
}

/** It prints a line, and answers every state with this Python expression. */
const agent = (answer) => `import socket, sys
print("thinking")
dealer = socket.create_connection((sys.argv[1], int(sys.argv[2])))
dealer.sendall(b"VERSION:2.0.0\\r\\n")
for line in dealer.makefile():
    state = line.strip()
    dealer.sendall((${answer}).encode())
`;

test("the Python example plays as the JavaScript one does, with no illegal action", async () => {
  const bots = [`python3 "${example("agent.py")}"`, example("agent.mjs")];
  const [python, javaScript] = await Promise.all(bots.map((bot) => runCli(match("--json", bot, "random"))));
  expect([python.status, python.stderr.replace(/^Waiting.*\n/gm, "")]).toEqual([0, ""]);
  expect(python.stdout).toBe(javaScript.stdout);
});

test("a command is split into words as a shell would, but nothing in it is expanded", () => {
  expect(splitWords(`python3  "my agent.py" --name='a b' c\\ d $HOME; *`)).toEqual([
    "python3",
    "my agent.py",
    "--name=a b",
    "c d",
    "$HOME;",
    "*",
  ]);
});

test.each([
  ['"c\\r\\n"', /agent sent "c", which is ignored\. .* such as MATCHSTATE:\S+:c/],
  [
    'state + ":c"',
    /Waiting for agent to answer MATCHSTATE:\S+\nIt has sent "MATCHSTATE.*:c" with no line end/,
  ],
])("an agent that answers %s is told so, and Ctrl-C shows what it printed", async (answer, hint) => {
  const cwd = folderWith({ "agent.py": agent(answer) });
  const running = startCli(match("agent.py", "call"), { cwd });
  onTestFinished(() => void running.kill());
  await running.waitFor(hint, "stderr");
  const { status, stderr } = await running.kill("SIGINT");
  expect([status, stderr]).toEqual([
    130,
    expect.stringContaining("The end of its standard output:\n  thinking"),
  ]);
});

test.each([
  ["kuhn.limit.2p", "MATCHSTATE:0:0::As|", "c (check), r (raise)"],
  ["kuhn.limit.2p", "MATCHSTATE:1:0:r:|As", "f (fold), c (call)"],
  [
    NO_LIMIT,
    "MATCHSTATE:0:0:r15000:AsKs|",
    "f (fold), c (call), r20000 (raise, as a total for the whole hand)",
  ],
])("in %s, %s allows %s", (game, state, legal) => {
  expect(describeLegal(shipped(game), state)).toBe(`Legal there: ${legal}.`);
});

test.each([
  ["holdem.nolimit.6p", 6, [], "3,600,000 hands: --hands 60000 in each of 60 orders of seats"],
  [
    NO_LIMIT,
    3,
    ["--until-decided"],
    "up to 360,000 hands: --hands 60000 in each of 2 orders of seats at each of 3 tables",
  ],
])("a duplicate of %s among %d first says how many hands it will play", async (game, bots, flags, size) => {
  const running = startCli(
    match("--game", game, "--hands", 60_000, "--duplicate", ...flags, ...Array(bots).fill("call")),
  );
  onTestFinished(() => void running.kill());
  expect((await running.waitFor(/^.*\n/, "stderr"))[0]).toBe(`Playing ${size}.\n`);
});

test("a timeout names the state, the limit and its flag, and shows what the agent printed", async () => {
  const cwd = folderWith({ "agent.py": agent('""') });
  const { status, stderr } = await runCli(match("--t_hand", 100, "python3 agent.py", "call"), { cwd });
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(
      /agent ran out of time at MATCHSTATE:\S+ \(--t_hand allows 100 ms .*\n {2}thinking/,
    ),
  ]);
});

test.each([
  [{ mine: "#!/no/python\n" }, ["mine"], /#! line names "\/no\/python", and there is no such file\./],
  [{ mine: "#!/bin/sh\r\n" }, ["mine"], /Windows line ends/],
  [
    { "b.toml": '[bots.mine]\ncommand = ["python3 agent.py"]' },
    ["--bots", "b.toml", "mine"],
    /no program "python3 agent.py"\. .* split it: \["python3", "agent.py"\]/,
  ],
])(
  "a bot that cannot start is told which file is missing, and the last log is kept (%#)",
  async (files, bot, message) => {
    const old = "STATE:0:f:2c3c|4d5d:50|-50:a|b\n";
    const cwd = folderWith({ ...files, "m.log": old });
    const { status, stderr } = await runCli(match("--log", "m.log", ...bot, "call"), { cwd });
    expect([status, stderr, readFileSync(join(cwd, "m.log"), "utf8")]).toEqual([
      1,
      expect.stringMatching(message),
      old,
    ]);
  },
);

test.each([
  [match("--log", "agent.py", "call", "call")],
  [["solve", "--game", "kuhn.limit.2p", "--strategy", "agent.py"]],
  [["train", "--game", "kuhn.limit.2p", "--out", "agent.py"]],
])("%j refuses to replace a file of another kind", async (args) => {
  const cwd = folderWith({ "agent.py": "# my work\n" });
  const { status, stderr } = await runCli(args, { cwd });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/agent.py is not .* will not be replaced/)]);
  expect(readFileSync(join(cwd, "agent.py"), "utf8")).toBe("# my work\n");
});

test.skipIf(!existsSync("/dev/full"))("output that cannot be written is a failure", () => {
  const full = openSync("/dev/full", "w");
  onTestFinished(() => closeSync(full));
  const args = [CLI, ...match("--json", "call", "call").map(String)];
  const { status, stderr } = spawnSync(process.execPath, args, {
    stdio: ["ignore", full, "pipe"],
    encoding: "utf8",
  });
  expect([status, stderr]).toEqual([
    1,
    "acpc-poker: standard output cannot be written: no space left on device.\n",
  ]);
});

test("a strategy file with a comment on top is not taken for a program", async () => {
  const { status, stderr } = await runCli(match("s.json", "call"), {
    cwd: folderWith({ "s.json": "// mine\n{}" }),
  });
  expect([status, stderr]).toEqual([
    2,
    expect.stringContaining("is no strategy file: it is empty, or does not start as"),
  ]);
});

test("a misspelt command is named, with the nearest, whatever options follow it", async () => {
  const { status, stderr } = await runCli(["scor", "--game", "x"]);
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/unknown command 'scor'\n.*Did you mean score\?/),
  ]);
});
