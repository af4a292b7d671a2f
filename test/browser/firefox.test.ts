import { launch } from "puppeteer-core";
import { expect, onTestFinished, test } from "vitest";
import { savePlayer } from "../../core/store/players.ts";
import { playerOf } from "../../handlers/identity.ts";
import { bot, HOST } from "../support/api.ts";
import { startSite } from "../support/site.ts";
import { firefoxPath } from "../support/tools.ts";

// Playwright drives only its own build of Firefox. Puppeteer drives Debian's, by WebDriver BiDi.
test.skipIf(!firefoxPath)(
  "a person plays a match in Firefox",
  async () => {
    const site = await startSite();
    const player = await site.create({ seed: 1, hands: 2, seats: [bot("fold"), HOST] });
    await savePlayer(site.store, playerOf(player.token), { preferences: { speed: "instant" } });
    const browser = await launch({
      browser: "firefox",
      executablePath: firefoxPath,
      timeout: 90_000,
      // Every name is the loopback address, so that none of Firefox's own traffic leaves the machine.
      extraPrefsFirefox: { "network.dns.forceResolve": "127.0.0.1", "network.proxy.type": 0 },
    });
    onTestFinished(() => browser.close());
    const [page] = await browser.pages();
    const faults = [];
    page.on("pageerror", (fault) => faults.push(fault.message));
    await browser.setCookie({ name: "acpc_poker_player", value: player.token, domain: "127.0.0.1" });
    await page.goto(`${site.url}/matches/${player.id}`);
    const ready = (selector) => page.locator(`#controls ${selector}:not([aria-disabled=true])`);

    await ready(".raise").wait();
    await page.keyboard.type("273d");
    await ready("[name=hand]").wait();
    expect(await page.$eval("#hand-log", (log) => log.textContent)).toContain("You raise to 273.");
    await ready("[name=hand]").click();
    await ready("#to-result a").click();
    const outcome = await page
      .locator(".outcome")
      .map(({ textContent }) => textContent)
      .wait();
    expect([outcome, faults]).toEqual([expect.stringMatching(/^You won 150\./), []]);
  },
  150_000,
);
