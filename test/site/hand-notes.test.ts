// What the sidecar adds to a finished hand: the coach's advice, and all-in values.
import { expect, test } from "vitest";
import { bot, GUEST, HOST } from "../support/api.ts";
import { startSite } from "../support/site.ts";
import { Visitor } from "../support/visitor.ts";

/** The advice on the replay of the first hand, or null if there is none. */
async function adviceFor(site, id, token) {
  const { status, text } = await new Visitor(site.url, token).open(`/matches/${id}/hands/1?step=99`);
  expect(status).toBe(200);
  return /Coach (.*?) Try another/.exec(text)?.[1] ?? null;
}

test("advice, which gives a player's cards away, is shown to that player alone", async () => {
  const site = await startSite();
  const host = await site.create({
    game: "kuhn.limit.3p",
    hands: 2,
    seed: 1,
    seats: [HOST, GUEST, bot("equilibrium")],
    spectators: "link",
  });
  const guest = await site.client().enter(`/invitations/${host.invitations[0].code}`);
  await host.act(await host.turn(), "r");
  await guest.act(await guest.turn(), "f");
  const seenBy = (token) => adviceFor(site, host.id, token);
  await host.until((view) => view.handsPlayed === 1);
  await expect.poll(() => seenBy(host.token)).toMatch(/^Round 1: Bet 1 \w+$/);
  await expect.poll(() => seenBy(guest.token)).toMatch(/^Round 1: Fold \w+$/);
  expect(await seenBy(undefined)).toBeNull();
});

test("the CSV gives each all-in its mean over all boards, in the right player's row", async () => {
  const site = await startSite();
  // Stacks of one blind put both players all-in before the one board card.
  const gameDefinition = `GAMEDEF
    nolimit
    numPlayers = 2
    numRounds = 2
    stack = 8 8
    blind = 8 4
    firstPlayer = 2 1
    numSuits = 2
    numRanks = 3
    numHoleCards = 1
    numBoardCards = 0 1
    END GAMEDEF`;
  const host = await site.create({ gameDefinition, hands: 12, seed: 1, seats: [bot("call"), bot("call")] });
  await host.ended();
  const rows = async () =>
    (await host.get("/csv")).body
      .trim()
      .split("\r\n")
      .slice(1)
      .map((line) => line.split(","));
  const ranks = (await rows()).map((cells) => "QKA".indexOf(cells[4][0]));
  // The higher card wins on three of the four boards, and loses on the one that pairs the lower: 8 * (3 - 1) / 4.
  const means = ranks.map((rank, row) => String(4 * Math.sign(rank - ranks[row % 2 ? row - 1 : row + 1])));
  expect(new Set(means)).toEqual(new Set(["-4", "0", "4"]));
  await expect.poll(async () => (await rows()).map((cells) => cells[9])).toEqual(means);
});
