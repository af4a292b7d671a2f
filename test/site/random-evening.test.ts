import { expect, test } from "vitest";
import { playRandomEvening } from "../support/random-evening.ts";
import { startSite } from "../support/site.ts";

// test/production/poker-night.test.ts plays more and longer evenings, on both stores.
test.for(["cash", "tournament"])("a random evening of %s keeps its chips and its secrets", async (format) => {
  const { hands } = await playRandomEvening(await startSite(), format, 1, 80);
  expect(hands).toBeGreaterThan(0);
});
