import * as fc from "fast-check";
import { expect, test } from "vitest";
import { parseCards } from "../../core/poker/cards.ts";
import { shuffler } from "../../core/poker/deal.ts";
import { holdingsOf } from "../../core/poker/holdings.ts";
import { seededRandom } from "../../core/poker/random.ts";
import { rankCards } from "../../core/poker/ranking.ts";
import { Centres, cluster } from "../../core/solver/buckets/clusters.ts";
import { Prospector } from "../../core/solver/buckets/prospects.ts";
import { distinctSets } from "../../core/solver/buckets/suits.ts";
import { strengthsOn } from "../../core/solver/cards/strengths.ts";
import { anyGame, HEADS_UP, shipped } from "../support/games.ts";

test("in any game, holdings are placed on a board as ranking each one places them", async () => {
  const property = fc.property(anyGame, fc.nat(), (game, seed) => {
    const { board } = shuffler(game)(seededRandom(seed));
    const { places, counts } = strengthsOn(game, board);
    const valueAt = new Map();
    const counted = counts.map(() => 0);
    const right = holdingsOf(game).cards.every((hole, holding) => {
      const place = places[holding];
      if (hole.some((card) => board.includes(card))) return place === -1;
      counted[place]++;
      if (!valueAt.has(place)) valueAt.set(place, rankCards(hole, board));
      return valueAt.get(place) === rankCards(hole, board);
    });
    const values = [...valueAt].sort(([a], [b]) => a - b).map(([, value]) => value);
    expect([right, counts, values]).toEqual([true, counted, [...new Set(values)].sort((a, b) => a - b)]);
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

test("but for suits, hold'em has 169 holdings, 1,755 flops and 16,432 turns", () => {
  expect([2, 3, 4].map((size) => distinctSets(HEADS_UP, size, 20_000).size)).toEqual([169, 1755, 16_432]);
  expect(distinctSets(HEADS_UP, 4, 16_431)).toBeNull();
});

test("prospects tell a draw from a made hand, and do not depend on what is remembered", () => {
  const prospectsOf = (prospector, game, board, hole) => {
    let found;
    prospector.forEach(parseCards(board), 2000, (holding, prospects) => {
      if (holding === holdingsOf(game).indexOf(parseCards(hole))) found = [...prospects];
    });
    return found;
  };
  const draw = prospectsOf(new Prospector(HEADS_UP), HEADS_UP, "KhTh8c8d", "3h2h");
  // Nine hearts of 46 make the flush, and nothing else lifts it over the level of 84%.
  expect(1 - draw[17]).toBeCloseTo(9 / 46, 1);
  expect(prospectsOf(new Prospector(HEADS_UP), HEADS_UP, "KhTh8c8d", "8h8s")[29]).toBe(0);
  const royal = shipped("royal.limit.2p");
  const remembering = new Prospector(royal, 1e6);
  for (const board of ["AsKsTd", "AhKhTc"]) {
    expect(prospectsOf(remembering, royal, board, "QsJh")).toEqual(
      prospectsOf(new Prospector(royal), royal, board, "QsJh"),
    );
  }
});

test("the search for the nearest centre finds what comparing all of them finds", () => {
  const random = seededRandom(1);
  const points = Array.from({ length: 400 }, () =>
    Float64Array.from({ length: 5 }, () => (random.next() >>> 0) / 2 ** 32),
  );
  const centres = cluster(points, 20, random);
  const distance = (point, centre) =>
    centre.reduce((sum, value, axis) => sum + (value - point[axis]) ** 2, 0);
  const nearest = (point) =>
    [...centres.keys()].sort((a, b) => distance(point, centres[a]) - distance(point, centres[b]))[0];
  const finder = new Centres(centres);
  expect(centres).toHaveLength(20);
  expect(points.map((point) => finder.nearest(point))).toEqual(points.map(nearest));
});
