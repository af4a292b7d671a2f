import { describe, expect, test } from "vitest";
import { savePlayer } from "../../core/store/players.ts";
import { playerOf } from "../../handlers/identity.ts";
import { bot, HOST } from "../support/api.ts";
import { startSite } from "../support/site.ts";
import { Visitor } from "../support/visitor.ts";

const LEDUC = "leduc.limit.2p";
const foldOrCall = ({ you }) => (you.legal.fold ? "f" : "c");
const linkIn = (html, text) =>
  new RegExp(`href="([^"]*)"[^>]*>${text}`).exec(html)[1].replaceAll("&amp;", "&");

async function reviewed(visitor, id) {
  await expect
    .poll(async () => (await visitor.open(`/matches/${id}/result`)).text)
    .toMatch(/^(?!.*hands reviewed).*decisions cost/);
  return visitor.open(`/matches/${id}/result`);
}

describe("a review", () => {
  test("lists the costliest decisions, each a link to its step, and goes on the record", async () => {
    const site = await startSite();
    const player = await site.create({
      game: LEDUC,
      hands: 20,
      seed: 1,
      spectators: "link",
      seats: [HOST, bot("equilibrium")],
    });
    await player.play(foldOrCall);
    const visitor = new Visitor(site.url, player.token);
    const { html, text } = await reviewed(visitor, player.id);
    expect(text).toMatch(
      /Your decisions cost [\d.]+ in 20 hands.*Costliest decisions Grade Cost Hand \d+, round \d Blunder.*Round 1 .*Round 2 .*never its actual cards/,
    );
    const step = await visitor.open(linkIn(html, "Hand \\d+, round"));
    expect(step.text).toMatch(/Coach Blunder You chose Fold, which cost about .*Their range/);
    const rate = /or ([\d.]+ bb\/100)/.exec(text)[1];
    expect((await visitor.open("/me")).text).toMatch(new RegExp(`over time.* 20 ${rate}`));

    const spectator = new Visitor(site.url);
    for (const path of [step.path, `/matches/${player.id}/result`])
      expect((await spectator.open(path)).text).not.toMatch(/Blunder/);
    expect((await spectator.submit(`/matches/${player.id}/review`)).status).toBe(403);
  });

  test("is shown at the table only if asked for, and only once the hand is over", async () => {
    const site = await startSite();
    const player = await site.create({ hands: 2, seed: 1, seats: [bot("blueprint"), HOST] });
    const table = async () => (await new Visitor(site.url, player.token).open(`/matches/${player.id}`)).html;
    const showGrades = (grades) =>
      savePlayer(site.store, playerOf(player.token), { preferences: { grades } });
    const turn = await player.turn();
    await showGrades("on");
    expect(await table()).not.toContain('id="grade-');
    await player.act(turn, "f");
    await expect.poll(table).toMatch(/id="grade-0"><b class="grade.*See why/);
    await showGrades("off");
    expect(await table()).not.toContain('id="grade-');
  });

  test("of any other match is made on request, shows its progress, and survives the want of a sidecar", async () => {
    const site = await startSite();
    const player = await site.create({ game: LEDUC, hands: 6, seed: 1, seats: [HOST, bot("raise")] });
    const visitor = new Visitor(site.url, player.token);
    const ask = () => visitor.submit(`/matches/${player.id}/review`);
    expect((await ask()).status).toBe(409);
    await player.play();
    expect((await visitor.open(`/matches/${player.id}/result`)).text).toContain("Review this match");
    await site.sidecar.stop();
    expect((await ask()).text).toContain("0 of 6 hands reviewed");
    await site.addSidecar();
    expect((await reviewed(visitor, player.id)).text).toContain("would hold in the opponent's place");
    await ask();
    expect((await reviewed(visitor, player.id)).text).toContain("in 6 hands");
  });

  test("of an imported log covers each player, and other games cannot have one", async () => {
    const site = await startSite();
    const visitor = new Visitor(site.url);
    const log = "STATE:0:rf:Ks|As:1|-1:Ann|Bo\nSTATE:1:rc:As|Ks:2|-2:Bo|Ann\n";
    const { path } = await visitor.submit("/imports", { game: "kuhn.limit.2p", log: new Blob([log]) });
    const id = path.split("/")[2];
    await site.client({ token: visitor.token, id }).ended();
    await visitor.submit(`/matches/${id}/review`);
    expect((await reviewed(visitor, id)).text).toMatch(
      /Ann's decisions cost .*Bo's decisions cost 3 in 2 hands/,
    );

    const three = await site.create({
      game: "holdem.nolimit.3p",
      hands: 1,
      seats: [HOST, bot("fold"), bot("fold")],
    });
    await three.play();
    const refused = await new Visitor(site.url, three.token).submit(`/matches/${three.id}/review`);
    expect(refused).toMatchObject({ status: 409, text: expect.stringContaining("Only heads-up hold'em") });
  });
});

describe("Explore", () => {
  const answered = async (visitor, path) => {
    await expect.poll(async () => (await visitor.open(path)).text).toContain("Played");
    return visitor.open(path);
  };

  test("goes from chosen cards through the betting by links alone, and a replay's step opens in it", async () => {
    const site = await startSite();
    const visitor = new Visitor(site.url);
    const pick = (page, card) => linkIn(page.html, `<span class="cards"><span [^>]*aria-label="${card}"`);
    const first = await answered(
      visitor,
      pick(await visitor.open(`/explore?game=${LEDUC}`), "ace of spades"),
    );
    expect(first.text).toMatch(/Your turn Action Played Value Check .* Bet 2 /);
    const theirs = await answered(visitor, linkIn(first.html, "Bet 2"));
    expect(theirs.text).toMatch(/to act, with any hand Action Played Fold/);
    const paired = await answered(
      visitor,
      pick(await visitor.open(linkIn(theirs.html, "Call 2")), "ace of hearts"),
    );
    expect(paired.path).toBe(
      `/explore?game=${LEDUC}&bot=equilibrium&position=0&cards=As&board=Ah&betting=rc/`,
    );

    const player = await site.create({ hands: 1, seed: 1, seats: [HOST, bot("call")] });
    await player.play();
    const replay = await new Visitor(site.url, player.token).open(`/matches/${player.id}/hands/1?step=4`);
    const flop = await answered(visitor, linkIn(replay.html, "Try another line"));
    expect(flop.text).toMatch(/Button: Call 50 ?You: Check Flop \w+ \w+ \w+ Change Your turn/);
    expect((await visitor.open(`${flop.path}&amount=777`)).path).toMatch(/betting=cc\/r877$/);
    expect((await visitor.open(`${flop.path}&amount=7`)).text).toContain(
      "Bet any amount from 100 to 19,900.",
    );
  });

  test.each([
    ["cards=AsAs", "As is dealt twice."],
    ["cards=AsKd&board=as7c2d", "As is dealt twice."],
    ["cards=AsKdQh", "This game deals 2 here, not 3."],
    ["cards=Xx", "Xx"],
    [`game=${LEDUC}&cards=2s`, "2s is not in the game's deck."],
    ["betting=r150", "200"],
    ["betting=c/c", "The round is not over."],
    ["position=2", "This game has positions 0 to 1."],
    ["bot=<b>shark", '"<b>shark" cannot be asked'],
    ["game=holdem.nolimit.6p", "Only heads-up hold'em and games small enough to solve"],
    ["game=nothing", "nothing"],
  ])("names what is wrong with %s", async (query, message) => {
    const site = await startSite({ sidecar: false });
    const { status, html } = await new Visitor(site.url).open(`/explore?${query}`);
    const error = /class="(?:error|notice bad)"[^>]*>([^<]*)/.exec(html)[1];
    const escaped = message.replaceAll('"', "&quot;").replace("<", "&lt;");
    expect([status, error]).toEqual([400, expect.stringContaining(escaped)]);
  });

  test("waits for a sidecar, and everyone who asks the same shares one answer", async () => {
    const site = await startSite({ sidecar: false });
    const path = "/explore?game=kuhn.limit.2p&cards=Ks";
    const pages = await Promise.all([1, 2].map(() => new Visitor(site.url).open(path)));
    for (const { text } of pages) expect(text).toContain("equilibrium is thinking…");
    await site.addSidecar();
    await answered(new Visitor(site.url), path);
    expect(await site.store.questions.countDocuments({})).toBe(1);
  });
});
