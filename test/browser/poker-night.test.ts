// Four people on phones. SCREENSHOTS names a folder in which to keep pictures of what they see.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { sum } from "../support/house.ts";
import { startSite } from "../support/site.ts";
import { chromiumPath } from "../support/tools.ts";
import { ready, useChromium } from "./browser.ts";

const PHONE = { viewport: { width: 360, height: 740 } };
const NAMES = ["Ann", "Bo", "Cy", "Di"];

const press = (page, name) => page.getByRole("button", { name, exact: true }).first().click();
const sees = (page, selector, hasText) => page.locator(selector, { hasText }).first().waitFor();

async function look(page, name) {
  expect([name, await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)]).toEqual([
    name,
    true,
  ]);
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true });
}

/** Has whoever is to act do so, by `choose`, until `isDone`. */
async function playUntil(pages, isDone, choose = () => /^(Check|Call)/) {
  await expect
    .poll(
      async () => {
        if (await isDone()) return true;
        for (const page of pages) {
          if (!(await ready(page, /^(Check|Call)/).isVisible())) continue;
          const wanted = choose(page);
          const allIn = page.locator(".presets button", { hasText: "All-in" });
          const raises = wanted === "all-in" && (await allIn.isVisible());
          if (raises) await allIn.click();
          const button = ready(
            page,
            raises ? /^(Bet|Raise)/ : wanted === "all-in" ? /^(Check|Call)/ : wanted,
          );
          await button.click();
          await page.locator(".actions [aria-disabled=true]").first().waitFor({ state: "detached" });
        }
        return false;
      },
      { timeout: 150_000 },
    )
    .toBe(true);
}

describe.skipIf(!chromiumPath)("a poker night in four browsers", { timeout: 240_000 }, () => {
  const { newPage } = useChromium();

  /** Ann makes a table by the form, and the first `early` friends come by its link. */
  async function gather(early, fill) {
    const site = await startSite();
    const pages = await Promise.all(NAMES.map(() => newPage(site, undefined, PHONE)));
    for (const page of pages) {
      await page.goto("/settings");
      await page.getByLabel("Speed of play").selectOption("instant");
      await press(page, "Save");
    }
    const [ann] = pages;
    await ann.goto("/");
    await ann.getByRole("link", { name: "Play with friends" }).click();
    await ann.getByLabel("Your name").fill("Ann");
    await ann.getByLabel("Turn clock").fill("");
    await fill(ann);
    await press(ann, "Get the link");
    const link = await ann.locator("#shared-link").inputValue();
    const come = async (at) => {
      await pages[at].goto(link);
      await pages[at].getByLabel("Your name").fill(NAMES[at]);
      await press(pages[at], "Take the seat");
    };
    for (let at = 1; at <= early; at++) await come(at);
    const id = new URL(ann.url()).pathname.split("/")[2];
    return { pages, come, match: () => site.store.matches.findOne({ _id: id }) };
  }

  test("a cash game: a late friend, a rebuy, a leaver, a chat and a ledger that balances", async () => {
    const { pages, come, match } = await gather(2, (page) => look(page, "cash-form"));
    const [ann, bo, cy, di] = pages;
    const playHand = async (choose) => {
      const { handsPlayed } = await match();
      await playUntil(pages, async () => (await match()).handsPlayed > handsPlayed, choose);
    };
    await sees(ann, ".filled", "Cy");
    await expect
      .poll(() => ann.locator("#waiting-room img").evaluate((code) => code.naturalWidth))
      .toBeGreaterThan(0);
    await look(ann, "cash-waiting");
    await press(ann, "Start with 3 players");

    // Everyone folds to Bo, who chooses to show.
    await playHand(() => "Fold");
    await bo.locator(".last-hand").getByRole("button", { name: "Show your cards" }).click();
    await sees(cy, ".last-hand", "Bo shows the");

    await bo.getByLabel("Message", { exact: true }).fill("<b>nice</b> hand");
    await come(3);
    await sees(bo, "#ledger", "Di");
    await press(bo, "Send");
    await sees(di, "#messages", "Bo <b>nice</b> hand");
    await expect.poll(() => bo.getByLabel("Message", { exact: true }).inputValue()).toBe("");
    await sees(di, ".detail", "You are dealt in");
    await look(di, "cash-late");

    const broke = async () =>
      (await match()).books.accounts.findIndex(({ seated, stack }) => seated && stack === 0);
    await playUntil(
      pages,
      async () => (await broke()) >= 0,
      () => "all-in",
    );
    const loser = pages[await broke()];
    await sees(loser, ".detail", "You have no chips left.");
    await look(loser, "cash-broke");
    for (const [player, { seated, stack }] of (await match()).books.accounts.entries())
      if (seated && stack === 0) await press(pages[player], "Rebuy for 1,000");
    await sees(ann, "#ledger", "2,000");

    await cy.getByRole("link", { name: "Leave" }).click();
    await look(cy, "cash-leave");
    await press(cy, "Leave the game");
    await sees(cy, "h2", "Biggest pots");
    await playHand();
    await playHand();
    expect((await match()).books.accounts[2]).toMatchObject({ seated: false, stack: 0 });

    await ann.getByRole("link", { name: "Manage…" }).click();
    await look(ann, "cash-manage");
    await ann.getByLabel("Big blind").fill("20");
    await press(ann, "Change the blinds");
    await playHand();
    await sees(ann, "#scoreline", "5/20");
    await look(ann, "cash-table");
    await ann.getByRole("link", { name: "Manage…" }).click();
    await ann.getByRole("link", { name: "End the game…" }).click();
    await press(ann, "End the game");
    await playUntil(pages, async () => (await match()).status === "finished");

    await ready(bo, "See the result").click();
    const nets = await bo.locator("[aria-label=Ledger] tbody td:last-child").allInnerTexts();
    expect([nets.length, sum(nets.map((net) => Number(net.replace("−", "-").replaceAll(",", ""))))]).toEqual([
      4, 0,
    ]);
    await look(bo, "cash-result");
  });

  test("a tournament is played to its places, and those who are out watch on", async () => {
    const { pages, match } = await gather(3, async (page) => {
      await page.getByLabel("Kind of game").selectOption("tournament");
      await page.getByLabel("Seats").selectOption("4");
      await page.getByLabel("Ante").fill("1");
      await page.getByLabel("Blinds rise every").fill("2");
      await page.getByLabel("Counted in").selectOption("hands");
      await look(page, "tournament-form");
    });
    const [ann, bo, cy, di] = pages;
    await sees(ann, "#strip", "Level 1 · Next 7/15, ante 1 in 2 hands");
    await look(ann, "tournament-table");

    const out = async () => (await match()).books.accounts.findIndex(({ place }) => place !== null);
    await playUntil(
      pages,
      async () => (await out()) >= 0,
      (page) => ([cy, di].includes(page) ? "all-in" : /^(Fold|Check)/),
    );
    const loser = pages[await out()];
    await sees(loser, ".detail", "You finished 4th, and can watch on.");
    await look(loser, "tournament-out");

    await playUntil(
      pages,
      async () => (await match()).status === "finished",
      () => "all-in",
    );
    for (const page of [ann, bo, cy, di]) {
      await ready(page, "See the result").click();
      await sees(page, ".outcome", "won the tournament.");
      const places = await page.locator("[aria-label=Standings] tbody td:last-child").allInnerTexts();
      expect(places).toEqual(["1st", "2nd", "3rd", "4th"]);
    }
    await look(ann, "tournament-result");
  });
});
