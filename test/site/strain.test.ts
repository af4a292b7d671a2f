import { expect, test, vi } from "vitest";
import { Strain } from "../../sidecar/strain.ts";
import { startSite } from "../support/site.ts";
import { Visitor } from "../support/visitor.ts";

test("a strained site makes a new match wait and says so, plays on at the others, and then starts it", async () => {
  const strain = new Strain();
  const answers = vi.spyOn(strain, "noteAnswer");
  const site = await startSite({ sidecar: { strain } });
  const seated = await site.create({ hands: 3 });
  await expect.poll(async () => (await seated.view()).status).toBe("playing");

  vi.spyOn(strain, "isCautious", "get").mockReturnValue(true);
  vi.spyOn(strain, "room", "get").mockReturnValue(0);
  const late = await site.create({ hands: 1 });
  await expect.poll(async () => (await late.view()).waitingFor).toBe("capacity");
  expect((await seated.play()).status).toBe("finished");
  expect(answers).toHaveBeenCalled();
  const { text, html } = await new Visitor(site.url, late.token).open(`/matches/${late.id}`);
  expect(text).toContain("Waiting for room: the site is at capacity.");
  // It waits in one long poll, and does not ask every second.
  expect(html).toContain(`data-after="${(await late.view()).version}"`);

  vi.restoreAllMocks();
  expect((await late.play()).status).toBe("finished");
});
