import * as fc from "fast-check";
import { expect, test } from "vitest";
import { addHand, newTally } from "../../core/results/figures/tally.ts";
import { verdictOf } from "../../core/results/verdict/verdict.ts";
import { bot } from "../support/api.ts";
import { runCli } from "../support/cli.ts";
import { playContest } from "../support/contest.ts";
import { analysed, startSite } from "../support/site.ts";
import { Visitor } from "../support/visitor.ts";

const NO_LIMIT = "holdem.nolimit.2p.reverse_blinds";
const NOTE = "so the verdict does not use it.";

test.each([
  [NO_LIMIT, "call", "call", true],
  [NO_LIMIT, "fold", "raise", true],
  [NO_LIMIT, "fold", "blueprint", true],
  ["leduc.limit.2p", "call", "call", true],
  ["kuhn.limit.2p", "call", "call", false],
  ["leduc.limit.2p", "call", "equilibrium", false],
])("in %s, between %s and %s, the adjustment is passed over: %s", async (game, first, second, passedOver) => {
  const play = (adjust) => playContest({ game, bots: [first, second], hands: 200, adjust });
  const [{ players, verdict, adjustmentIsNoisy }, plain] = [await play(true), await play(false)];
  expect(players[0].luckAdjusted.ci95 > players[0].ci95).toBe(passedOver);
  expect([adjustmentIsNoisy, verdict === plain.verdict]).toEqual([passedOver, passedOver]);
});

test("the choice of estimator is the same whoever won each hand", async () => {
  const amount = fc.integer({ min: 1, max: 100 });
  const hands = fc.array(fc.tuple(amount, amount, fc.boolean(), fc.boolean()), { minLength: 30 });
  const chosen = new Set();
  await fc.assert(
    fc.property(hands, fc.constantFrom(0.7, 1.25, 2), (amounts, scale) => {
      const [won, mixed] = [false, true].map((flips) => {
        const tally = newTally(2);
        const split = (chips, lost) => (flips && lost ? [-chips, chips] : [chips, -chips]);
        for (const [chips, value, lost, valueLost] of amounts) {
          const cards = split(scale * value, valueLost);
          addHand(tally, { players: [0, 1], payoffs: split(chips, lost), estimates: { cards } });
        }
        return verdictOf(tally).evidence.estimator;
      });
      expect(mixed).toBe(won);
      chosen.add(won);
    }),
    { seed: 1 },
  );
  expect(chosen).toEqual(new Set(["cards", null]));
});

test("the command and the site both judge two callers by their chips, and say why", async () => {
  const { stdout } = await runCli([
    "match",
    "--game",
    NO_LIMIT,
    "--hands",
    60,
    "--seed",
    1,
    "--adjust",
    "call",
    "call",
  ]);
  const site = await startSite();
  const host = await site.create({ game: NO_LIMIT, hands: 60, seed: 1, seats: [bot("call"), bot("call")] });
  await host.ended();
  await analysed(site, host.id);
  const { text } = await new Visitor(site.url, host.token).open(`/matches/${host.id}/result`);
  expect(text).toContain("Luck included, their rate is");
  for (const report of [stdout, text]) {
    expect(report).toContain(NOTE);
    expect(report).toMatch(/^(?!.*luck removed).* is ahead, but after 60 hands/s);
  }
});
