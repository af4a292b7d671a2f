import { expect, test, vi } from "vitest";
import { openTable } from "../support/house.ts";
import { startSite } from "../support/site.ts";
import { Visitor } from "../support/visitor.ts";

const said = async (client) =>
  (await client.view()).chat.messages.map(({ name, text }) => `${name}: ${text}`);

test("messages that are sent at once all arrive, stay text, and reach only the table's players", async () => {
  const site = await startSite();
  const { host, players } = await openTable(site, ["Bo", "Cy"], { spectators: "link" });
  const markup = "<script>alert(1)</script>";
  await Promise.all(players.map((player) => player.post("/messages", { text: ` ${markup}\n\u202e!` })));
  expect((await said(host)).sort()).toEqual(["Ann", "Bo", "Cy"].map((name) => `${name}: ${markup} !`));
  for (const path of ["", "/chat"]) {
    const { html, text } = await new Visitor(site.url, host.token).open(`/matches/${host.id}${path}`);
    expect([html.includes("<script>alert"), text.includes("alert(1)")]).toEqual([false, true]);
  }

  const spectator = site.client({ id: host.id });
  await host.request("DELETE", `/matches/${host.id}/seats/2`);
  for (const outsider of [spectator, players[2]]) {
    expect((await outsider.view()).chat).toBeNull();
    expect((await outsider.post("/messages", { text: "hi" })).status).toBe(403);
    expect((await new Visitor(site.url, outsider.token).open(`/matches/${host.id}`)).html).not.toContain(
      "alert(1)",
    );
  }
});

test("a message is limited in length, and a player in how many they send", async () => {
  const site = await startSite();
  const { host, players } = await openTable(site, ["Bo", "Cy"]);
  for (const [text, message] of [
    ["x".repeat(201), "at most 200 characters"],
    [" \n", "Write a message."],
  ]) {
    expect((await host.post("/messages", { text })).body.error.message).toContain(message);
    const page = await new Visitor(site.url, host.token).submit(`/matches/${host.id}/messages`, { text });
    expect(page).toMatchObject({ status: 400, text: expect.stringContaining(message) });
  }
  // The count starts again with each minute of the clock.
  vi.spyOn(Date, "now").mockReturnValue(Date.now());
  for (const player of players) {
    const statuses = [];
    for (let count = 1; count <= 13; count++)
      statuses.push((await player.post("/messages", { text: `${count}` })).status);
    expect(statuses).toEqual([...Array(12).fill(202), 429]);
  }
  const kept = await said(host);
  expect([kept.length, kept[0], kept.at(-1)]).toEqual([30, "Ann: 7", "Cy: 12"]);
});

test("a form that is sent twice posts one message", async () => {
  const site = await startSite();
  const { host } = await openTable(site, ["Bo"]);
  const ann = new Visitor(site.url, host.token);
  await Promise.all([1, 2].map(() => ann.submit(`/matches/${host.id}/messages`, { text: "gg", once: "a" })));
  expect(await said(host)).toEqual(["Ann: gg"]);
});

test("only the host turns the chat off, and then nobody reads or writes it", async () => {
  const site = await startSite();
  const { host, players } = await openTable(site, ["Bo"]);
  await players[1].post("/messages", { text: "rude" });
  expect((await players[1].post("/chat", { on: false })).status).toBe(403);
  await new Visitor(site.url, host.token).submit(`/matches/${host.id}/chat`, { on: "false" });
  expect((await players[1].post("/messages", { text: "ruder" })).body.error.message).toBe(
    "The host has turned the chat off.",
  );
  expect((await host.view()).chat).toEqual({ on: false, messages: [] });
  await host.post("/chat", { on: true });
  expect(await said(host)).toEqual(["Bo: rude"]);
  expect((await (await openTable(site, [], { chat: false })).host.view()).chat.on).toBe(false);
});

test("deleting one's data takes one's messages with it", async () => {
  const site = await startSite();
  const { host, players } = await openTable(site, ["Bo"]);
  await players[1].post("/messages", { text: "I live at 1 High Street" });
  await host.post("/messages", { text: "ok" });
  await players[1].request("DELETE", "/me");
  expect(await said(host)).toEqual(["Ann: ok"]);
  expect(JSON.stringify(await site.store.matches.findOne({ _id: host.id }))).not.toContain("High Street");
});
