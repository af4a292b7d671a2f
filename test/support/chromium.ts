import { chromium } from "playwright-core";
import { chromiumPath } from "./tools.ts";

/** Starts Chromium with none of its own network traffic. */
export function launchChromium() {
  return chromium.launch({
    executablePath: chromiumPath,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
    ],
  });
}

/** A browser context that is the same player as an API client. */
export async function contextFor(browser, url, token, options = {}) {
  const context = await browser.newContext({ baseURL: url, ...options });
  if (token) await context.addCookies([{ name: "acpc_poker_player", value: token, url }]);
  return context;
}
