import { expect, test } from "vitest";
import { createBot } from "../../core/bots/create.ts";
import { bigBlind } from "../../core/poker/game.ts";
import { seededRandom } from "../../core/poker/random.ts";
import { addSample, chipsPerHand, halfWidth, newWinnings } from "../../core/results/figures/winnings.ts";
import { LocalResponder } from "../../core/solver/best-response/local.ts";
import { assessPolicy } from "../support/assess-policy.ts";
import { HEADS_UP } from "../support/games.ts";
import { KUHN, LEDUC, noLimit } from "./games.ts";
import { arbitraryPolicy } from "./policies.ts";

/** In mbb/hand, with the half-width of a 99.9% interval. */
async function respond(game, policy, variant, pairs) {
  const responder = new LocalResponder(game, policy, variant);
  const random = seededRandom(1);
  const winnings = newWinnings();
  for (let pair = 0; pair < pairs; pair++)
    addSample(winnings, (await responder.play(0, random)) + (await responder.play(1, random)), 2);
  const mbb = 1000 / bigBlind(game);
  return { mean: mbb * chipsPerHand(winnings), width: mbb * halfWidth(winnings, 0.999) };
}

/** Hold'em with a deck small enough to be quick. The published figures against `fold` hold for any deck. */
const SHORT_DECK = { ...HEADS_UP, ranks: 6, suits: 3 };

test.each([
  ["fc", 250],
  ["fcpa", 750],
  ["56", 750],
])("%s wins the published %i mbb/hand from fold", async (variant, published) => {
  const { mean, width } = await respond(
    SHORT_DECK,
    (await createBot("fold", SHORT_DECK)).policy,
    variant,
    400,
  );
  expect(Math.abs(mean - published)).toBeLessThan(width);
  expect(width).toBeLessThan(120);
});

const SMALL_GAMES = Object.entries({ Kuhn: KUHN, Leduc: LEDUC, "no-limit Leduc": noLimit(LEDUC, [3, 3]) });

test.each(SMALL_GAMES)(
  "%s: it wins from a weak policy, but never more than a best response",
  async (_, game) => {
    const bots = await Promise.all(["call", "raise", "equilibrium"].map((name) => createBot(name, game)));
    for (const policy of [arbitraryPolicy(game, 1), ...bots.map((bot) => bot.policy)]) {
      const exact = 1000 * assessPolicy(game, policy).exploitability;
      const { mean, width } = await respond(game, policy, "fcpa", 250);
      expect(mean - width).toBeLessThan(exact);
      if (exact > 1) expect(mean - width).toBeGreaterThan(exact / 4);
    }
  },
);

test("taking out luck leaves the mean: against call in Kuhn it is a best response, and wins a third of a chip", async () => {
  const { mean, width } = await respond(KUHN, (await createBot("call", KUHN)).policy, "fcpa", 5000);
  expect(Math.abs(mean - 1000 / 3)).toBeLessThan(width);
  expect(width).toBeLessThan(25);
});

test("with nothing in the pot, it can still go all-in", async () => {
  const game = { ...noLimit(KUHN, [5, 5]), blinds: [0, 0] };
  const { mean, width } = await respond(game, (await createBot("call", game)).policy, "fcpa", 500);
  expect(Math.abs(mean - 5000 / 3)).toBeLessThan(width);
});
