import { describe, expect, test } from "vitest";
import { makeGame } from "../../core/poker/notation/definition.ts";
import { connectAgent } from "../support/agent.ts";
import { bot, HOST } from "../support/api.ts";
import { shipped } from "../support/games.ts";
import { startSite } from "../support/site.ts";
import { chromiumPath } from "../support/tools.ts";
import { playToResult, ready, useChromium } from "./browser.ts";

describe.skipIf(!chromiumPath)("in a browser", () => {
  const { newPage, sitDown } = useChromium();
  const betting = async (player) => (await player.view()).you.state.split(":")[3];

  test.each([true, false])(
    "a person sets a match up and plays it to its result (JavaScript: %s)",
    async (javaScriptEnabled) => {
      const page = await newPage(await startSite(), undefined, { javaScriptEnabled });
      await page.goto("/");
      await page.getByLabel("Hands").fill("2");
      await page.getByLabel("Your seat").selectOption("2");
      await page.getByLabel("Opponent").selectOption("fold");
      await page.getByRole("button", { name: "Start match" }).click();
      await ready(page, /^3 bb$/).click();
      await expect
        .poll(() => page.getByLabel("Amount to raise to", { exact: true }).inputValue())
        .toBe("300");
      await page.getByLabel("Amount to raise to", { exact: true }).fill("273");
      await ready(page, /^Raise/).click();
      await page.locator("#hand-log", { hasText: "You raise to 273" }).waitFor();
      await playToResult(page);
      expect(await page.locator(".outcome").innerText()).toMatch(/^You won 150\. Luck /);
    },
  );

  test("two people and an agent play at one table, and then agree to a rematch", async () => {
    const site = await startSite();
    const [ann, bo] = [
      await newPage(site, undefined, { permissions: ["clipboard-read", "clipboard-write"] }),
      await newPage(site),
    ];
    await ann.goto("/");
    await ann.getByLabel("Hands").fill("2");
    await ann.getByLabel("Game", { exact: true }).selectOption("kuhn.limit.3p");
    await ann.getByLabel("Opponent 2").selectOption("(agent)");
    await ann.getByLabel("Opponent 1").selectOption("(guest)");
    await ann.getByRole("button", { name: "Start match" }).click();
    await ann.locator("[data-copy^=invitation]").click();
    await ann.getByText("Copied").waitFor();
    await bo.goto(await ann.evaluate(() => navigator.clipboard.readText()));
    await bo.getByLabel("Your name").fill("Bo");
    await bo.getByRole("button", { name: "Take the seat" }).click();
    await ann.locator(".filled", { hasText: "Bo" }).waitFor();
    const [host, port] = (await bo.locator("[id^=command]").inputValue()).split(" ").slice(-2);
    const agent = connectAgent({ host, port: Number(port) }, { game: shipped("kuhn.limit.3p") });
    await Promise.all([playToResult(ann), playToResult(bo)]);
    expect(agent.lines.at(-1)).toMatch(/^MATCHSTATE:\d:1:ccc:/);
    await ann.getByRole("button", { name: "Rematch" }).click();
    await bo.getByRole("button", { name: "Join the rematch" }).click();
    await ann.locator(".filled", { hasText: "Bo" }).waitFor();
  });

  test("a whole match and its replay need no mouse", async () => {
    const { page, player } = await sitDown({ hands: 2 }, { preferences: { keys: { call: "K" } } });
    await ready(page, "Call 50").waitFor();
    for (const key of ["s", "Control+k", "Alt+k", "Shift+K"]) await page.keyboard.press(key);
    await page.evaluate(() =>
      document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "k", repeat: true, bubbles: true })),
    );
    await page.keyboard.type("3xbb");
    expect(await page.locator("#amount").inputValue()).toBe("3xbb");
    await page.keyboard.press("Enter");
    await page.getByText("Raise to any amount from 200 to 20,000.").waitFor();
    expect(await betting(player)).toBe("");
    for (const key of ["Escape", "?"]) await page.keyboard.press(key);
    expect(await page.locator("#key-help").isVisible()).toBe(true);
    for (const key of ["Escape", "v"]) await page.keyboard.press(key);
    expect(await page.locator(".presets [aria-pressed=true]").allInnerTexts()).toEqual(["4 bb"]);
    await page.keyboard.type("300d");
    await ready(page, "Check").waitFor();
    expect(await betting(player)).toBe("r300c/c");
    await playToResult(page, (_, label) => page.keyboard.press(/^C/.test(label) ? "k" : "f"));

    await page.goto(`/matches/${player.id}/hands/1`);
    await page.keyboard.press("ArrowRight");
    await page.waitForURL(/step=2$/);
    expect(await page.locator(".headline").innerText()).toBe("You raise to 300.");
  });

  test("bots' actions and cards are revealed in order, and told to screen readers", async () => {
    const { page } = await sitDown({ hands: 1 }, { preferences: { speed: "quick", units: "bb" } });
    await ready(page, "All-in").click();
    await ready(page, "Raise to 200 bb").click();
    await ready(page, "See the result").waitFor();
    const told = await page.locator("#announcer p").allTextContents();
    expect(told.slice(-7).map((sentence) => sentence.split(/[ :]/, 2).join(" ").trim())).toEqual([
      "You raise",
      "Caller calls",
      "Caller shows",
      "Flop",
      "Turn",
      "River",
      expect.stringMatching(/win/),
    ]);
  });

  test("the next hand can be dealt automatically, with the last result in view", async () => {
    const { page } = await sitDown({ seats: [bot("fold"), HOST] });
    await page.getByLabel("Deal hands automatically").check();
    await ready(page, /^Raise/).click();
    await page.locator("#scoreline", { hasText: "Hand 3 of 3" }).waitFor();
    expect(await page.locator(".last-hand").innerText()).toContain("You win the pot of 100.");
    await expect.poll(() => page.title()).toMatch(/^● Your turn/);
  });

  test("the form follows a definition as it is uploaded and edited", async () => {
    const page = await newPage(await startSite());
    const definition = makeGame(shipped("kuhn.limit.3p"));
    await page.goto("/");
    await page.getByLabel("Game", { exact: true }).selectOption("custom");
    await page
      .getByLabel("Or upload its file")
      .setInputFiles({ name: "a.game", mimeType: "text/plain", buffer: Buffer.from(definition) });
    await page.getByLabel("Opponent 2").waitFor();
    const text = page.getByLabel("Game definition");
    expect(await text.inputValue()).toBe(definition);
    await text.fill(definition.replace("numRanks = 4", "numRanks = 14"));
    await page.getByText("Line 10: numRanks").waitFor();
    await text.fill(makeGame(shipped("holdem.nolimit.6p")));
    await page.getByLabel("Opponent 5").waitFor();
    await page.getByRole("button", { name: "Start match" }).click({ delay: 150 });
    await page.locator(".plate").nth(5).waitFor();
  });

  test("leaving asks first, and the match shows as ended early", async () => {
    const { page, player } = await sitDown();
    await page.getByRole("link", { name: "Leave" }).click();
    expect((await player.view()).status).toBe("playing");
    await page.getByRole("button", { name: "Leave the match" }).click();
    await page.getByText("You ended the match.").waitFor();
  });
});
