// npm run screenshot: takes the docs' pictures of a real table and a real review.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bot, Client, HOST } from "../support/api.ts";
import { contextFor, launchChromium } from "../support/chromium.ts";
import { startCli } from "../support/cli.ts";

const data = mkdtempSync(join(tmpdir(), "acpc-poker-screenshot-"));
const site = startCli(["start", "--port", 0, "--data", data]);
const browser = await launchChromium();
try {
  const [url] = await site.waitFor(/http:\S+/);
  const seats = [HOST, ...Array(5).fill(bot("shark"))];
  const player = await new Client(url).create({ game: "holdem.nolimit.6p", hands: 100, seed: 8, seats });
  // On to a hand in which there is a bet to answer on the flop.
  await player.play(
    undefined,
    ({ handsPlayed, you }) =>
      handsPlayed > 2 && you.legal.fold && /^[^/]*\/[^/]*$/.test(you.state.split(":")[3]),
  );
  const look = { viewport: { width: 1280, height: 800 }, colorScheme: "dark", reducedMotion: "reduce" };
  const page = await (await contextFor(browser, url, player.token, look)).newPage();
  await page.goto(`/matches/${player.id}`);
  await page.getByRole("button", { name: "¾ pot" }).click();
  await page.locator(".raise:not([aria-disabled=true])").waitFor();
  await page.mouse.move(0, 0);
  await page.screenshot({ path: new URL("../../docs/table.png", import.meta.url).pathname });

  // Someone who calls down with anything gives the coach something to say.
  await player.create({ hands: 20, seed: 4, seats: [HOST, bot("blueprint")] });
  await player.play();
  await page.goto(`/matches/${player.id}/result`);
  await page.getByText("in 20 hands").waitFor();
  await page.locator("#review a").first().click();
  await page.locator(".hand-grid").first().waitFor();
  await page.screenshot({ path: new URL("../../docs/review.png", import.meta.url).pathname });
} finally {
  await browser.close();
  await site.kill();
  rmSync(data, { recursive: true });
}
