import { expect, test } from "vitest";
import { STAKES } from "../support/friends.ts";
import { allIn, checkOrFold, openTable } from "../support/house.ts";
import { startSite } from "../support/site.ts";

const format = "tournament";

test("blinds and antes rise by hands, and a tournament is played to its places", async () => {
  const site = await startSite();
  const stakes = { ...STAKES, ante: 2 };
  const table = await openTable(site, ["Bo", "Cy"], { format, stakes, handsPerLevel: 2 });
  expect((await table.playTo(1, checkOrFold)).blinds).toMatchObject({
    level: 1,
    bigBlind: 10,
    next: { smallBlind: 7, bigBlind: 15, ante: 3, inHands: 1 },
  });
  expect((await table.playTo(2, checkOrFold)).table.setup).toMatchObject({ bigBlind: 15, antes: [3, 3, 3] });
  expect((await site.client().request("POST", table.linkPath)).body.error.message).toContain("has begun");
  expect((await table.host.post("/rebuy")).status).toBe(409);
  expect((await table.playUntil(() => false, allIn)).status).toBe("finished");
  const standings = (await table.ledger()).toSorted((a, b) => a.place - b.place);
  expect(standings.map(({ place, stack }) => [place, stack])).toEqual([
    [1, 3000],
    [2, 0],
    [3, 0],
  ]);
});
