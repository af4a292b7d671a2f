import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { makeGame } from "../../core/poker/notation/definition.ts";
import { bot, GUEST, HOST } from "../support/api.ts";
import { HEADS_UP, shipped } from "../support/games.ts";
import { startSite } from "../support/site.ts";
import { Visitor } from "../support/visitor.ts";

/** A person at a table's pages, with the API beside them to wait on. */
async function sit(options = {}) {
  const site = await startSite();
  const player = await site.create({ seats: [bot("call"), HOST], ...options });
  const visitor = new Visitor(site.url, player.token);
  const path = `/matches/${player.id}`;
  const table = {
    site,
    player,
    visitor,
    open: (rest = "") => visitor.open(path + rest),
    next: (hand) => visitor.submit(`${path}/next`, { hand: String(hand) }),
    async act(action, fields = {}) {
      const before = await player.turn();
      const page = await visitor.submit(`${path}/actions`, { state: before.you.state, action, ...fields });
      if (page.status !== 200) return page;
      await player.until(
        (view) => view.you.state !== before.you.state && (view.you.legal || view.status !== "playing"),
      );
      return table.open();
    },
  };
  return table;
}

const buttons = ({ html }) =>
  [...html.matchAll(/<button[^>]*class="(?:fold|call|raise)[^>]*>(.*?)<\/button>/g)].map(([, label]) =>
    label.replace(/<[^>]*>/g, ""),
  );
const presets = ({ html }) =>
  [...html.matchAll(/form="presets" name="amount" value="([^"]*)"[^>]*>([^<]*)/g)].map(
    ([, amount, label]) => `${label} ${amount}`,
  );

test("only legal actions are offered, in amounts for this round, and go out as totals", async () => {
  const table = await sit();
  await table.player.turn();
  const first = await table.open();
  expect(buttons(first)).toEqual(["Fold", "Call 50", "Raise to 200"]);
  expect(presets(first)).toEqual([
    "Min 200",
    "2.5 bb 250",
    "3 bb 300",
    "4 bb 400",
    "5 bb 500",
    "All-in 20,000",
  ]);
  expect(first.text).toContain("50 to win 150, needs 25%");
  const flop = await table.act("r", { amount: "273" });
  expect(buttons(flop)).toEqual(["Check", "Bet 100"]);
  expect(presets(flop).slice(1, 5)).toEqual(["½ pot 273", "¾ pot 410", "Pot 546", "2× pot 1,092"]);
  await table.act("r", { amount: "1,500" });
  await table.act("r", { amount: "2.5bb" });
  expect((await table.player.view()).you.state).toContain(":r273c/cr1773c/cr2023c/c:");
});

test.each(["199", "20 001", "1.500", "lots", ""])(
  "the amount '%s' gets the legal range, and stays in its field",
  async (amount) => {
    const page = await (await sit()).act("r", { amount });
    expect(page.status).toBe(422);
    expect(page.text).toContain("Raise to any amount from 200 to 20,000.");
    const [, kept = ""] = /id="amount"[^>]* value(?:="([^"]*)")?[ /]/.exec(page.html);
    expect(kept).toBe(amount);
  },
);

test("where the only raise is all-in, no other preset is offered", async () => {
  const gameDefinition = makeGame({ ...HEADS_UP, stacks: [1200, 1200], blinds: [100, 100] });
  const table = await sit({ gameDefinition, seats: [GUEST, HOST] });
  const guest = await table.site.client().enter(`/invitations/${table.player.invitations[0].code}`);
  await table.player.act(await table.player.turn(), "r300");
  await guest.act(await guest.turn(), "r900");
  await table.player.turn();
  expect(presets(await table.open())).toEqual(["All-in 1,100"]);
});

test("a table limited to pot and all-in offers and takes just those", async () => {
  const table = await sit({ betSizes: "pot-or-all-in" });
  const refused = await table.act("r", { amount: "400" });
  expect(refused.text).toContain("Raise to 300 (the pot) or 20,000 (all-in).");
  expect(presets(refused)).toEqual(["Pot 300", "All-in 20,000"]);
});

test("ten raises in a row against fold each show a result, as do the hands that end before the player can act", async () => {
  const table = await sit({ hands: 20, seats: [bot("fold"), HOST] });
  for (let hand = 1; hand <= 20; hand++) {
    const page = hand % 2 ? await table.act("r", { amount: "200" }) : await table.open();
    expect(page.text).toContain(`Hand ${hand} of 20`);
    expect(page.text).toContain(`You win the pot of ${hand % 2 ? 200 : 100}.`);
    expect(page.text).toContain(hand < 20 ? "Next hand" : "See the result");
    expect(page.html).not.toContain("http-equiv");
    await table.next(hand);
  }
  expect((await table.open("/result")).text).toContain("You won 1,500");
});

test("folding every hand shows each result, the last included", async () => {
  const table = await sit({ seats: [bot("raise"), HOST] });
  for (const hand of [1, 2, 3]) {
    expect((await table.act("f")).text).toMatch(new RegExp(`Hand ${hand} of 3.*Raiser wins the pot`));
    await table.next(hand);
  }
  expect((await table.open("/result")).text).toContain("You lost 200");
});

test("an all-in is followed step by step, and no step gives away the next", async () => {
  const table = await sit({ seed: 1, hands: 2 });
  const end = await table.act("r", { amount: "20000" });
  expect(end.text).toMatch(/(win|wins) the pot of 40,000 with /);
  const frames = [];
  for (let step = 0; step < 7; step++) frames.push(await table.open(`/live?after=0&hand=0&step=${step}`));
  const felt = ({ html }) => html.slice(html.indexOf('id="stage"'), html.indexOf('id="controls"'));
  expect(frames.map((frame) => felt(frame).match(/class="card [cdhs]\b/g).length)).toEqual([
    2, 2, 4, 7, 8, 9, 9,
  ]);
  expect(frames.map(({ text }) => text.includes("Total 0"))).toEqual([
    true,
    true,
    true,
    true,
    true,
    true,
    false,
  ]);
  expect(felt(frames[6]).match(/, winning"/g)).toHaveLength(5);
  expect(frames[1].html).toContain('data-say="Caller calls 19,900, all-in."');
});

test("without JavaScript a page refreshes while others decide, and never while the player does", async () => {
  const table = await sit({ seats: [GUEST, HOST] });
  expect((await table.open()).html).toContain('<noscript><meta http-equiv="refresh"');
  const guest = await table.site
    .client()
    .enter(`/invitations/${table.player.invitations[0].code}`, { name: "Bo" });
  await table.player.turn();
  expect((await table.open()).html).not.toContain("refresh");
  expect((await new Visitor(table.site.url, guest.token).open(`/matches/${guest.id}`)).html).toMatch(
    /refresh.*Waiting for Host/s,
  );
});

test("a first visit weighs under 60 kB and an update under 4 kB, and assets are cached by content", async () => {
  const table = await sit({
    game: "holdem.nolimit.6p",
    seed: 2,
    seats: [HOST, ...Array(5).fill(bot("call"))],
  });
  await table.player.play(undefined, (view) => view.handsPlayed === 1 && view.you.state.includes("/"));
  const page = await table.open();
  const assets = await Promise.all(
    [...new Set(page.html.match(/\/assets\/[\w/.]+/g))].map((path) => table.visitor.open(path)),
  );
  const weight = ({ html }) => gzipSync(html).length;
  for (const { headers } of [page, ...assets]) expect(headers.get("Content-Encoding")).toBe("gzip");
  expect(assets.map(({ headers }) => headers.get("Cache-Control"))).toEqual(
    Array(3).fill("public, max-age=31536000, immutable"),
  );
  expect([page, ...assets].reduce((sum, part) => sum + weight(part), 0)).toBeLessThan(60_000);
  expect(weight(await table.open("/live?after=0"))).toBeLessThan(4000);
  expect(page.html).not.toMatch(/(src|href)="(https?:)?\/\//);
});

test("a turn clock leaves time to see the last hand out, and a page without JavaScript keeps up with it", async () => {
  const table = await sit({ turnSeconds: 600 });
  const result = await table.act("r", { amount: "20000" });
  expect(result.html).toMatch(/refresh" content="4".*Hand <b>1<.*Next hand/s);
  expect((await table.open("/live?after=0&hand=0&step=0")).html).toMatch(
    /data-title="● Your turn.*data-step="1"/,
  );
  expect((await table.next(1)).html).toMatch(/refresh" content="60\d".*Your turn<span data-ms-left/s);
});

test("a kicker that decides is named, and a side pot's winner has winning cards too", async () => {
  const gameDefinition = makeGame({ ...shipped("holdem.nolimit.3p"), stacks: [100, 1000, 1000] });
  const table = await sit({ gameDefinition, seed: 4, hands: 1, seats: [bot("call"), bot("call"), HOST] });
  const { text, html } = await table.act("r", { amount: "1000" });
  expect(text).toContain("You win a side pot of 1,800 with a pair of jacks, king kicker.");
  expect(html).toMatch(/id="hole-0-0-up">(?:(?!<\/div>).)*king of \w+, winning/);
});
