import { cpSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { AGENT, bot, Client, GUEST, HOST, NO_LIMIT } from "../support/api.ts";
import { runCli } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";
import { SlumbotClient } from "../support/slumbot.ts";
import { makeStudy } from "../support/studies.ts";
import {
  answerOf,
  expectAsReleased,
  fieldsOf,
  fixtureOf,
  handsOf,
  jsonOf,
  RECORDING,
  startOn,
} from "./pinned.ts";

const KUHN = "kuhn.limit.2p";
const LEDUC = "leduc.limit.2p";

/** `call` makes a request, notes its answer in `observed` under a label, and gives its body. */
function noting() {
  const observed = {};
  async function call(label, player, method, path, body = undefined) {
    const answer = await player.request(method, path, body);
    observed[label] = answerOf(answer);
    return answer.body;
  }
  return { observed, call };
}

test("tables among friends answer with the statuses and fields of 1.1", async () => {
  const { url } = await startOn(scratchFolder());
  const { observed, call } = noting();
  const [host, guest, other] = Array.from({ length: 3 }, () => new Client(url));
  const table = {
    stakes: { smallBlind: 1, bigBlind: 2, stack: 200 },
    hands: 2,
    seats: [HOST, GUEST, GUEST, GUEST],
    sharedLink: true,
    onLeave: "bot",
    foldedCards: "private",
  };
  Object.assign(host, await call("create by stakes", host, "POST", "/matches", table));
  const [match, link] = [`/matches/${host.id}`, `/invitations/${host.link.split("/").at(-1)}`];
  Object.assign(guest, await call("sit down by the shared link", guest, "POST", link, { name: "Bob" }));
  await other.enter(link, { name: "Cy" });
  await call("give up a seat", other, "POST", `${match}/leave`, { freeSeat: true });
  await host.post("/seats/2", { bot: "call" });
  await call("remove from a seat", host, "DELETE", `${match}/seats/2`);
  await call("start without the empty seats", host, "POST", `${match}/start`, {});
  await guest.turn();
  const { state } = (await host.view()).you;
  await call("act in advance", host, "POST", `${match}/advance`, { state, action: "call" });
  await call("sit out", guest, "POST", `${match}/sit-out`, {});
  observed["view, after the end"] = fieldsOf(await host.play());
  await call("hands", host, "GET", `${match}/hands?from=0`);
  await call("delete a match", guest, "DELETE", match);
  await call("hand over", host, "POST", "/handovers", {});
  await call("delete a player", host, "DELETE", "/me");
  await other.create({ seats: [HOST, AGENT], reconnectSeconds: 5 });
  observed.reconnectSeconds = (await other.view()).reconnectSeconds;
  expectAsReleased("api-tables", observed);
});

test("the leaderboard and studies answer with the statuses and fields of 1.1", async () => {
  const data = scratchFolder();
  const { url } = await startOn(data);
  const { observed, call } = noting();
  const member = new Client(url);
  Object.assign(member, await call("join", member, "POST", "/leaderboard", { name: "Ann", kind: "person" }));
  await member.create({ game: KUHN, hands: 30, seats: [HOST, bot("equilibrium")] });
  observed["seats, against a strategy"] = fieldsOf((await member.play()).seats);
  const board = `/leaderboard?game=${KUHN}`;
  await expect.poll(async () => (await member.request("GET", board)).body.you?.hands).toBe(30);
  await call("leaderboard", member, "GET", board);
  await call("withdraw", member, "DELETE", "/leaderboard");

  const researcher = await makeStudy(url, { game: KUHN, hands: 30 });
  const [study, participant] = [`/studies/${researcher.id}`, new Client(url)];
  await call("a study's terms", participant, "GET", researcher.linkPath);
  Object.assign(participant, await call("enrol", participant, "POST", researcher.linkPath, { agree: true }));
  await participant.play();
  await call("studies", researcher, "GET", "/studies");
  await call("close a study", researcher, "POST", `${study}/close`, {});
  observed["download a study"] = (await researcher.request("GET", `${study}/download`)).status;
  await call("delete a study", researcher, "DELETE", study);

  await member.enter("/leaderboard", { name: "Bob", kind: "program" });
  observed.unlist = fieldsOf(await jsonOf(`unlist Bob --data ${data}`));
  observed.backup = fieldsOf(await jsonOf(`backup ${join(scratchFolder(), "copy.sqlite")} --data ${data}`));
  observed.prune = fieldsOf(await jsonOf(`prune --older-than 1 --data ${data}`));
  expectAsReleased("api-leaderboard-and-studies", observed);
});

test("Slumbot's API, and the command that plays at it, have the fields of 1.1", async () => {
  const { url } = await startOn(scratchFolder(), { SLUMBOT_BOT: "call" });
  const client = new SlumbotClient(`${url}/slumbot/api`);
  const login = await client.post("login", { username: "Ann", password: "secret" });
  const answers = await client.playHand();
  const refusal = await client.post("act", { incr: "x" });
  const played = await jsonOf(`slumbot ${url} --hands 4 --seed 1 --username Ann call`, {
    env: { SLUMBOT_PASSWORD: "secret" },
  });
  expectAsReleased("slumbot", {
    login: fieldsOf(login),
    "a turn": fieldsOf(answers[0]),
    "a hand's end": fieldsOf(answers.at(-1)),
    refusal: { status: refusal.status, fields: fieldsOf(refusal) },
    command: Object.fromEntries(Object.keys(fieldsOf(played)).map((path) => [path, true])),
  });
});

test("the commands and flags that 1.1 added print its JSON fields", async () => {
  const cwd = scratchFolder();
  const lines = [
    `ask --game ${LEDUC} equilibrium MATCHSTATE:1:0:r:|As`,
    `ask --game ${LEDUC} --hands 5 random MATCHSTATE:1:0:r:|As`,
    `exploit --game ${KUHN} call`,
    `exploit --game ${KUHN} --hands 300 --seed 1 random`,
    `exploit --game ${NO_LIMIT} --lbr fc --hands 20 --seed 1 raise`,
    `match --game ${KUHN} --hands 300 --seed 1 --until-decided --log m.log equilibrium fold`,
  ];
  const observed = {};
  for (const line of [...lines, "score --adjust m.log"])
    observed[line] = fieldsOf(await jsonOf(line, { cwd }));
  expectAsReleased("added-command-answers", observed);
});

test("strategy files from 1.1 play as they did, and its checkpoint can be resumed", async () => {
  const files = fixtureOf("1.1", "strategies");
  const train = ["train", "--game", LEDUC, "--out", "trained.strategy", "--threads", 1];
  if (RECORDING === "1.1" && !existsSync(files)) {
    mkdirSync(files);
    await runCli([...train, "--iterations", 200], { cwd: files });
    await runCli(["solve", "--game", KUHN, "--strategy", "solved.json"], { cwd: files });
  }
  const cwd = scratchFolder();
  cpSync(files, cwd, { recursive: true });
  const observed = {};
  for (const [file, game] of [
    ["trained.strategy", LEDUC],
    ["solved.json", KUHN],
  ]) {
    await jsonOf(`match --game ${game} --hands 30 --seed 7 --log ${file}.log ./${file} random`, { cwd });
    const { mbbPerHand } = await jsonOf(`exploit --game ${game} ./${file}`, { cwd });
    observed[file] = { mbbPerHand, log: handsOf(readFileSync(join(cwd, `${file}.log`), "utf8")) };
  }
  expectAsReleased("strategy-play", observed);
  expect(await runCli([...train, "--iterations", 210, "--resume"], { cwd })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("after 210 iterations"),
  });
});
