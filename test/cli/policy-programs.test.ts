// Policy programs, as real processes under the commands.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { SHIPPED_GAMES } from "../../core/poker/shipped-games.ts";
import { NO_LIMIT } from "../support/api.ts";
import { PACKAGE, runCli, startCli } from "../support/cli.ts";
import { EXAMPLES, FICKLE, policyScript, UNIFORM, wrappedBot } from "../support/policies.ts";
import { scratchFolder } from "../support/scratch.ts";

const LEDUC = "leduc.limit.2p";
const match = (game, hands, ...more) =>
  runCli(["match", "--game", game, "--hands", hands, "--seed", 1, ...more]);
const exploit = (game, ...more) => runCli(["exploit", "--game", game, ...more]);

async function jsonOf(running) {
  const { status, stdout, stderr } = await running;
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

function pythonScript(text) {
  const path = join(scratchFolder(), "model.py");
  writeFileSync(path, text);
  return `policy:${path}`;
}

test("the docs show the example as it is, and their command prints what they say", async () => {
  const example = readFileSync(join(PACKAGE, "docs/examples/policy.py"), "utf8");
  for (const page of ["README.md", "docs/policy-programs.md"]) {
    const text = readFileSync(join(PACKAGE, page), "utf8");
    expect(text).toContain(example);
    const [, command, printed] = /\$ npx acpc-poker (exploit --game leduc.*policy:.*)\n(.*)/.exec(text);
    expect((await runCli(command.split(" "), { cwd: PACKAGE })).stdout).toContain(printed);
  }
});

test.for(SHIPPED_GAMES)("both examples play $name, and alike", async ({ name, game }) => {
  const others = Array(game.players - 1).fill("random");
  const [python, javascript] = await Promise.all(
    EXAMPLES.map((example) => jsonOf(match(name, 40, "--json", "--no-adjust", example, ...others))),
  );
  expect([python.hands, python]).toEqual([40, javascript]);
});

test("a uniform policy in Leduc is exploited for the published figure, whatever it prints", async () => {
  const model = pythonScript(`from acpc_policy import serve
print("Loading")
serve(lambda state, cards: {action: 1 / len(state.actions) for action in state.actions})`);
  const { stdout, stderr } = await exploit(LEDUC, "--json", "--show-output", model);
  expect(JSON.parse(stdout)).toMatchObject({ method: "exact", mbbPerHand: expect.closeTo(2373.611, 3) });
  expect(stderr).toMatch(/^model will be asked 186 questions.*\nmodel: Loading\n$/);
});

test("a batch may be answered with an array, and each holding has its own prompt", async () => {
  const model = pythonScript(`from acpc_policy import serve_batches
class Tensor:
    def __init__(self, rows): self.rows = rows
    def tolist(self): return self.rows
def policy(state, holdings):
    aces = [state.describe(cards).count("Your cards: A") for cards in holdings]
    return ["f", "c"], Tensor([[1 - ace, ace] for ace in aces])
serve_batches(policy)`);
  const ask = (...more) =>
    jsonOf(runCli(["ask", "--game", LEDUC, "--json", "--betting", "r", model, ...more]));
  expect((await ask()).actions[1]).toMatchObject({ action: "c", probability: expect.closeTo(1 / 3) });
  expect((await ask("As")).actions).toEqual([{ action: "c", probability: 1, value: null }]);
});

test("blueprint as a policy program has the built-in one's local best response, on any number of threads", async () => {
  const lbr = (...more) =>
    jsonOf(exploit(NO_LIMIT, "--json", "--lbr", "fcpa", "--hands", 12, "--seed", 5, ...more));
  const own = await lbr("blueprint");
  expect(await lbr("--jobs", 2, `policy:${wrappedBot()} ${NO_LIMIT} blueprint`)).toEqual(own);
  expect(own.ci95).toBeGreaterThan(0);
});

test("AIVAT takes a program as its known player, exactly as it takes the same strategy built in", async () => {
  const log = join(scratchFolder(), "match.log");
  const model = `policy:${wrappedBot()} ${LEDUC} equilibrium`;
  const { players } = await jsonOf(match(LEDUC, 300, "--json", "--log", log, model, "shark"));
  expect(players[0].luckAdjusted).toMatchObject({ estimator: "aivat" });
  expect(players[0].luckAdjusted.ci95).toBeLessThan(players[0].ci95 / 3);
  const input = readFileSync(log, "utf8").replace("\n", "\n# strategy model solved.1 equilibrium\n");
  const scored = await jsonOf(runCli(["score", "--json", "--adjust"], { input }));
  expect(scored.players[0].luckAdjusted.total).toBeCloseTo(players[0].luckAdjusted.total, 5);
});

test("without AIVAT it is asked one question a decision, about one holding, and plays the same hands", async () => {
  const [decisions, questions] = ["decisions.jsonl", "questions.jsonl"].map((name) =>
    join(scratchFolder(), name),
  );
  const model = `policy:${policyScript(`appendFileSync(${JSON.stringify(questions)}, line + "\\n"); ${UNIFORM}`, 'import { appendFileSync } from "node:fs";')}`;
  const royal = (...more) => jsonOf(match("royal.limit.2p", 30, "--json", model, "shark", ...more));
  const [cheap] = (await royal("--no-aivat", "--log-decisions", decisions)).players;
  const [logged, asked] = [decisions, questions].map((path) =>
    readFileSync(path, "utf8")
      .trim()
      .split("\n")
      .map((text) => JSON.parse(text)),
  );
  expect(logged.map(({ question }) => question)).toEqual(asked);
  expect(new Set(asked.map(({ holdings }) => holdings.length))).toEqual(new Set([1]));
  for (const { answer, action } of logged) expect(answer.actions).toContain(action);
  const [known] = (await royal()).players;
  expect([cheap.luckAdjusted.estimator, known.luckAdjusted.estimator, known.total]).toEqual([
    "cards",
    "aivat",
    cheap.total,
  ]);
});

test("a program with no fixed policy gets card luck, and no best response, with the reason", async () => {
  const model = `policy:${policyScript(FICKLE)}`;
  const reason = expect.stringMatching(
    /model answered one question in two ways.*\nQuestion: .*\nFirst: .*\nThen: /,
  );
  const { stdout, stderr } = await match("royal.limit.2p", 30, "--json", model, "call");
  const { players, noFixedPolicy } = JSON.parse(stdout);
  expect([players[0].luckAdjusted.estimator, noFixedPolicy, stderr]).toEqual(["cards", ["model"], reason]);
  for (const refused of await Promise.all([exploit(LEDUC, model), exploit(LEDUC, "--lbr", "fc", model)]))
    expect(refused).toMatchObject({ status: 1, stdout: "", stderr: reason });
});

test.each([
  [
    'answer(["r7"], () => [1])',
    /gave a wrong answer.*\nQuestion: \{"betting":.*\nAnswer: +\{"actions":\["r7"\].*\nExpected: legal actions \(c, r\)/,
  ],
  [`console.log("Thinking"); ${UNIFORM}`, /Answer: +Thinking\nExpected: .*standard error/],
  [`${UNIFORM}; console.log("Done")`, /Answer: +Done\nExpected: .*standard error/],
  [
    'console.error("Out of memory"); process.exit(3)',
    /exited with status 3.*\nQuestion: .*\n.*\n.*standard error:\n +Out of memory/,
  ],
])("the fault of `%s` stops every command, with the cause", async (body, message) => {
  const model = `policy:${policyScript(body)}`;
  const runs = [
    match(LEDUC, 10, "--no-aivat", model, "call"),
    exploit(LEDUC, model),
    exploit(LEDUC, "--lbr", "fc", model),
  ];
  for (const run of await Promise.all(runs))
    expect(run).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
});

test("silence stops at the time limit", async () => {
  const { status, stderr } = await exploit(LEDUC, "--t_response", 200, `policy:${policyScript("")}`);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/did not answer within --t_response 200 ms.*\nQuestion: .*\nExpected: .*flushed/),
  ]);
});

test.each([[["match", "--hands", 10, "call"]], [["exploit"]], [["exploit", "--lbr", "fc"]]])(
  "Ctrl-C ends %j and its program, while that is silent",
  async ([command, ...more]) => {
    const mark = join(scratchFolder(), "pid");
    const body = `writeFileSync(${JSON.stringify(mark)}, String(process.pid)); setInterval(() => {}, 1000)`;
    const model = `policy:${policyScript(body, 'import { writeFileSync } from "node:fs";')}`;
    const running = startCli([command, "--game", LEDUC, model, ...more]);
    onTestFinished(() => void running.kill());
    await expect.poll(() => existsSync(mark) && readFileSync(mark, "utf8")).toMatch(/\d/);
    expect((await running.kill("SIGINT")).status).not.toBe(0);
    expect(() => process.kill(Number(readFileSync(mark, "utf8")), 0)).toThrow("ESRCH");
  },
);

test("a registered policy program plays at a dealer, in the one game that it is registered for", async () => {
  const bots = join(scratchFolder(), "bots.toml");
  writeFileSync(bots, `[bots.mine]\ngames = ["${LEDUC}"]\npolicy = "node '${policyScript(UNIFORM)}'"`);
  const dealer = startCli(["dealer", "m", LEDUC, 20, 1, "a", "b", "-ql", "--host", "127.0.0.1"]);
  onTestFinished(() => void dealer.kill());
  const [, ...ports] = await dealer.waitFor(/^(\d+) (\d+)\n/);
  const played = await Promise.all(
    ports.map((port) => runCli(["bot", "mine", "--bots", bots, "127.0.0.1", port])),
  );
  expect(played).toMatchObject([{ status: 0 }, { status: 0 }]);
  expect((await dealer.exited).stderr).toMatch(/SCORE:/);
});

test("a script names its bot whatever runs it, and one that lacks its prefix is told so", async () => {
  const model = pythonScript(
    'from acpc_policy import serve\nserve(lambda state, cards: "f" if state.legal.fold else "c")',
  );
  const script = model.replace("policy:", "");
  const { players } = await jsonOf(
    match(LEDUC, 4, "--json", `policy:/usr/bin/env python3 ${script}`, "call"),
  );
  expect(players[0].name).toBe("model");
  expect((await match(LEDUC, 4, script, "call")).stderr).toContain("put policy: before it");
});

test("a policy program that is not there is refused, with how to name one", async () => {
  expect(await exploit(LEDUC, "policy:nothing.py")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"nothing.py" is neither a file nor a program'),
  });
});
