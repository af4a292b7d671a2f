import { once } from "node:events";
import { createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { mayJoin } from "../../sidecar/table/joined/address-guard.ts";
import { connectAgent } from "../support/agent.ts";
import { AGENT, byState, HOST, NO_LIMIT } from "../support/api.ts";
import { startCli } from "../support/cli.ts";
import { shipped } from "../support/games.ts";
import { scratchFolder } from "../support/scratch.ts";
import { startSite } from "../support/site.ts";
import { Visitor } from "../support/visitor.ts";

const join = (site, port, more = {}) =>
  site.client().enter("/joins", { host: "127.0.0.1", port, game: NO_LIMIT, ...more });

/** A server that sends some text to whoever greets it, and then closes unless told to stay. */
async function scripted(text, { stay = false } = {}) {
  const server = createServer((socket) => {
    server.visits++;
    socket.on("error", () => {}).once("data", () => (stay ? socket.write(text) : socket.end(text)));
  });
  onTestFinished(() => server.close());
  await once(server.listen(0, "127.0.0.1"), "listening");
  return Object.assign(server, { visits: 0, port: server.address().port });
}

test("a person plays at the dealer command, and the totals worked out from the states are the dealer's", async () => {
  const site = await startSite();
  const game = "holdem.nolimit.3p";
  const dealer = startCli(["dealer", "m", game, 12, 4, "a", "b", "c", "-q", "--host", "127.0.0.1"], {
    cwd: scratchFolder(),
  });
  onTestFinished(() => dealer.kill());
  const ports = (await dealer.waitFor(/^(\d+) (\d+) (\d+)/)).slice(1).map(Number);
  const player = await join(site, ports[1], { game, hands: 12 });
  for (const port of [ports[0], ports[2]]) connectAgent({ host: "127.0.0.1", port }, { game: shipped(game) });
  const end = await player.play(byState);
  const [a, b, c] = (await dealer.waitFor(/SCORE:([^:]+)/))[1].split("|").map(Number);
  expect(end).toMatchObject({ status: "finished", reason: null, handsPlayed: 12 });
  expect(end.seats.map(({ total }) => total)).toEqual([b, c, a]);
});

test("a person on one site plays in an agent's seat on another", async () => {
  const [there, here] = [await startSite(), await startSite()];
  const host = await there.create({ hands: 5, seats: [HOST, AGENT] });
  const { port } = (await host.until((view) => view.seats[1].address)).seats[1].address;
  const visitor = await join(here, port);
  const [hosted, joined] = await Promise.all([host.play(byState), visitor.play(byState)]);
  expect(joined).toMatchObject({ status: "finished", hands: null, handsPlayed: 5 });
  expect(joined.seats[0].total).toBe(hosted.seats[1].total);
});

const FOLDED = "MATCHSTATE:0:0::AsKs|\r\nMATCHSTATE:0:0:f:AsKs|\r\n";

test.each([
  [FOLDED, "finished", /ended the match early, after 1 of 2 hands/],
  [`${FOLDED}MATCHSTATE:1:1::|2c3c\r\n`, "aborted", /in the middle of a hand/],
  ["", "aborted", /closed the connection before dealing/],
  [
    "HTTP/1.1 400 Secret banner\r\n",
    "aborted",
    /is not an ACPC dealer: it sent something other than a MATCHSTATE\.$/,
  ],
  ["x".repeat(9000), "aborted", /is not an ACPC dealer: it sent a line of more than/],
  ["#\n".repeat(5000), "aborted", /is not an ACPC dealer: it sends line after line/],
  [
    "MATCHSTATE:0:0::As|\r\n",
    "aborted",
    /do not fit the game that was chosen\. Position 0 shows 1 hole cards/,
  ],
  [
    "MATCHSTATE:0:0::AsKs|\r\nMATCHSTATE:1:1::|2c3c\r\n",
    "aborted",
    /do not fit.*Hand 0 ended before it should have/,
  ],
])("dealer %# ends the match with its own message", async (text, status, reason) => {
  const player = await join(await startSite(), (await scripted(text)).port, { hands: 2 });
  expect(await player.ended()).toMatchObject({ status, reason: expect.stringMatching(reason) });
});

test("a refused connection and a silent server each get their own message", async () => {
  const site = await startSite({ sidecar: { connectSeconds: 1 } });
  const [gone, silent] = [await scripted(""), await scripted("", { stay: true })];
  await once(gone.close(), "close");
  expect((await (await join(site, gone.port)).ended()).reason).toMatch(/: connection refused\.$/);
  expect((await (await join(site, silent.port)).ended()).reason).toMatch(/^Timed out/);
});

test("a joined match ends with its sidecar", async () => {
  const site = await startSite();
  const player = await join(site, (await scripted("MATCHSTATE:1:0::|AsKs\r\n", { stay: true })).port);
  await player.turn();
  await site.sidecar.stop();
  expect((await player.ended()).reason).toContain("cannot outlive its connection");
});

test("a result says what one seat's view cannot tell", async () => {
  const site = await startSite();
  const player = await join(
    site,
    (await scripted("MATCHSTATE:0:0:r20000cf///:AsKs||2c2d/3c7d9h/Jd/Qh\r\n")).port,
    { game: "holdem.nolimit.3p" },
  );
  await player.ended();
  const result = async () =>
    (await new Visitor(site.url, player.token).open(`/matches/${player.id}/result`)).text;
  await expect.poll(result).toContain("cannot be worked out: it needs folded players' cards");
});

test("a public site connects to its own machine only if the allow-list says so", async () => {
  const dealer = await scripted(FOLDED);
  const env = { PUBLIC_URL: "https://poker.example.org" };
  const closed = await startSite({ env });
  for (const host of ["127.0.0.1", "localhost", "::ffff:127.0.0.1"]) {
    expect((await (await join(closed, dealer.port, { host })).ended()).reason).toContain(
      "loopback, private or link-local",
    );
  }
  expect(dealer.visits).toBe(0);
  const open = await startSite({ env, sidecar: { joinAllowList: ["127.0.0.0/8"] } });
  expect((await (await join(open, dealer.port)).ended()).status).toBe("finished");
});

test("the guard knows every way to write an address that is not public", () => {
  const inward =
    "0.0.0.0 127.8.9.1 10.0.0.1 172.31.255.255 192.168.1.1 169.254.169.254 100.64.0.1 224.0.0.1 255.255.255.255 :: ::1 fe80::1 fe80::1%eth0 fd00::1 ff02::1 ::ffff:10.0.0.1 ::ffff:7f00:1 ::127.0.0.1 64:ff9b::a00:1 2002:7f00:1:: localhost";
  for (const address of inward.split(" ")) expect([address, mayJoin(address, [])]).toEqual([address, false]);
  for (const address of ["172.32.0.1", "8.8.8.8", "::ffff:8.8.8.8", "2606:4700::1"])
    expect(mayJoin(address, [])).toBe(true);
  expect(["10.1.2.3", "10.2.0.1"].map((address) => mayJoin(address, ["10.1.0.0/16"]))).toEqual([true, false]);
});
