import * as fc from "fast-check";
import { randomBot } from "../../core/bots/simple.ts";
import { applyAction, startBetting } from "../../core/poker/betting.ts";
import { shuffler } from "../../core/poker/deal.ts";
import { UNLIMITED_RAISES, UNLIMITED_STACK } from "../../core/poker/game.ts";
import { seededRandom } from "../../core/poker/random.ts";
import { findShippedGame } from "../../core/poker/shipped-games.ts";

export const shipped = (name) => findShippedGame(name).game;
export const HEADS_UP = shipped("holdem.nolimit.2p.reverse_blinds");

const between = (min, max) => fc.integer({ min, max });
const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });

/** Any game that a definition can describe, with stacks short enough for all-ins and side pots. */
export const anyGame = fc
  .tuple(fc.constantFrom("limit", "nolimit"), between(2, 10), between(1, 4))
  .chain(([betting, players, rounds]) =>
    fc.record({
      betting: fc.constant(betting),
      players: fc.constant(players),
      rounds: fc.constant(rounds),
      stacks: fc.oneof(list(between(1, 300), players), list(fc.constant(UNLIMITED_STACK), players)),
      blinds: list(between(0, 10), players),
      raiseSizes: list(between(1, 40), betting === "limit" ? rounds : 0),
      firstPlayers: list(between(0, players - 1), rounds),
      maxRaises: list(fc.oneof(between(0, 4), fc.constant(UNLIMITED_RAISES)), rounds),
      suits: fc.oneof(between(1, 4), fc.constant(4)),
      ranks: fc.oneof(between(2, 13), fc.constant(13)),
      holeCards: between(1, 3),
      boardCards: list(between(0, 3), rounds),
    }),
  )
  .map((game) => ({ ...game, blinds: game.blinds.map((blind, at) => Math.min(blind, game.stacks[at])) }))
  .filter((game) => {
    const board = game.boardCards.reduce((sum, cards) => sum + cards);
    return board <= 7 && game.players * game.holeCards + board <= game.suits * game.ranks;
  });

/** Any game with what no definition can give: antes, blinds that stacks fall short of, and either set of rules. */
export const anyTableGame = anyGame.chain((game) =>
  fc
    .record({
      stacks: list(fc.oneof(between(1, 12), between(1, 300)), game.players),
      antes: fc.oneof(
        fc.constant(undefined),
        list(between(0, 6), game.players),
        between(1, 6).map((ante) => game.blinds.map(() => ante)),
      ),
      bigBlind: fc.constantFrom(undefined, Math.max(1, ...game.blinds)),
      rules: fc.constantFrom("house", "house", "acpc"),
    })
    .map((table) => ({ ...game, ...table })),
);

/** Plays one hand at random, and yields it before each action and once more at its end. */
export function* randomPlay(game, seed) {
  const random = seededRandom(seed);
  const bot = randomBot();
  const hand = { number: seed >>> 16, betting: startBetting(game), ...shuffler(game)(random) };
  for (yield hand; hand.betting.actor !== null; yield hand) {
    applyAction(game, hand.betting, bot.decide(game, { ...hand, position: hand.betting.actor }, random));
  }
}

/** Text with a few characters dropped, replaced or repeated, as a faulty writer might leave it. */
export function mangled(texts) {
  const noise = fc.oneof(
    fc.string({ unit: "binary", maxLength: 4 }),
    fc.constantFrom(..."|:/rfc09-\n =#", "1e999"),
  );
  const edit = fc.tuple(fc.nat(), between(0, 6), noise, fc.constantFrom(1, 1, 1, 2, 500));
  return fc.tuple(texts, fc.array(edit, { minLength: 1, maxLength: 4 })).map(([text, edits]) =>
    edits.reduce((result, [place, dropped, inserted, times]) => {
      const at = place % (result.length + 1);
      return result.slice(0, at) + inserted.repeat(times) + result.slice(at + dropped);
    }, text),
  );
}
