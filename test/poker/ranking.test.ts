import * as fc from "fast-check";
import { expect, test } from "vitest";
import { makeCards, parseCards } from "../../core/poker/cards.ts";
import { bestFive, cardName, handName } from "../../core/poker/hand-names.ts";
import { categoryOf, madeLevel, rankCards } from "../../core/poker/ranking.ts";

const rank = (text) => rankCards(parseCards(text));

function* choose(cards, count, chosen = []) {
  if (chosen.length === count) yield chosen;
  else for (const [at, card] of cards.entries()) yield* choose(cards.slice(at + 1), count, [...chosen, card]);
}

test("all 2,598,960 five-card hands fall into the known classes", () => {
  const counts = new Map();
  for (let a = 0; a < 52; a++)
    for (let b = 0; b < a; b++)
      for (let c = 0; c < b; c++)
        for (let d = 0; d < c; d++)
          for (let e = 0; e < d; e++) {
            const value = rankCards([a, b, c, d, e]);
            counts.set(value, (counts.get(value) ?? 0) + 1);
          }
  const byCategory = {};
  for (const [value, count] of counts)
    byCategory[categoryOf(value)] = (byCategory[categoryOf(value)] ?? 0) + count;
  expect(counts.size).toBe(7462);
  expect(byCategory).toEqual({
    "straight flush": 40,
    "four of a kind": 624,
    "full house": 3744,
    flush: 5108,
    straight: 10_200,
    "three of a kind": 54_912,
    "two pair": 123_552,
    pair: 1_098_240,
    "high card": 1_302_540,
  });
});

test("six to ten cards are worth their best five", async () => {
  const fromLowest = (min) => fc.uniqueArray(fc.integer({ min, max: 51 }), { minLength: 6, maxLength: 10 });
  await fc.assert(
    fc.property(fc.oneof(fromLowest(0), fromLowest(28)), (cards) => {
      const best = Math.max(...[...choose(cards, 5)].map((five) => rankCards(five)));
      expect(rankCards(cards.slice(0, 2), cards.slice(2))).toBe(best);
      expect(bestFive(cards)).toHaveLength(5);
      expect(rankCards(bestFive(cards))).toBe(best);
    }),
    { seed: 1, numRuns: 1500 },
  );
});

test("hands rank in the usual order, and are named as players name them", () => {
  const ascending = [
    ["Kc9d7h4s2c", "King high"],
    ["QcKdAh2s3c", "Ace high"],
    ["6c6d4h3s2c", "Pair of sixes"],
    ["6c6d5h3s2c", "Pair of sixes"],
    ["QcQdJhJsAc", "Two pair, queens and jacks"],
    ["KcKd4h4s2c", "Two pair, kings and fours"],
    ["2c2d2h4s3c", "Three twos"],
    ["Ac2d3h4s5c", "Straight, five high"],
    ["2d3h4s5c6c", "Straight, six high"],
    ["7c5c4c3c2c", "Flush, seven high"],
    ["2c2d2hAsAc", "Full house, twos full of aces"],
    ["3c3d3h2s2c", "Full house, threes full of twos"],
    ["2c2d2h2s3c", "Four twos"],
    ["Ac2c3c4c5c", "Straight flush, five high"],
    ["AsKsQsJsTs", "Royal flush"],
  ];
  for (const [index, [cards, name]] of ascending.entries()) {
    expect(handName(rank(cards))).toBe(name);
    if (index > 0) expect(rank(cards)).toBeGreaterThan(rank(ascending[index - 1][0]));
  }
});

test("with fewer than five cards only sets and high cards count", () => {
  expect(rank("As")).toBeGreaterThan(rank("Ks"));
  expect(rank("QsQh")).toBeGreaterThan(rank("AsKs"));
  expect(handName(rank("AsKsQsJs"))).toBe("Ace high");
  expect(makeCards(bestFive(parseCards("AsKs")))).toBe("AsKs");
});

test("a card has a spoken name", () => {
  expect(parseCards("Td2c").map(cardName)).toEqual(["ten of diamonds", "two of clubs"]);
});

test.each([
  ["AhQd", "Kc7s7d", 0],
  ["8h8d", "Kc7s2d", 1],
  ["8h8d", "Kc7s7d", 1],
  ["KhQd", "Kc7s7d", 2],
  ["AhAd", "Kc7s2d", 2],
  ["Kh2h", "Kc7s2d", 3],
  ["7h2h", "Kc7s7d", 3],
  ["Ah2h", "Kh7h3h", 4],
])("%s on %s is made to level %i", (hole, board, level) => {
  const [own, shared] = [hole, board].map((cards) => parseCards(cards));
  expect(madeLevel(rankCards(own, shared), rankCards(shared), 11)).toBe(level);
});
