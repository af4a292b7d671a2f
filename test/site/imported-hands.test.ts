// A player's own hand histories on the site.
import { expect, test } from "vitest";
import { prune } from "../../core/store/matches/delete.ts";
import { money } from "../../templates/imported/wording.ts";
import { historyText, RECORDED } from "../support/histories.ts";
import { Importer, range, starsHands } from "../support/imports.ts";
import { startSite } from "../support/site.ts";

const storedHands = async ({ store }) => (await store.importedHands.find({}).toArray()).length;

test.each(RECORDED)("%s is imported to its owner's result, with replays", async (name, unit, nets) => {
  const ann = new Importer(await startSite());
  const [[ownerName, net]] = Object.entries(nets);
  const { text } = await ann.importFixture(name, { ownerName });
  expect(text).toContain(`You ${net > 0 ? "won" : "lost"} ${money(Math.round(Math.abs(100 * net)), unit)}`);
  const replays = await ann.listed();
  expect(replays.length).toBeGreaterThan(0);
  for (const path of replays) {
    const steps = Number(/Step 1 of (\d+)/.exec((await ann.open(path)).text)[1]);
    for (const step of range(2, steps))
      expect((await ann.open(`${path}?step=${step}`)).text).toContain(`Step ${step} of ${steps}`);
    expect((await ann.open(`${path}?step=${steps}`)).text).toContain(ownerName);
  }
});

test("a replay has the real stacks, amounts and rake, and names stay text", async () => {
  const ann = new Importer(await startSite());
  await ann.import({ "<i>.txt": starsHands([2], () => "<b>Bob</b>") });
  const [path] = await ann.listed();
  const { text, html } = await ann.open(`${path}?step=99`);
  for (const words of [
    "<b>Bob</b> raises to $20.00.",
    "Ann calls $19.00.",
    "Ann takes back an uncalled $30.00.",
    "Ann wins $39.00.",
    "The house keeps $1.00.",
    "$119.00",
    "$80.00",
  ])
    expect(text).toContain(words);
  expect(html).not.toContain("<b>Bob</b>");
  expect((await ann.open("/hands")).html).not.toContain("<i>");
});

test("files of several sites make one import, in which each currency stands apart", async () => {
  const names = ["stars-cash-out.txt", "winamax-no-uncalled-line.txt", "stars-bounty-side-pot.txt"];
  const ann = new Importer(await startSite());
  const { text } = await ann.import(Object.fromEntries(names.map((name) => [name, historyText(name)])));
  for (const words of ["3 files: Added 3 hands.", "won $28.80", "won €2.70", "won 490 in tournament chips"])
    expect(text).toContain(words);
});

test("a hand counts once, and stays while any import holds it", async () => {
  const site = await startSite();
  const ann = new Importer(site);
  const first = await ann.import({ "a.txt": starsHands(range(1, 120)) });
  expect(first.text).toContain("You won $1,110.00 over 120 hands");
  const second = await ann.import({ "b.txt": starsHands([...range(61, 140), 140]) });
  expect(second.text).toContain("Added 20 hands. Left out 61 that you had already.");
  const again = await ann.import({ "a.txt": starsHands(range(1, 120)) });
  expect(again.text).toContain("You won $1,295.00 over 140 hands");

  for (const { id } of [first, again]) await ann.submit(`/imports/${id}/delete`);
  await ann.settled();
  expect((await ann.open("/hands")).text).toContain("You won $740.00 over 80 hands");
  await ann.submit(`/imports/${second.id}/delete`);
  await ann.settled();
  expect([await storedHands(site), await site.store.imports.findOne({})]).toEqual([0, null]);
});

test("a skipped hand is counted, with its file, line and cause", async () => {
  const omaha = starsHands([3]).replace("Hold'em No Limit", "Omaha Pot Limit");
  const wrong = starsHands([4]).replace("collected $39", "collected $93");
  const ann = new Importer(await startSite());
  const { id, text } = await ann.import({ "mixed.txt": [wrong, omaha, starsHands([1])].join("\n\n") });
  expect(text).toMatch(/Added 1 hand\. Skipped 2: .*Omaha/);
  expect((await ann.open(`/imports/${id}`)).text).toMatch(/mixed\.txt.{1,8}1\b.*93/);
});

test("a file in which no hand can be read is refused with the cause, and nothing is kept", async () => {
  const site = await startSite();
  const omaha = starsHands([1]).replace("Hold'em No Limit", "Omaha Pot Limit");
  const { status, text } = await new Importer(site).send({ "omaha.txt": omaha });
  expect([status, text]).toEqual([400, expect.stringContaining("Omaha")]);
  expect(await site.store.imports.findOne({})).toBe(null);
});

test("hands are filtered by position, pot and result, and come in pages, the newest first", async () => {
  const ann = new Importer(await startSite());
  await ann.import({ "a.txt": starsHands(range(1, 131), (number) => `Stranger ${number}`) });
  for (const [query, hands] of [
    ["", "131 hands"],
    ["?position=big+blind&pot=&result=", "65 hands"],
    ["?pot=30", "65 hands"],
    ["?pot=100", "0 hands"],
    ["?result=lost", "66 hands"],
    ["?result=lost&pot=10", "0 hands"],
  ])
    expect((await ann.open(`/hands/list${query}`)).text, query).toContain(` ${hands}, the newest first`);
  expect((await ann.open("/hands/list?pot=7")).status).toBe(400);

  const numberAt = async (path) => Number(/PokerStars hand (\d+)/.exec((await ann.open(path)).text)[1]);
  const lost = [];
  for (let query = "?result=lost"; query !== undefined;) {
    lost.push(...(await ann.listed(query)));
    const { html } = await ann.open(`/hands/list${query}`);
    query = /href="\/hands\/list([^"]*)">Older/.exec(html)?.[1].replaceAll("&amp;", "&");
  }
  expect([new Set(lost).size, await numberAt(lost[0]), await numberAt(lost[65])]).toEqual([66, 131, 1]);
  expect(await numberAt(lost[0].replace("?", "/older?"))).toBe(129);
  expect((await ann.open(lost[0].replace("?", "/newer?"))).path).toBe("/hands/list?result=lost");
});

test("hands that do not show their owner ask who it is", async () => {
  const ann = new Importer(await startSite());
  const { id, text } = await ann.importFixture("ante.phh");
  expect(text).toContain("Whose hands are these?");
  await ann.submit(`/imports/${id}/owner`, { ownerName: "Cy" });
  await ann.settled();
  expect((await ann.open("/hands")).text).toContain("You won 5 in chips");
  expect(await ann.listed("?result=won")).not.toEqual([]);
});

test("nobody else can see, change or delete an import, or is kept from having the same hands", async () => {
  const site = await startSite();
  const [ann, bob] = [new Importer(site), new Importer(site)];
  const file = { "a.txt": starsHands([1, 2]) };
  const { id } = await ann.import(file);
  const [replay] = await ann.listed();
  for (const path of [replay, `${replay}/older`, `/imports/${id}`, `/imports/${id}/delete`])
    expect((await bob.open(path)).status, path).toBe(404);
  expect((await bob.submit(`/imports/${id}/owner`, { ownerName: "Bob" })).status).toBe(404);
  await bob.submit(`/imports/${id}/delete`);
  expect(await bob.listed()).toEqual([]);
  expect((await bob.import(file)).text).toContain("Added 2 hands.");
  expect((await ann.open("/hands")).text).toContain("You won $18.50 over 2 hands");
});

test("imports go with their player, and with prune", async () => {
  const site = await startSite();
  const [ann, bob] = [new Importer(site), new Importer(site)];
  for (const each of [ann, bob]) await each.import({ "a.txt": starsHands([1, 2]) });
  await site.client({ token: ann.token }).request("DELETE", "/me");
  await ann.settled();
  expect(await storedHands(site)).toBe(2);
  await site.store.imports.updateMany({}, { $set: { createdAt: new Date(0) } });
  expect(await prune(site.store, 1)).toMatchObject({ imports: 1 });
  await bob.settled();
  expect(await storedHands(site)).toBe(0);
});

test("an import waits for a sidecar, and another finishes what one has begun", async () => {
  const site = await startSite({ sidecar: false });
  const ann = new Importer(site);
  await ann.send({ "a.txt": starsHands(range(1, 3000)) });
  const first = await site.addSidecar();
  await expect.poll(() => site.store.importedHands.findOne({})).not.toBe(null);
  await first.stop();
  await site.store.imports.updateMany({ claim: { $exists: true } }, { $set: { "claim.until": new Date(0) } });
  await site.addSidecar();
  await ann.settled();
  expect((await ann.open("/hands")).text).toContain("You won $27,750.00 over 3,000 hands");
});

test("an import stops at the site's limit of hands, and says so", async () => {
  const ann = new Importer(await startSite({ env: { MAX_HANDS: "10" } }));
  const { text } = await ann.import({ "a.txt": starsHands(range(1, 12)) });
  expect(text).toMatch(/Added 10 hands\. Only the first 10 hands were read/);
});
