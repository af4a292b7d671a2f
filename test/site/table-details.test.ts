import { expect, test } from "vitest";
import { equitiesOf } from "../../core/poker/all-in.ts";
import { parseHand } from "../../core/poker/notation/state.ts";
import { lifetimeLine, newRecord } from "../../core/results/figures/record.ts";
import { savePlayer } from "../../core/store/players.ts";
import { playerOf } from "../../handlers/identity.ts";
import { signedColumn } from "../../templates/wording.ts";
import { bot, HOST } from "../support/api.ts";
import { gather } from "../support/friends.ts";
import { HEADS_UP } from "../support/games.ts";
import { startSite } from "../support/site.ts";
import { Visitor } from "../support/visitor.ts";

async function sitDown(options) {
  const site = await startSite();
  const player = await site.create({ seed: 1, seats: [bot("call"), HOST], ...options });
  const visitor = new Visitor(site.url, player.token);
  return { site, player, visitor, open: (page = "") => visitor.open(`/matches/${player.id}${page}`) };
}

test("an all-in's equities count every card to come", () => {
  // The kings win with either of two cards, out of 44.
  const hand = parseHand(HEADS_UP, "0:cc/cc/r20000c/:AsAh|KsKh/2c7d9c/3d/4h");
  expect(equitiesOf(HEADS_UP, { ...hand, board: hand.board.slice(0, 4) })).toEqual([42 / 44, 2 / 44]);
});

test("at a hand's end, Last and Replay are about that hand, and stacks stay stacks", async () => {
  const { player, open } = await sitDown();
  const turn = await player.turn();
  expect((await open()).text).toMatch(
    /Min 2\.5 bb 3 bb 4 bb 5 bb All-in.*You post a blind of 50\. Caller posts a blind of 100\./,
  );
  await player.act(turn, "f");
  await player.until((view) => view.handsPlayed === 1);
  const { html, text } = await open();
  expect(text).toMatch(/Last −50 Total −50.*You 19,950.*Caller 20,050/);
  expect(html).toContain(`href="/matches/${player.id}/hands/1">Replay`);
  expect((await open("/hands/1")).text).toContain("Back to the table");
});

test("an all-in shows equities until its result, and the last hand says whose cards it shows", async () => {
  const { player, open } = await sitDown({ hands: 1 });
  await player.play(() => "r20000");
  const equities = async (step) =>
    [...(await open(`/hands/1?step=${step}`)).text.matchAll(/(\d+)% to win/g)].map(([, share]) =>
      Number(share),
    );
  expect([await equities(3), await equities(99)]).toEqual([[], []]);
  const [mine, theirs] = await equities(4);
  expect(Math.abs(mine + theirs - 100)).toBeLessThanOrEqual(1);
  expect((await open()).text).toMatch(/Last hand Replay .* Caller \w+ \w+ You \w+ \w+ Board /);
});

test("hole cards are shown highest first", async () => {
  const { player, open } = await sitDown({ hands: 20 });
  await player.play();
  const ranks = "2 3 4 5 6 7 8 9 10 J Q K A".split(" ");
  const holes = [...(await open("/hands")).text.matchAll(/Hand \d+ (\w+) (\w+)/g)];
  expect(holes).toHaveLength(20);
  for (const [, first, second] of holes)
    expect(ranks.indexOf(first)).toBeGreaterThanOrEqual(ranks.indexOf(second));
});

test("a guest named You is never taken for the reader", async () => {
  const site = await startSite();
  const { host, join } = await gather(site, 0, { seats: [HOST, { kind: "guest" }] });
  const guest = await join("you");
  await guest.act(await guest.turn(), "c");
  await host.turn();
  expect((await new Visitor(site.url, host.token).open(`/matches/${host.id}`)).text).toContain(
    "Player “you” calls 5.",
  );
});

test("results are in a player's terms or a researcher's, and link to the big pots", async () => {
  const { site, player, open } = await sitDown({ hands: 20, seats: [bot("fold"), HOST] });
  await player.play(({ you }) => `r${you.legal.raise.min}`);
  const { text, html } = await open("/result");
  expect(text).toMatch(/Total bb\/100 .*You \+1,500 \+75\.0 ± .*VPIP PFR/);
  expect(html).toContain(`<a href="/matches/${player.id}/hands/1" aria-label="Hand 1: You +100">`);
  await savePlayer(site.store, playerOf(player.token), { preferences: { terms: "researcher" } });
  expect((await open("/result")).text).toMatch(/Total mbb\/hand .*You \+1,500 \+750 ± .*Entered Raised/);
});

test("a column of amounts has the same decimals throughout", () => {
  const print = (column, units) => column.map(signedColumn(column, { units, bigBlind: 100 }));
  expect(print([1200, -0.5, 0], "chips")).toEqual(["+1,200.0", "−0.5", "0.0"]);
  expect(print([250, -25], "bb")).toEqual(["+2.50 bb", "−0.25 bb"]);
});

test("the lifetime line runs from the first match to the latest", () => {
  const sums = [newRecord(), { hands: 10, total: -4, luck: -1 }, { hands: 30, total: 2, luck: 2 }];
  expect(lifetimeLine(sums)).toEqual([
    { hands: 0, totals: [0], estimates: { cards: [0] } },
    { hands: 20, totals: [6], estimates: { cards: [3] } },
    { hands: 30, totals: [2], estimates: { cards: [0] } },
  ]);
});
