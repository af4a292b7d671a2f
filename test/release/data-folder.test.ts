import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { bot, byState, Client, HOST } from "../support/api.ts";
import { scratchFolder } from "../support/scratch.ts";
import { checkOrCall, SlumbotClient } from "../support/slumbot.ts";
import { makeStudy } from "../support/studies.ts";
import { Visitor } from "../support/visitor.ts";
import { expectAsReleased, finalResults, fixtureOf, handsOf, RECORDING, startOn } from "./pinned.ts";

const FOLDER = fixtureOf("1.1", "data");
/** The tokens and ids of those who used the folder. */
const KEYS = fixtureOf("1.1", "data-keys.json");
const LOGIN = { username: "Bo", password: "an old password" };
const BOARD = "/leaderboard?game=leduc.limit.2p";
/** A log whose players change from hand to hand. */
const LOG = [
  "STATE:0:r300f:2c7d|AsAh:-100|100:Di|Ed",
  "STATE:1:r20000c///:KsKh|QsQh/2c7d9h/3s/4d:20000|-20000:Ed|Flo",
  "STATE:2:f:9c9d|3s2h:50|-50:Flo|Di",
  "",
].join("\n");

/** Uses a new site as people would, and stops it with three matches in play. */
async function fillFolder() {
  const site = await startOn(FOLDER, { SLUMBOT_BOT: "call" });
  const { url } = site;
  const member = await new Client(url).enter("/leaderboard", { name: "Ann", kind: "person" });
  await member.create({ game: "leduc.limit.2p", hands: 12, seats: [HOST, bot("equilibrium")] });
  await member.play();
  await finalResults(member);
  await expect.poll(async () => (await member.request("GET", BOARD)).body.you?.hands).toBe(12);

  const seats = [bot("shark"), HOST, bot("random")];
  const player = await new Client(url).create({ game: "holdem.nolimit.3p", hands: 12, seats });
  await player.play(byState, ({ handsPlayed, you }) => handsPlayed >= 4 && you.state.includes("/"));

  const researcher = await makeStudy(url);
  const [done, going] = [await researcher.enrol(), await researcher.enrol()];
  await done.play();
  await going.play(undefined, ({ handsPlayed }) => handsPlayed === 2);

  const program = new SlumbotClient(`${url}/slumbot/api`);
  await program.post("login", LOGIN);
  await program.playHand();
  const turn = await program.post("new_hand");

  const visitor = new Visitor(url);
  const fields = { log: new Blob([LOG]), game: "holdem.nolimit.2p.reverse_blinds" };
  const { path } = await visitor.submit("/imports", fields);
  const importer = new Client(url, { token: visitor.token, id: path.split("/")[2] });
  await importer.ended();
  await finalResults(importer);

  const people = Object.entries({ member, player, researcher, going, importer });
  const keys = Object.fromEntries(people.map(([name, { token, id }]) => [name, { token, id }]));
  writeFileSync(
    KEYS,
    `${JSON.stringify({ people: keys, run: { token: program.token, incr: checkOrCall(turn) } }, null, 2)}\n`,
  );
  await site.kill("SIGTERM");
}

test("a data folder from 1.1 opens whole, and its matches go on as they would have", async () => {
  if (RECORDING === "1.1" && !existsSync(FOLDER)) await fillFolder();
  const copy = scratchFolder();
  cpSync(FOLDER, copy, { recursive: true });
  const { url } = await startOn(copy, { PUBLIC_URL: "https://poker.example.org" });
  const { people, run } = JSON.parse(readFileSync(KEYS, "utf8"));
  const as = (name) => new Client(url, people[name]);
  const [member, player, researcher, going, importer] = Object.keys(people).map(as);
  const { token } = await new SlumbotClient(`${url}/slumbot/api`).post("login", LOGIN);
  const observed = {
    leaderboard: (await member.request("GET", BOARD)).body,
    finished: {
      hands: (await member.get("/hands")).body,
      results: (await finalResults(member)).body,
      csv: (await member.get("/csv")).body.split("\r\n"),
    },
    imported: { log: handsOf(await importer.log()), results: (await finalResults(importer)).body },
    study: (await researcher.request("GET", `/studies/${researcher.id}`)).body,
    "a login's matches": (await new Client(url, { token }).request("GET", "/matches")).body.own,
    "a run's next answer": await new SlumbotClient(`${url}/slumbot/api`).post("act", run),
    "the turn in play": (await player.turn()).you,
    "its end": (await player.play(byState)).seats.map(({ name, total }) => ({ name, total })),
    "its log": handsOf(await player.log()),
    "a participant's turn": (await going.turn()).you.state,
    "their end": (await going.play()).status,
  };
  expectAsReleased("data-answers", observed);
});
