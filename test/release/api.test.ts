import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, test } from "vitest";
import { AGENT, bot, Client, GUEST, HOST, NO_LIMIT } from "../support/api.ts";
import { startCli } from "../support/cli.ts";
import { serveOnLoopback } from "../support/loopback-server.ts";
import { answerOf, expectAsReleased, fieldsOf, finalResults, handsOf } from "./pinned.ts";

let site;
let url;
let folder;

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), "acpc-poker-test-"));
  const failing = JSON.stringify(["sh", "-c", "echo no model >&2; exit 3", "{host}", "{port}"]);
  writeFileSync(join(folder, "bots.toml"), `[bots.failing]\ncommand = ${failing}\n`);
  site = startCli(["start", "--port", 0], {
    cwd: folder,
    env: { MAX_OPEN_MATCHES: "1", BOT_FILES: "bots.toml" },
  });
  [url] = await site.waitFor(/http:\S+/);
});

afterAll(async () => {
  await site.kill();
  rmSync(folder, { recursive: true });
});

test("the API answers with the statuses and fields of each release", async () => {
  const observed = {};
  /** Notes the answer under `label`, and keeps the match and the token that it gives. */
  async function post(label, player, path, body = {}) {
    const answer = await player.request("POST", path, body);
    observed[label] = answerOf(answer);
    Object.assign(player, answer.body);
  }
  const [host, guest, moved, watcher, joiner] = Array.from({ length: 5 }, () => new Client(url));
  const health = await fetch(`${url}/healthz`);
  observed.health = answerOf({ status: health.status, body: await health.json() });
  const games = await host.request("GET", "/games");
  observed.games = answerOf(games);
  observed["games, by name"] = Object.fromEntries(
    games.body.games.map(({ name, gameDefinition, bots }) => [
      name,
      { gameDefinition, bots: Object.fromEntries(bots.map((bot) => [bot, true])) },
    ]),
  );

  await post("create", host, "/matches", {
    gameDefinition: games.body.games
      .find(({ players }) => players === 3)
      .gameDefinition.replace("\n", "\nodd\n"),
    name: "Pinned",
    hands: 4,
    seats: [{ ...HOST, name: "Ann" }, GUEST, GUEST],
    seed: 7,
    turnSeconds: 3600,
    betSizes: "pot-or-all-in",
    spectators: "listed",
  });
  const match = `/matches/${host.id}`;
  watcher.id = host.id;
  observed["view, while waiting"] = fieldsOf(await host.view());
  observed.list = answerOf(await host.request("GET", "/matches"));
  await post("accept an invitation", guest, `/invitations/${host.invitations[0].code}`, { name: "Bob" });
  await post("move a seat", moved, `/moves/${(await guest.view()).you.moveUrl.split("/").at(-1)}`);
  await post("give a seat to a bot", host, `${match}/seats/2`, { bot: "call" });
  const turn = await host.turn();
  observed["view, on your turn"] = fieldsOf(turn);
  observed["view, for a spectator"] = fieldsOf(await watcher.view());
  await post("act", host, `${match}/actions`, { state: turn.you.state, action: "c" });
  await Promise.all([host.play(), moved.play()]);
  observed.results = answerOf(await finalResults(host));
  await post("rematch", host, `${match}/rematch`);
  observed["view, after the end"] = fieldsOf((await host.request("GET", match)).body);
  await post("leave", host, `/matches/${host.id}/leave`);
  observed["view, after leaving"] = fieldsOf(await host.ended());

  await guest.create({ seats: [HOST, bot("failing")] });
  observed["view, after a bot has failed"] = fieldsOf(await guest.ended());

  await watcher.create({ seats: [HOST, AGENT] });
  observed["view, with an agent's seat"] = fieldsOf(await watcher.until((view) => view.seats[1].address));

  const dealer = await serveOnLoopback((socket) => socket.write("MATCHSTATE:1:0::|AsKs\r\n"));
  const address = { host: "127.0.0.1", port: dealer.port };
  await post("join", joiner, "/joins", {
    ...address,
    game: NO_LIMIT,
    hands: 1,
    name: "Away",
    playerName: "Cy",
  });
  observed["view, at another dealer"] = fieldsOf(await joiner.turn());
  await dealer.close();
  expectAsReleased("api-answers", observed);
});

test("the API refuses with the statuses and codes of each release", async () => {
  const player = await new Client(url).create();
  const turn = await player.turn();
  const again = { game: NO_LIMIT, hands: 1, seats: [HOST, GUEST] };
  const answers = {
    "a wrong field": await player.get("?after=x"),
    "a private match": await new Client(url, { id: player.id }).get(),
    "an unknown match": await player.request("GET", "/matches/none"),
    "an old state": await player.post("/actions", { state: "MATCHSTATE:0:9::|", action: "c" }),
    "an illegal action": await player.act(turn, "r1"),
    "a log before the end": await player.get("/log"),
    "a large body": await player.post("/actions", { state: "x".repeat(100_001) }),
    "too many matches": await player.request("POST", "/matches", again),
  };
  const refusals = Object.entries(answers).map(([label, answer]) => [
    label,
    { code: answer.body.error.code, ...answerOf(answer) },
  ]);
  expectAsReleased("api-refusals", Object.fromEntries(refusals));
});

test.each([
  [NO_LIMIT, ["random", "shark"]],
  ["holdem.nolimit.6p", ["call", "fold", "raise", "random", "shark", "shark"]],
  ["kuhn.limit.2p", ["equilibrium", "random"]],
])("a seeded match of %s on the site goes as in each release", async (game, bots) => {
  const seats = bots.map((name, seat) => ({ ...bot(name), name: `${name}${seat}` }));
  const host = await new Client(url).create({ game, hands: 20, seed: 7, seats });
  await host.ended();
  expectAsReleased(`matches/site.${game}`, {
    results: (await finalResults(host)).body,
    log: handsOf(await host.log()),
  });
});
