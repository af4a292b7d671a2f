import axe from "axe-core";
import { describe, expect, test } from "vitest";
import { makeGame } from "../../core/poker/notation/definition.ts";
import { SHIPPED_GAMES } from "../../core/poker/shipped-games.ts";
import { AGENT, bot, GUEST, HOST } from "../support/api.ts";
import { STAKES } from "../support/friends.ts";
import { HEADS_UP } from "../support/games.ts";
import { openTable } from "../support/house.ts";
import { Importer, starsHands } from "../support/imports.ts";
import { startSite } from "../support/site.ts";
import { makeStudy } from "../support/studies.ts";
import { chromiumPath } from "../support/tools.ts";
import { Visitor } from "../support/visitor.ts";
import { useChromium } from "./browser.ts";

const WINDOWS = [
  [360, 740],
  [740, 360],
  [1920, 1080],
];

const tableFor = (players) => ({
  ...HEADS_UP,
  players,
  stacks: Array(players).fill(20_000),
  blinds: [50, 100, ...Array(players - 2).fill(0)],
  firstPlayers: [1, 1, 1, 1],
});

/** Runs in the page: what is out of the window, and which of the table's parts overlap. */
function misfits() {
  const boxes = (selector) =>
    [...document.querySelectorAll(selector)].map((part) => ({ part, box: part.getBoundingClientRect() }));
  const named = ({ part }) => `${part.closest(".seat")?.id ?? ""} ${part.className}`;
  const outside = boxes(".felt :is(.card, .plate, .pot, .tag), .actions button").filter(
    ({ box }) => box.left < 0 || box.top < 0 || box.right > innerWidth || box.bottom > innerHeight,
  );
  const parts = boxes(".plate, .hole .cards, .board, .pot, .bet");
  const overlaps = parts.flatMap((a, index) =>
    parts.slice(0, index).flatMap((b) => {
      const sameSeat =
        a.part.closest(".seat") &&
        a.part.closest(".seat") === b.part.closest(".seat") &&
        !a.part.matches(".bet");
      const apart =
        a.box.right <= b.box.left + 1 ||
        b.box.right <= a.box.left + 1 ||
        a.box.bottom <= b.box.top + 1 ||
        b.box.bottom <= a.box.top + 1;
      return sameSeat || apart ? [] : `${named(a)} over ${named(b)}`;
    }),
  );
  return [
    ...outside.map(named),
    ...overlaps,
    ...(document.documentElement.scrollWidth > innerWidth ? ["scrolls sideways"] : []),
  ];
}

describe.skipIf(!chromiumPath)("the look of the pages", () => {
  const { newPage } = useChromium();

  test("every shipped game, and 2 to 10 seats, fit a phone and a wide screen without scrolling or overlap", async () => {
    const site = await startSite();
    const player = await site.create();
    const page = await newPage(site, player.token);
    for (const game of [...SHIPPED_GAMES.map(({ game }) => game), ...[4, 5, 7, 8, 9, 10].map(tableFor)]) {
      await player.create({
        gameDefinition: makeGame(game),
        seats: [HOST, ...Array(game.players - 1).fill(bot("raise"))],
      });
      await player.turn();
      await page.goto(`/matches/${player.id}`);
      for (const [width, height] of WINDOWS) {
        await page.setViewportSize({ width, height });
        expect([game.players, width, await page.evaluate(misfits)]).toEqual([game.players, width, []]);
      }
    }
  });

  test("a cash game of any size fits too, with its positions and its empty seats", async () => {
    const site = await startSite();
    const player = await site.create();
    const page = await newPage(site, player.token);
    for (const size of [3, 6, 10]) {
      const seats = [HOST, GUEST, ...Array(size - 2).fill(bot("raise"))];
      await player.enter("/matches", { format: "cash", stakes: { ...STAKES, ante: 1 }, seats });
      await player.post("/start");
      await player.turn();
      await page.goto(`/matches/${player.id}`);
      for (const [width, height] of WINDOWS) {
        await page.setViewportSize({ width, height });
        expect([size, width, await page.evaluate(misfits)]).toEqual([size, width, []]);
      }
    }
  });

  test("axe finds no violation on any page, in either theme", async () => {
    const site = await startSite();
    const played = await site.create({
      game: "leduc.limit.2p",
      seed: 2,
      hands: 30,
      seats: [HOST, bot("equilibrium")],
    });
    const { token } = played;
    const create = (options) => site.client({ token }).create(options);
    const [turn, waiting] = [
      await create({ game: "holdem.nolimit.3p", seats: [HOST, bot("raise"), bot("fold")] }),
      await create({ game: "kuhn.limit.3p", seats: [GUEST, GUEST, AGENT] }),
    ];
    await Promise.all([played.play(), turn.turn(), waiting.until((view) => view.seats[2].address)]);
    await expect.poll(() => site.store.hands.countDocuments({ advice: { $exists: true } })).toBe(30);
    const move = (await (await site.create()).turn()).you.moveUrl;
    const table = { game: undefined, stakes: STAKES, sharedLink: true, seats: [HOST, GUEST, GUEST] };
    const [gathering, social] = [await create(table), await create({ ...table, seats: [HOST, GUEST] })];
    for (const { link } of [gathering, social]) await site.client().enter(new URL(link).pathname);
    await social.until((view) => view.you.state);
    const evening = await openTable(site, ["Bo"], { stakes: { ...STAKES, ante: 1 } });
    await evening.playTo(1);
    await evening.players[1].post("/messages", { text: "Good luck" });
    await site.client({ token }).enter(new URL((await evening.host.view()).you.moveUrl).pathname);
    const study = await makeStudy(site.url, {}, { token });
    await (await site.client().enter(study.linkPath, { agree: true })).play();
    const importer = new Importer(site, token);
    const imported = await importer.import({ "hands.txt": starsHands([1, 2, 3, 4]) });
    const explored = () => new Visitor(site.url).open("/explore?cards=AsKd&betting=r300r900");
    await expect.poll(async () => (await explored()).text).toContain("Their range");
    const page = await newPage(site, token);
    const paths = [
      ...[
        "/",
        "/me",
        "/friends",
        "/leaderboard",
        "/studies",
        `/studies/${study.id}`,
        study.linkPath,
        "/explore",
        "/explore?cards=AsKd&betting=r300r900",
        "/help",
        "/help/royal.limit.2p",
        "/settings",
        "/joins",
        "/imports",
        `/imports/${imported.id}`,
        imported.path,
        "/hands/list",
        `${(await importer.listed())[0]}?step=99`,
        "/nothing",
        move,
        waiting.invitations[0].url,
      ],
      ...["", "/result", "/hands", "/hands/1?step=99", "/hands/1?step=2"].map(
        (rest) => `/matches/${played.id}${rest}`,
      ),
      ...["", "/manage", "/chat", "/rules", "/result"].map((rest) => `/matches/${evening.host.id}${rest}`),
      ...[turn.id, `${turn.id}/leave`, waiting.id, gathering.id, social.id].map((rest) => `/matches/${rest}`),
    ];
    for (const path of paths) {
      await page.goto(path);
      await page.evaluate(axe.source);
      for (const colorScheme of ["light", "dark"]) {
        await page.emulateMedia({ colorScheme });
        // Only colours differ between the themes.
        const runOnly = colorScheme === "dark" ? ["color-contrast", "link-in-text-block"] : undefined;
        const violations = await page.evaluate(
          async (options) => (await window.axe.run(options)).violations,
          { runOnly, resultTypes: ["violations"] },
        );
        expect
          .soft(violations.map(({ id, nodes }) => `${path} ${colorScheme} ${id} ${nodes[0].html}`))
          .toEqual([]);
      }
    }
  }, 120_000);
});
