import { describe, expect, onTestFinished, test } from "vitest";
import { Client } from "../support/api.ts";
import { startCluster } from "../support/cluster.ts";
import { chromiumPath, hasServices } from "../support/tools.ts";
import { playToResult, ready, useChromium } from "./browser.ts";

describe.skipIf(!chromiumPath || !hasServices)("a study on separate processes", () => {
  const { newPage } = useChromium();

  test("takes four participants, two in a browser, through a sidecar's death", async () => {
    const cluster = await startCluster({ LEASE_SECONDS: "2" });
    onTestFinished(() => cluster.close());
    const [web, sidecar] = await Promise.all([cluster.addWeb(), cluster.addSidecar()]);
    const researcher = await newPage(web, undefined, { javaScriptEnabled: false });
    await researcher.goto("/studies");
    await researcher.getByLabel("Its name").fill("Bluffing");
    await researcher.getByLabel("Game", { exact: true }).selectOption("kuhn.limit.2p");
    await researcher.getByLabel("Opponent", { exact: true }).selectOption("equilibrium");
    await researcher.getByLabel("Hands each").fill("2");
    await researcher.getByLabel("The text that they agree to").fill("We keep <b>your</b> hands.");
    await researcher.getByLabel("Pair participants").check();
    await researcher.getByRole("button", { name: "Make the study" }).click();
    const link = await researcher.getByLabel("This link enrols").inputValue();

    const pages = [await newPage(web), await newPage(web)];
    for (const [index, page] of pages.entries()) {
      await page.goto(`${link}?code=browser-${index}`);
      await page.getByText("We keep <b>your</b> hands.").waitFor();
      await page.getByLabel("I have read this").check();
      await page.getByRole("button", { name: "Begin" }).click();
      await ready(page, /^(Check|Call)/).waitFor();
    }
    const clients = await Promise.all(
      [1, 2].map(() => new Client(web.url, { patient: true }).enter(new URL(link).pathname, { agree: true })),
    );
    await Promise.all(
      clients.map((client) => client.play(undefined, ({ handsPlayed }) => handsPlayed === 1)),
    );

    await sidecar.kill("SIGKILL");
    await pages[0].goto(link);
    await Promise.all([
      cluster.addSidecar(),
      ...pages.map((page) => playToResult(page)),
      ...clients.map((client) => client.play()),
    ]);
    await pages[0].reload();
    const code = await pages[0].getByLabel("Your completion code").inputValue();
    const findings = async () => (await researcher.reload()) && researcher.locator("#findings").innerText();
    await expect
      .poll(findings, { interval: 300 })
      .toMatch(/4 of 20 enrolled, and 4 finished.*over 8 hands, with luck removed.*over 2 pairs/s);
    expect(await researcher.getByRole("row", { name: "browser-0" }).innerText()).toContain(code);
  }, 120_000);
});
