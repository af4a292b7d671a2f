import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { makeGame } from "../../core/poker/notation/definition.ts";
import { bot, GUEST, HOST } from "../support/api.ts";
import { CLI } from "../support/cli.ts";
import { shipped } from "../support/games.ts";
import { openTable } from "../support/house.ts";
import { scratchFolder } from "../support/scratch.ts";
import { startSite } from "../support/site.ts";
import { Visitor } from "../support/visitor.ts";

const registered = (command, more = {}) => ({
  name: "mine",
  description: "My own bot.",
  games: null,
  command,
  cwd: "/",
  env: {},
  ...more,
});
const script = (code) => [process.execPath, "-e", code, "{host}", "{port}"];
const CONNECT =
  "const socket = require('net').connect(process.argv[2], process.argv[1]); socket.write('VERSION:2.0.0\\n');";

test("a registered bot is offered for its own games only, and plays them", async () => {
  const command = [process.execPath, CLI, "bot", "raise", "--game", "{game}", "{host}", "{port}"];
  const site = await startSite({
    sidecar: { bots: [registered(command, { games: [makeGame(shipped("leduc.limit.2p"))] })] },
  });
  const visitor = new Visitor(site.url);
  expect((await visitor.open("/?game=leduc.limit.2p")).text).toContain("mine – My own bot.");
  expect((await visitor.open("/")).text).not.toContain("My own bot.");
  await expect(site.create({ seats: [HOST, bot("mine")] })).rejects.toThrow("mine does not play this game.");
  const player = await site.create({ game: "leduc.limit.2p", seats: [HOST, bot("mine")] });
  expect((await player.play()).status).toBe("finished");
  expect(await player.log()).toMatch(/^STATE:0:crc\/crc:/m);
});

test("a bot that speaks the ACPC protocol is refused by name at a cash game and at a tournament", async () => {
  const site = await startSite({ sidecar: { bots: [registered(["/no/such/bot"])] } });
  const refusal = "mine speaks the ACPC protocol";
  await expect(openTable(site, [], { format: "tournament", seats: [HOST, bot("mine")] })).rejects.toThrow(
    refusal,
  );
  const { host } = await openTable(site, []);
  expect((await host.post("/bots", { bot: "mine" })).body.error.message).toContain(refusal);
});

test.each([
  ["could not be started", ["/no/such/bot"], expect.stringContaining("/no/such/bot"), 60],
  ["exited with status 3", script("console.error('no model'); process.exit(3)"), "no model", 60],
  [
    "exited with status 4",
    script(`${CONNECT} socket.on('data', () => { console.error('oops'); process.exit(4); })`),
    "oops",
    60,
  ],
  ["did not connect within 1 second", script("setInterval(() => {}, 1000)"), undefined, 1],
  ["ran out of time", script(`console.error('thinking'); ${CONNECT} socket.resume()`), "thinking", 3],
])(
  "a bot that %s ends the match, and only the host sees its standard error",
  async (phrase, command, detail, botSeconds) => {
    const site = await startSite({ sidecar: { bots: [registered(command)], botSeconds } });
    const host = await site.create({ game: "holdem.limit.3p", seats: [HOST, GUEST, bot("mine")] });
    const guest = await site.client().enter(`/invitations/${host.invitations[0].code}`);
    const end = await host.ended();
    expect([end.reason, end.detail]).toEqual([`mine ${phrase}.`, detail]);
    expect((await guest.view()).detail).toBeUndefined();
    if (typeof detail !== "string") return;
    const resultFor = async ({ token }) =>
      (await new Visitor(site.url, token).open(`/matches/${host.id}/result`)).text;
    expect(await resultFor(host)).toContain(detail);
    expect(await resultFor(guest)).not.toContain(detail);
  },
);

test("a bot's process goes when its match is left, even if it ignores SIGTERM", async () => {
  const pidFile = join(scratchFolder(), "pid");
  const code = `process.on('SIGTERM', () => {}); require('fs').writeFileSync(${JSON.stringify(pidFile)}, String(process.pid)); ${CONNECT} setInterval(() => {}, 1000);`;
  const site = await startSite({ sidecar: { bots: [registered(script(code))] } });
  const player = await site.create({ seats: [bot("mine"), HOST] });
  await player.turn();
  const pid = Number(readFileSync(pidFile, "utf8"));
  await player.post("/leave");
  await player.ended();
  await site.sidecar.stop();
  expect(() => process.kill(pid, 0)).toThrow("ESRCH");
});
