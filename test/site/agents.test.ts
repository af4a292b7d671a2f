import { once } from "node:events";
import { connect } from "node:net";
import { expect, test } from "vitest";
import { connectAgent, isListening } from "../support/agent.ts";
import { AGENT, bot, HOST } from "../support/api.ts";
import { shipped } from "../support/games.ts";
import { freePort } from "../support/loopback-server.ts";
import { startSite } from "../support/site.ts";
import { Visitor } from "../support/visitor.ts";

async function addressOf(player, seat) {
  return (await player.until((view) => view.seats[seat].address)).seats[seat].address;
}

test("an agent's seat shows how to connect, and strangers do not take it", async () => {
  const site = await startSite({ sidecar: { agentHost: "localhost" } });
  const host = await site.create({ seats: [HOST, AGENT] });
  const { port } = await addressOf(host, 1);
  const page = await new Visitor(site.url, host.token).open(`/matches/${host.id}`);
  expect(page.html).toContain(
    `acpc-poker bot shark --game holdem.nolimit.2p.reverse_blinds.game localhost ${port}`,
  );
  const address = { host: "127.0.0.1", port };
  expect(await isListening(address)).toBe(true);
  await once(connect(address).end("GET / HTTP/1.1\r\n\r\n").resume(), "close");
  expect((await host.view()).seats[1].present).toBe(false);
  const agent = connectAgent(address);
  expect((await host.play()).status).toBe("finished");
  await agent.closed;
  expect(agent.lines.at(-1)).toMatch(/^MATCHSTATE:1:2:cc\/cc\/cc\/cc:/);
});

test("agents may fill every seat while the host watches", async () => {
  const host = await (await startSite()).create({ hands: 200, seats: [AGENT, AGENT] });
  for (const seat of [0, 1]) connectAgent(await addressOf(host, seat));
  expect(await host.ended()).toMatchObject({ status: "finished", handsPlayed: 200 });
});

test("an agent that drops before the match starts may connect again, or its seat may go to a bot", async () => {
  const host = await (await startSite()).create({ game: "kuhn.limit.3p", seats: [HOST, AGENT, AGENT] });
  const [address, other] = [await addressOf(host, 1), await addressOf(host, 2)];
  const game = shipped("kuhn.limit.3p");
  const first = connectAgent(address, { game });
  await host.until((view) => view.seats[1].present);
  first.socket.destroy();
  connectAgent((await host.until((view) => !view.seats[1].present)).seats[1].address, { game });
  await host.post("/seats/2", { bot: "call" });
  await host.turn();
  expect(await isListening(other)).toBe(false);
  expect((await host.play()).status).toBe("finished");
});

test.each([
  ["disconnected", (socket) => socket.destroy()],
  ["sent a line of more than 8192 characters", (socket) => socket.write("x".repeat(10_000))],
  ["sent too many lines that were not asked for", (socket) => socket.write("# spam\n".repeat(200_000))],
])("everyone is told at once when an agent %s, though it is not its turn", async (phrase, misbehave) => {
  const host = await (await startSite()).create({ seats: [HOST, { ...AGENT, name: "Libra" }] });
  const agent = connectAgent(await addressOf(host, 1));
  await host.turn();
  misbehave(agent.socket);
  expect(await host.ended()).toMatchObject({ status: "aborted", reason: `Libra ${phrase}.` });
});

test("the turn clock acts for an agent too", async () => {
  const host = await (await startSite()).create({ hands: 1, turnSeconds: 1, seats: [bot("call"), AGENT] });
  connectAgent(await addressOf(host, 1), { choose: () => null });
  expect((await host.ended()).seats[1].total).toBe(-50);
});

test("after a takeover the agent's port is shown again, and the hand goes on where it was", async () => {
  const site = await startSite();
  const host = await site.create({ seats: [HOST, AGENT] });
  const before = connectAgent(await addressOf(host, 1));
  const turn = await host.turn();
  await site.sidecar.stop();
  await before.closed;
  await site.addSidecar();
  const waiting = await host.until((view) => !view.seats[1].present);
  expect((await new Visitor(site.url, host.token).open(`/matches/${host.id}`)).text).toContain(
    "Waiting for Agent to reconnect",
  );
  expect((await host.act(turn, "c")).status).toBe(202);
  const after = connectAgent(waiting.seats[1].address);
  expect((await host.play()).status).toBe("finished");
  expect(after.lines[0]).toBe(before.lines.at(-1));
});

test("an agent that does not come back after a takeover ends the match", async () => {
  const site = await startSite();
  const host = await site.create({ seats: [HOST, AGENT] });
  connectAgent(await addressOf(host, 1));
  await host.turn();
  await site.sidecar.stop();
  await site.addSidecar({ connectSeconds: 1 });
  expect((await host.ended()).reason).toMatch(/^Agent did not reconnect within 1 second/);
});

test("a start that keeps failing is buried, and the host is told why", async () => {
  const site = await startSite({ sidecar: false });
  const { port } = new URL(site.url);
  await site.addSidecar({ agentPorts: { from: Number(port), to: Number(port) } });
  const host = await site.create({ seats: [HOST, AGENT] });
  expect((await host.ended()).reason).toBe(`The match could not be started. Port ${port} is in use.`);
  expect(site.errors.splice(0).join()).toContain("is buried");
});

test("an agent's port is given to no other match, before or after a takeover", async () => {
  const from = await freePort();
  const sidecar = { agentPorts: { from, to: Math.min(from + 50, 65_535) } };
  const site = await startSite({ sidecar });
  const hosts = [];
  const ports = [];
  for (const _ of [1, 2]) {
    hosts.push(await site.create({ seats: [HOST, AGENT] }));
    const address = await addressOf(hosts.at(-1), 1);
    ports.push(address.port);
    connectAgent(address);
    await hosts.at(-1).turn();
  }
  await site.sidecar.stop();
  const late = await site.create({ seats: [HOST, AGENT] });
  await site.addSidecar(sidecar);
  const reopened = await Promise.all(hosts.map((host) => host.until((view) => !view.seats[1].present)));
  expect(reopened.map((view) => view.seats[1].address.port)).toEqual(ports);
  expect(new Set([...ports, (await addressOf(late, 1)).port]).size).toBe(3);
});

test("an agent that is allowed time to reconnect is asked again where it dropped, and else ends the match", async () => {
  const site = await startSite();
  const host = await site.create({ hands: 6, reconnectSeconds: 600, seats: [bot("call"), AGENT] });
  const address = await addressOf(host, 1);
  const first = connectAgent(address, {
    choose: ({ number }) => (number < 3 ? "c" : (void first.socket.destroy() ?? null)),
  });
  await first.closed;
  await host.until((view) => view.status === "playing" && !view.seats[1].present);
  const second = connectAgent(await addressOf(host, 1));
  expect(await host.ended()).toMatchObject({ status: "finished", handsPlayed: 6 });
  expect(second.lines[0]).toBe(first.lines.at(-1));

  const brief = await site.create({ reconnectSeconds: 1, seats: [HOST, AGENT] });
  const gone = connectAgent(await addressOf(brief, 1));
  await brief.turn();
  gone.socket.destroy();
  expect((await brief.ended()).reason).toBe("Agent disconnected, and did not come back within 1 second.");
});
