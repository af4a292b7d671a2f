import { afterAll, beforeAll, onTestFinished } from "vitest";
import { savePlayer } from "../../core/store/players.ts";
import { playerOf } from "../../handlers/identity.ts";
import { bot, HOST } from "../support/api.ts";
import { contextFor, launchChromium } from "../support/chromium.ts";
import { startSite } from "../support/site.ts";

/** One Chromium for a suite. A script error or a breach of the content security policy fails the test. */
export function useChromium() {
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser.close());

  async function newPage(site, token = undefined, options = {}) {
    const context = await contextFor(browser, site.url, token, { reducedMotion: "reduce", ...options });
    const faults = [];
    context.on("weberror", (fault) => faults.push(fault.error().message));
    context.on(
      "console",
      (message) => message.text().includes("Content Security Policy") && faults.push(message.text()),
    );
    onTestFinished(async () => {
      await context.close();
      if (faults.length > 0) throw new Error(faults.join("\n"));
    });
    return context.newPage();
  }

  /** A page at a new match's table, by default on the button against `call` at instant speed. */
  async function sitDown(match = {}, { preferences = {}, ...options } = {}) {
    const site = await startSite();
    const player = await site.create({ seed: 1, seats: [bot("call"), HOST], ...match });
    await savePlayer(site.store, playerOf(player.token), {
      preferences: { speed: "instant", ...preferences },
    });
    const page = await newPage(site, player.token, options);
    await page.goto(`/matches/${player.id}`);
    return { site, player, page };
  }

  return { newPage, sitDown };
}

/** A control under the felt, once it takes presses. */
export function ready(page, text) {
  return page
    .locator("#controls .actions :is(button, a):not([aria-disabled=true])", { hasText: text })
    .first();
}

const click = (control) => control.click();

/** Checks, calls and moves on until the last hand's end. `press` uses the control that is given it. */
export async function playToLastHand(page, press = click) {
  for (;;) {
    const handle = await ready(page, /^(Check|Call|Next hand|See the result)/).elementHandle();
    const label = await handle.innerText();
    if (label === "See the result") return handle;
    await press(handle, label);
    await handle.waitForElementState("hidden").catch(() => {});
  }
}

export async function playToResult(page, press = click) {
  await press(await playToLastHand(page, press), "See the result");
  await page.waitForURL(/result$/);
}
