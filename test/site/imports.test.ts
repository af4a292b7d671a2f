import { expect, test } from "vitest";
import { NO_LIMIT } from "../support/api.ts";
import { startSite } from "../support/site.ts";
import { Visitor } from "../support/visitor.ts";

const hand = (number, names) => `STATE:${number}:f:2c3c|4d5d:50|-50:${names}\n`;

test.each([
  [
    "lacks hands that its score counts",
    `${hand(0, "a|b")}${hand(2, "a|b")}SCORE:50|-50:a|b\n`,
    {
      status: "finished",
      handsPlayed: 2,
      reason: expect.stringMatching(/^Line 3: .*not hold the whole match/),
    },
  ],
  [
    "holds two matches",
    `${hand(0, "a|b")}SCORE:50|-50:a|b\n${hand(0, "c|d")}`,
    { status: "aborted", handsPlayed: 1, reason: expect.stringContaining("more than one match") },
  ],
])("the import of a log that %s says so, and keeps the hands that it read", async (_, log, ending) => {
  const site = await startSite();
  const visitor = new Visitor(site.url);
  const { path } = await visitor.submit("/imports", { log: new Blob([log]), game: NO_LIMIT });
  expect(await site.client({ token: visitor.token, id: path.split("/")[2] }).ended()).toMatchObject(ending);
});
