import { describe, expect, onTestFinished, test } from "vitest";
import { Client } from "../support/api.ts";
import { startCluster } from "../support/cluster.ts";
import { startSite } from "../support/site.ts";
import { chromiumPath, hasServices } from "../support/tools.ts";
import { playToLastHand, playToResult, ready, useChromium } from "./browser.ts";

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
    await researcher.getByRole("button", { name: "Show this game's opponents" }).click();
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

describe.skipIf(!chromiumPath)("a study on a phone", () => {
  const { newPage } = useChromium();

  test("offers the chosen game's bots, and ends with the code and the way back in view", async () => {
    const site = await startSite();
    const [researcher, page] = await Promise.all(
      [1, 2].map(() => newPage(site, undefined, { viewport: { width: 360, height: 640 } })),
    );
    await researcher.goto("/studies");
    await researcher.getByLabel("Game", { exact: true }).selectOption("kuhn.limit.2p");
    await researcher.getByLabel("Opponent", { exact: true }).selectOption("equilibrium");
    expect(await researcher.locator("#bot option").allInnerTexts()).not.toContain("blueprint");
    await researcher.getByLabel("Its name").fill("Bluffing");
    await researcher.getByLabel("Hands each").fill("1");
    await researcher.getByLabel("The text that they agree to").fill("We keep your hands.");
    await researcher.getByLabel("Return address").fill("https://example.org/done?code={completionCode}");
    await researcher.getByRole("button", { name: "Make the study" }).click();

    await page.goto(await researcher.getByLabel("This link enrols").inputValue());
    await page.getByLabel("I have read this").check();
    await page.getByRole("button", { name: "Begin" }).click();
    await playToLastHand(page);
    const code = await page.getByLabel("Your completion code").inputValue();
    const back = page.getByRole("link", { name: "Finish at example.org" });
    expect(await back.getAttribute("href")).toBe(`https://example.org/done?code=${code}`);
    const { y, height } = await back.boundingBox();
    expect(y + height).toBeLessThan(640);
  });
});
