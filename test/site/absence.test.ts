import { describe, expect, test } from "vitest";
import { ASLEEP } from "../../core/store/matches/document.ts";
import { bot, GUEST, HOST } from "../support/api.ts";
import { gather } from "../support/friends.ts";
import { startSite } from "../support/site.ts";
import { Visitor } from "../support/visitor.ts";

const betting = (view) => view.you.state.split(":")[3];
const firstHand = async (client) => (await client.get("/hands")).body.hands[0];
const pageText = async (site, { token, id }, page) =>
  (await new Visitor(site.url, token).open(`/matches/${id}${page}`)).text;
const longAgo = (seat) => ({ $set: { [`seats.${seat}.hereAt`]: Date.now() - 60_000 } });

// Heads-up, the guest acts first in the first hand. With three, Cy does, then the host, then Bo.
describe("sitting out", () => {
  test("checks or folds at once, is marked everywhere, and ends when the player comes back", async () => {
    const site = await startSite();
    const {
      host,
      guests: [bo],
    } = await gather(site, 1);
    await bo.turn();
    await bo.post("/sit-out");
    const turn = await host.turn();
    expect(turn).toMatchObject({ handsPlayed: 1, seats: [{ total: 5 }, { absence: "sitting-out" }] });
    await bo.post("/sit-out", { out: false });
    await expect
      .poll(() => site.store.commands.countDocuments({ "job.name": "reseat", pending: true }))
      .toBe(0);
    await Promise.all([host.play(), bo.play()]);

    const { hands } = (await host.get("/hands")).body;
    expect(hands.map(({ decisions }) => [...new Set(decisions.map(({ by }) => by))])).toEqual([
      ["sitting-out"],
      [null],
      [null],
    ]);
    expect(Date.now() - Date.parse(hands[0].at)).toBeGreaterThanOrEqual(0);
    expect(await pageText(site, host, "/hands/1?step=9")).toContain("Bo folds (sitting out).");
    expect((await host.get("/csv")).body.split("\r\n")[2]).toMatch(
      /^0,1,Bo,.*,\d{4}-[\d-]+T[\d:.]+Z,\d+,sitting-out$/,
    );
  });

  test("pauses the match when nobody is left", async () => {
    const site = await startSite({ sidecar: { sleepSeconds: 0.05 } });
    const {
      host,
      guests: [bo],
    } = await gather(site, 1, { hands: 50 });
    await bo.turn();
    await host.post("/sit-out");
    await bo.post("/sit-out");
    await expect.poll(async () => (await site.store.matches.findOne({})).owner).toBe(ASLEEP);
    expect((await host.view()).handsPlayed).toBe(0);
    await host.post("/sit-out", { out: false });
    expect((await host.turn()).handsPlayed).toBe(1);
  });

  test("can be done by the host, and only to someone who is away", async () => {
    const site = await startSite();
    const {
      host,
      guests: [bo, cy],
    } = await gather(site, 2);
    await cy.turn();
    expect((await host.post("/sit-out", { seat: 2 })).status).toBe(403);
    await site.store.matches.updateOne({}, longAgo(2));
    await site.store.matches.updateOne({}, longAgo(0));
    expect((await host.view()).seats.map(({ away }) => away)).toEqual([false, false, true]);
    expect((await bo.post("/sit-out", { seat: 2 })).status).toBe(403);
    expect((await host.post("/sit-out", { seat: 2 })).status).toBe(202);
    expect(betting(await host.turn())).toBe("f");
    expect((await cy.view()).seats[2]).toMatchObject({ away: false, absence: "sitting-out" });
  });

  test("follows when the clock runs out on someone who is away", async () => {
    const site = await startSite({ sidecar: false });
    const { host, join } = await gather(site, 0, { seats: [HOST, GUEST], turnSeconds: 1 });
    await join("Bo");
    await site.store.matches.updateOne({}, { $set: { "seats.1.away": true, ...longAgo(1).$set } });
    await site.addSidecar();
    await host.until((view) => view.seats[1].absence === "sitting-out" && view.handsPlayed > 0);
    expect((await firstHand(host)).decisions).toMatchObject([{ move: 0, by: "clock" }]);
  });
});

describe("an action in advance", () => {
  const choose = async (client, action) => {
    const { you } = await client.until((view) => view.you.state);
    expect((await client.post("/advance", { state: you.state, action })).status).toBe(202);
  };

  test.each([
    ["call", "c", "cc"],
    ["check-fold", "c", "cf"],
    ["check-fold", "r30", "r30f"],
  ])("%s, after %s, is played", async (action, before, after) => {
    const {
      host,
      guests: [bo, cy],
    } = await gather(await startSite(), 2);
    await choose(host, action);
    await cy.act(await cy.turn(), before);
    expect(betting(await bo.turn())).toBe(after);
  });

  test("is dropped if the price changes, and is for one turn only", async () => {
    const {
      host,
      guests: [bo, cy],
    } = await gather(await startSite(), 2);
    await choose(host, "call");
    await cy.act(await cy.turn(), "r30");
    const turn = await host.turn();
    await choose(bo, "check-fold");
    await choose(bo, null);
    await choose(bo, "call");
    expect((await host.act(turn, "r90")).status).toBe(202);
    expect((await bo.act(await bo.turn(), "r200")).status).toBe(202);
    expect(betting(await cy.turn())).toBe("r30r90r200");
    expect((await host.post("/advance", { state: "MATCHSTATE:0:7::AsAh||", action: "call" })).status).toBe(
      409,
    );
  });
});

describe("leaving", () => {
  test("cannot erase a losing hand against built-in bots", async () => {
    const site = await startSite();
    const player = await site.create({ seats: [bot("raise"), HOST] });
    await player.act(await player.turn(), "r5000");
    await player.until((view) => view.you.legal && betting(view) !== "");
    await player.post("/leave");
    expect(await player.ended()).toMatchObject({
      status: "aborted",
      handsPlayed: 1,
      abandonedBy: null,
      seats: [{ total: 5000 }, { total: -5000 }],
    });
    expect((await firstHand(player)).decisions.map(({ by }) => by)).toEqual([null, "leaving"]);
    const { html, text } = await new Visitor(site.url, player.token).open(`/matches/${player.id}/result`);
    expect(text).toMatch(/You ended the match\. You lost 5,000\./);
    expect(html).not.toContain("notice bad");
  });

  test("abandons a hand that other people are in, and the result says by whom", async () => {
    const site = await startSite();
    const {
      host,
      guests: [bo],
    } = await gather(site, 1);
    await bo.act(await bo.turn(), "r100");
    await host.act(await host.turn(), "r1000");
    await bo.turn();
    await bo.post("/leave");
    expect(await host.ended()).toMatchObject({ handsPlayed: 0, abandonedBy: 1 });
    expect(await pageText(site, host, "/result")).toContain(
      "Hand 1 was abandoned by Bo, and does not count.",
    );
  });

  test("hands the seat to a bot if the host chose that, until the last person goes", async () => {
    const site = await startSite();
    const {
      host,
      guests: [bo],
    } = await gather(site, 1, { onLeave: "bot", hands: 1000 });
    await bo.turn();
    await bo.post("/leave");
    const view = await host.play(undefined, ({ handsPlayed }) => handsPlayed >= 2);
    expect(view).toMatchObject({ status: "playing", seats: [{ absence: null }, { absence: "left" }] });
    expect((await firstHand(host)).decisions[0]).toMatchObject({ move: 0, by: "bot" });
    expect((await bo.post("/sit-out", { out: false })).status).toBe(409);
    expect((await site.store.matches.findOne({ _id: host.id })).seats[1]).not.toHaveProperty("strategies");
    await host.post("/leave");
    expect((await host.ended()).status).toBe("aborted");
  });
});
