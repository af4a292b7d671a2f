import { expect, test } from "vitest";
import { startSite } from "../support/site.ts";
import { Visitor } from "../support/visitor.ts";

test("the record's pages list each of a player's matches once", async () => {
  const site = await startSite({ env: { MAX_OPEN_MATCHES: "21" }, sidecar: false });
  const player = site.client();
  const ids = [];
  while (ids.length < 21) ids.push((await player.create()).id);
  const visitor = new Visitor(site.url, player.token);
  const first = await visitor.open("/me");
  const second = await visitor.open(/href="([^"]+)">Next</.exec(first.html)[1]);
  const listed = [first, second].map(({ html }) => html.match(/(?<=href="\/matches\/)\w+(?=")/g));
  expect(listed.map(({ length }) => length)).toEqual([20, 1]);
  expect(listed.flat().sort()).toEqual(ids.sort());
});
