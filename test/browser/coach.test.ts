import { describe, expect, test } from "vitest";
import { bot, HOST } from "../support/api.ts";
import { chromiumPath } from "../support/tools.ts";
import { ready, useChromium } from "./browser.ts";

describe.skipIf(!chromiumPath)("the coach in a browser", () => {
  const { sitDown } = useChromium();

  test("a grade comes to the table by itself, and leads to grids that fit a phone and work by keyboard", async () => {
    const { page } = await sitDown(
      { seats: [bot("blueprint"), HOST] },
      { preferences: { grades: "on" }, viewport: { width: 360, height: 740 } },
    );
    await ready(page, "Fold").click();
    await page.getByRole("link", { name: "See why" }).click();
    await page.getByLabel("Their range").focus();
    const shown = page.locator(".hand-grid:visible");
    await page.keyboard.press("ArrowRight");
    expect(await shown.locator("caption").innerText()).toMatch(/^How often the strategy would fold/);
    expect([await shown.locator("tbody td").count(), await shown.getByTitle("AA").innerText()]).toEqual([
      169,
      "0",
    ]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
});
