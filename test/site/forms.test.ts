import * as fc from "fast-check";
import { expect, test } from "vitest";
import { makeGame } from "../../core/poker/notation/definition.ts";
import { NO_LIMIT } from "../support/api.ts";
import { mangled, shipped } from "../support/games.ts";
import { startSite } from "../support/site.ts";
import { Visitor } from "../support/visitor.ts";

const FORM = {
  game: NO_LIMIT,
  hands: "5",
  seat: "1",
  opponent1: "call",
  playerName: "Ann",
  name: "",
  seed: "",
};
const LEDUC = makeGame(shipped("leduc.limit.2p"));

async function newVisitor(options = {}) {
  const site = await startSite(options);
  return Object.assign(new Visitor(site.url), { site });
}

test("Play now deals heads-up no-limit against pro, and the match waits on the home page", async () => {
  const visitor = await newVisitor();
  const table = await visitor.submit("/play");
  expect(table.text).toMatch(/Hand 1 of 50.* pro .*No-limit hold'em, heads-up/);
  expect((await visitor.open("/")).html).toMatch(new RegExp(`href="${table.path}".*Rejoin`));
});

test("the form seats the host where they ask, and the opponents around them in order", async () => {
  const visitor = await newVisitor();
  const { path } = await visitor.submit("/matches", {
    ...FORM,
    game: "holdem.limit.3p",
    hands: "1,000",
    seat: "2",
    opponent2: "(guest)",
  });
  const view = await visitor.site.client({ token: visitor.token, id: path.split("/")[2] }).view();
  expect([view.hands, ...view.seats.map(({ name }) => name)]).toEqual([1000, "call", "Ann", "Guest"]);
  expect((await visitor.open("/")).html).toContain('value="Ann"');
});

test("the form shows just the seats and bots of the chosen game", async () => {
  const visitor = await newVisitor({ sidecar: false });
  const shown = async (game) => {
    const { html } = await visitor.submit("/matches/form", { ...FORM, game });
    return [html.match(/name="opponent\d"/g).length, html.includes('value="equilibrium"')];
  };
  expect(await shown("holdem.nolimit.6p")).toEqual([5, false]);
  expect(await shown("leduc.limit.2p")).toEqual([1, true]);
});

test.each([
  ["hands", "lots", "Give a whole number from 1 to 100,000."],
  ["hands", "0", "Give a whole number from 1 to 100,000."],
  ["seed", "1.5", "Give a whole number from 0 to 4,294,967,295."],
  ["playerName", "x".repeat(41), "A name may have at most 40 characters."],
])(
  "a wrong %s comes back with its message beside it, and what was typed is kept",
  async (field, value, message) => {
    const page = await (await newVisitor({ sidecar: false })).submit("/matches", {
      ...FORM,
      name: "Friday",
      [field]: value,
    });
    expect(page.status).toBe(400);
    expect(page.html).toMatch(
      new RegExp(
        `name="${field}"[^>]*aria-invalid="true"[^>]*value="${value}"/><p id="${field}-note" class="error">${message}`,
      ),
    );
    expect(page.html).toContain('value="Friday"');
  },
);

test("a definition is pasted or uploaded in any encoding, and a wrong one is kept with its line and rule", async () => {
  const visitor = await newVisitor();
  const custom = { ...FORM, game: "custom" };
  const gameFile = new Blob([Buffer.from(`\ufeff${LEDUC.replaceAll("\n", "\r\n")}`, "utf16le")]);
  for (const given of [{ gameDefinition: LEDUC }, { gameFile }]) {
    expect((await visitor.submit("/matches", { ...custom, ...given })).text).toMatch(
      /Hand 1 of 5.*Leduc poker/,
    );
  }
  const wrong = await visitor.submit("/matches", {
    ...custom,
    gameFile: new Blob([LEDUC.replace("numRounds = 2", "numRounds = 9")]),
  });
  expect(wrong.status).toBe(400);
  expect(wrong.text).toMatch(/numRounds = 9 .*Line 4: numRounds takes whole numbers from 1 to 4/);
});

test("a line that may be a misspelt key is shown once before the match starts", async () => {
  const visitor = await newVisitor();
  const fields = { ...FORM, game: "custom", gameDefinition: LEDUC.replace("maxRaises", "maxRaise") };
  const warned = 'Line 8: skipped "maxRaise = 2 2", which is no key of a game definition.';
  expect((await visitor.submit("/matches", fields)).text).toContain(warned);
  expect((await visitor.submit("/matches", { ...fields, warned })).text).toContain("Hand 1 of 5");
});

test("settings persist with the player, clashes are reported, and keys can be reset", async () => {
  const visitor = await newVisitor({ sidecar: false });
  const settings = {
    theme: "dark",
    part0: "33",
    part1: "75",
    part2: "100",
    part3: "150%",
    "key-fold": "q",
    "key-call": "W",
  };
  const clash = await visitor.submit("/settings", { ...settings, "key-raise": "Q", part1: "0" });
  expect(clash.status).toBe(400);
  expect(clash.text).toMatch(
    /percentage from 1 to 1000.*Q is also the key for Bet or raise.*Q is also the key for Fold/,
  );
  await visitor.submit("/settings", { ...settings, "key-preset2": "X", back: "https://evil.example" });
  const help = await visitor.open("/help");
  expect(help.html).toContain('data-theme="dark"');
  expect(help.text).toContain("Q Fold W Check or call X 33%");
  await visitor.submit("/settings", { ...settings, reset: "keys" });
  expect((await visitor.open("/help")).html).toMatch(/data-theme="dark".*<kbd>A<\/kbd>/s);
});

test("every game has a page of rules, made from its definition", async () => {
  const visitor = await newVisitor({ sidecar: false });
  expect((await visitor.open("/help/kuhn.limit.3p")).text).toMatch(
    /3 players each get 1 private card from a deck of 4.*The highest card wins/,
  );
  expect((await visitor.open(`/help/${NO_LIMIT}`)).text).toMatch(
    /50 from the button.*Flop: 3 shared cards.*best five of their 7/,
  );
  expect((await visitor.open("/help/bridge")).status).toBe(404);
});

test("mangled forms get a page or a named refusal, and never a server error", async () => {
  const visitor = await newVisitor({ env: { MAX_OPEN_MATCHES: "1" }, sidecar: false });
  const { path } = await visitor.submit("/play");
  const good = {
    ...FORM,
    gameDefinition: LEDUC,
    host: "dealer.example",
    port: "9",
    turnSeconds: "5",
    state: "MATCHSTATE:0:0::AsKs|",
    action: "r",
    amount: "2.5bb",
    hand: "1",
    part0: "50",
    theme: "dark",
    "key-fold": "A",
  };
  const fields = fc.record(
    Object.fromEntries(
      Object.entries(good).map(([name, value]) => [
        name,
        fc.oneof(fc.constant(value), fc.constant("custom"), mangled(fc.constant(value))),
      ]),
    ),
    { requiredKeys: [] },
  );
  const paths = fc.constantFrom(
    "/matches",
    "/matches/form",
    "/joins",
    "/imports",
    "/settings",
    `${path}/actions`,
    `${path}/next`,
    `${path}/seats/1`,
  );
  await fc.assert(
    fc.property(paths, fields, async (to, values) => {
      expect((await visitor.submit(to, values)).status).toBeLessThan(500);
    }),
    { seed: 8, numRuns: 200 },
  );
  const broken = await visitor.open("/matches", {
    method: "POST",
    body: "--x",
    headers: { "Content-Type": "multipart/form-data; boundary=x" },
  });
  expect(broken.status).toBe(400);
});
