import { describe, expect, test } from "vitest";
import { changeMatch } from "../../core/store/matches/queries.ts";
import { connectAgent } from "../support/agent.ts";
import { AGENT, bot, HOST } from "../support/api.ts";
import { chromiumPath } from "../support/tools.ts";
import { ready, useChromium } from "./browser.ts";

describe.skipIf(!chromiumPath)("updates never fight the player", () => {
  const { sitDown } = useChromium();

  test("two quick clicks on Check do not call an all-in that comes between them", async () => {
    const { page, player } = await sitDown({ seats: [HOST, AGENT] });
    const { address } = (await player.until((view) => view.seats[1].address)).seats[1];
    connectAgent(address, { choose: ({ betting }) => (betting.round === 1 ? "r20000" : "c") });
    await ready(page, "Check").click();
    await page.getByText("Flop").first().waitFor();
    // The second click comes the moment that Call has taken Check's place.
    await page.evaluate(() => {
      document.addEventListener("table:shown", () => document.querySelector(".call.costs")?.click());
    });
    await ready(page, "Check").dblclick();
    await ready(page, "Call 19,900").waitFor();
    expect((await player.view()).you).toMatchObject({
      state: expect.stringContaining(":cc/cr20000:"),
      legal: { call: 19_900 },
    });
  });

  test("a second click on Next hand does not call in the hand that follows", async () => {
    const { page, player } = await sitDown({ seats: [HOST, bot("raise")] });
    await ready(page, "Fold").click();
    await ready(page, "Next hand").evaluate((next) => {
      const slowSecondClick = () => setTimeout(() => document.querySelector(".call")?.click(), 250);
      document.addEventListener("table:shown", slowSecondClick, { once: true });
      next.click();
    });
    await ready(page, "Call 50").waitFor();
    expect((await player.view()).you).toMatchObject({
      state: expect.stringContaining(":1:1::"),
      legal: { call: 50 },
    });
  });

  test("a press against a bot brings its own frame, and the last hand stays although frames leave it out", async () => {
    const { page } = await sitDown();
    const frames = [];
    page.on("response", (response) => {
      if (response.request().method() === "POST" && response.status() === 200) frames.push(response);
    });
    await ready(page, "Fold").click();
    await ready(page, "Next hand").click();
    // A press that comes after the page's rest goes the other way, so this goes on until one has not.
    const pressed = () => frames.findLast((response) => response.url().includes("/actions?"));
    while (!pressed()) {
      const check = await ready(page, "Check").elementHandle();
      await check.click();
      await check.waitForElementState("hidden").catch(() => {});
    }
    expect(await pressed().text()).toContain('<section id="last-hand-0"></section>');
    expect(await page.locator(".last-hand").innerText()).toContain("wins the pot of 100.");
  });

  test("a click on the amount replaces it, and an error goes once the amount is changed", async () => {
    const { page } = await sitDown();
    await page.locator("#amount").click();
    await page.keyboard.type("90");
    await ready(page, /^Raise/).click();
    await page.getByText("Raise to any amount").waitFor();
    expect(await page.locator("#amount").inputValue()).toBe("90");
    await ready(page, /^3 bb$/).click();
    expect(await page.locator("#bet-error").innerText()).toBe("");
  });

  test("an update keeps the focus, a half-typed amount and the scroll position", async () => {
    const { site, page, player } = await sitDown({}, { viewport: { width: 360, height: 740 } });
    await page.locator("#amount").fill("1,2");
    await page.evaluate(() => scrollTo(0, 200));
    await changeMatch(site.store, { _id: player.id }, { $set: { "seats.0.name": "Renamed" } });
    await page.locator(".plate", { hasText: "Renamed" }).waitFor();
    await page.keyboard.type("50");
    expect(await page.evaluate(() => [document.activeElement.value, scrollY])).toEqual(["1,250", 200]);
    expect(await page.locator("#raise-amount").innerText()).toBe("1,250");
  });

  test("a lost connection shows a banner, says that an action was not sent, and recovers by itself", async () => {
    const { page, player } = await sitDown();
    await ready(page, "Call 50").waitFor();
    await page.context().setOffline(true);
    await page.getByText("Connection lost").waitFor();
    await ready(page, "Call 50").click();
    await page.getByText("That did not reach the table").waitFor();
    await player.act(await player.turn(), "c");
    await page.context().setOffline(false);
    await ready(page, "Check").waitFor();
    expect(await page.getByText("Connection lost").isVisible()).toBe(false);
  });

  test("two tabs on one seat, Reload and Back all stay right", async () => {
    const { page } = await sitDown({ seats: [bot("raise"), HOST] });
    const other = await page.context().newPage();
    await other.goto(page.url());
    await ready(page, "Fold").click();
    await ready(other, "Next hand").waitFor();
    await page.reload();
    await ready(page, "Next hand").waitFor();
    await page.getByRole("link", { name: "Help" }).click();
    await ready(other, "Next hand").click();
    await ready(other, "Call 100").waitFor();
    await page.goBack();
    await ready(page, "Call 100").waitFor();
    expect(await page.locator("#scoreline").innerText()).toContain("Hand 2 of 3");
  });

  test("eight open tables leave the browser connections to play on, and all stay live", async () => {
    const { site, page, player } = await sitDown();
    const tables = [{ page, player }];
    while (tables.length < 8) {
      const next = await site.client({ token: player.token }).create({ seats: [bot("call"), HOST] });
      tables.push({ page: await page.context().newPage(), player: next });
      await tables.at(-1).page.goto(`/matches/${next.id}`, { timeout: 15_000 });
    }
    await tables[1].player.act(await tables[1].player.turn(), "c");
    await ready(page, "Call 50").click();
    for (const table of tables.slice(0, 2)) await ready(table.page, "Check").waitFor({ timeout: 15_000 });
    expect(await page.locator("#hand-log").innerText()).toContain("Flop");
  });
});
