import { describe, expect, test } from "vitest";
import { startSite } from "../support/site.ts";
import { chromiumPath } from "../support/tools.ts";
import { playToLastHand, ready, useChromium } from "./browser.ts";

describe.skipIf(!chromiumPath)("friends in their browsers", () => {
  const { newPage, sitDown } = useChromium();

  test("three people go from one link to a rematch, and one of them is away for a while", async () => {
    const site = await startSite({ env: { LONG_POLL_SECONDS: "1" } });
    const [ann, bo, cy] = [await newPage(site), await newPage(site), await newPage(site)];
    for (const page of [ann, bo, cy]) {
      await page.goto("/settings");
      await page.getByLabel("Speed of play").selectOption("instant");
      await page.getByRole("button", { name: "Save", exact: true }).click();
    }
    await ann.goto("/");
    await ann.getByRole("link", { name: "Play with friends" }).click();
    await ann.getByLabel("Your name").fill("Ann");
    await ann.getByLabel("Kind of game").selectOption("match");
    await ann.getByLabel("Hands", { exact: true }).fill("2");
    await ann.getByLabel("Turn clock").fill("");
    await ann.getByRole("button", { name: "Get the link" }).click();
    const link = await ann.getByLabel("Send this link").inputValue();
    for (const [page, name] of [
      [bo, "Bo"],
      [cy, "Cy"],
    ]) {
      await page.goto(link);
      await page.getByLabel("Your name").fill(name);
      await page.getByRole("button", { name: "Take the seat" }).click();
      await ann.locator(".filled", { hasText: name }).waitFor();
    }
    await ann.getByRole("button", { name: "Start with 3 players" }).click();

    await ready(cy, "Call 10").waitFor();
    await cy.goto("/help");
    await ann.locator("#advance").getByRole("button", { name: "Fold" }).click();
    await bo.locator(".tag", { hasText: "Away" }).waitFor();
    await ann.getByRole("button", { name: "Sit Cy out" }).click();
    // Cy folds by sitting out and Ann in advance, and the second hand comes by itself.
    await ready(ann, "Call 10").waitFor();
    expect(await ann.locator(".last-hand").innerText()).toContain("Bo wins the pot of 10.");
    await cy.goto(link);
    await ready(cy, "I'm back").click();
    await ann.locator(".absent").waitFor({ state: "detached" });

    await Promise.all([ann, bo, cy].map((page) => playToLastHand(page)));
    await cy.goto("/");
    await ready(bo, "Rematch").click();
    for (const page of [ann, cy]) {
      await page.locator("p:not(#announcer *)", { hasText: "Bo offers a rematch" }).waitFor();
      await page.getByRole("button", { name: "Join the rematch" }).click();
    }
    for (const page of [ann, bo, cy]) await page.locator("#scoreline", { hasText: "Hand 1 of 2" }).waitFor();
  }, 120_000);

  test("a sound and a notification tell of each turn, if the player asked for them", async () => {
    const { page } = await sitDown({}, { preferences: { alert: "notification" } });
    await page.evaluate(() => {
      window.heard = [];
      document.hasFocus = () => false;
      OscillatorNode.prototype.start = () => window.heard.push("note");
      OscillatorNode.prototype.stop = () => {};
      window.Notification = class {
        constructor(title) {
          window.heard.push(title);
        }
        close() {}
      };
    });
    await ready(page, "Call 50").click();
    await ready(page, "Check").waitFor();
    expect(await page.evaluate(() => window.heard)).toEqual(["note", "note", "Your turn"]);
  });
});
