import { expect, test } from "vitest";
import { openEmbedded } from "../../core/store/drivers/embedded/database.ts";
import { findBiggestHands } from "../../core/store/hands/by-pot.ts";
import { matchesOfPlayer } from "../../core/store/matches/queries.ts";
import { openStore } from "../../core/store/store.ts";

const newStore = async () => openStore(await openEmbedded(null));

test.each([1, 3, 700, 3100])(
  "with %i sizes of pot, a page by pot is right however deep it is",
  async (sizes) => {
    const store = await newStore();
    const hands = Array.from({ length: 3100 }, (_, index) => ({
      _id: `m:${index}`,
      match: "m",
      index,
      pot: (index * 7) % sizes,
    }));
    await store.hands.insertMany([...hands, { _id: "n:0", match: "n", index: 0, pot: 0 }]);
    hands.sort((a, b) => b.pot - a.pot || a.index - b.index);
    for (const skip of [0, 990, 1000, 1020, 1500, 2000, 2060, 3090, 3100, 4000])
      expect(await findBiggestHands(store, "m", skip, 25)).toEqual(hands.slice(skip, skip + 25));
  },
);

test("a player's long list has each match once, even if another is created while it is read", async () => {
  const store = await newStore();
  const match = (n) => ({ _id: `${n}`, participants: ["p"], createdAt: new Date(n) });
  await store.matches.insertMany(Array.from({ length: 70 }, (_, n) => match(n)));
  const newestFirst = (from, length) => Array.from({ length }, (_, at) => `${from - at}`);
  const [list] = await Promise.all([matchesOfPlayer(store, "p", 45), store.matches.insertOne(match(70))]);
  expect(list.map(({ _id }) => _id)).toEqual(newestFirst(69, 45));
  expect((await matchesOfPlayer(store, "p", 2000)).map(({ _id }) => _id)).toEqual(newestFirst(70, 71));
});
