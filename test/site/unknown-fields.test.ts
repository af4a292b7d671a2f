import { expect, test } from "vitest";
import { bot, HOST } from "../support/api.ts";
import { startSite } from "../support/site.ts";
import { SlumbotClient } from "../support/slumbot.ts";

const ignored = (path) => `The unknown field "${path}" was ignored.`;

test("a match is made in spite of unknown fields at any depth, and the answer names each", async () => {
  const site = await startSite({ sidecar: false });
  const known = { stakes: { smallBlind: 1, bigBlind: 2, stack: 200 }, hands: 1, seats: [HOST, bot("call")] };
  const create = (body) => site.client().request("POST", "/matches", { ...known, ...body });
  expect((await create({ seed: null, name: "Friday" })).body.warnings).toEqual([]);
  expect(
    await create({
      stakes: { ...known.stakes, ante: 1 },
      seats: [{ ...HOST, bot: "call" }, bot("call")],
      constructor: { deep: 1 },
    }),
  ).toMatchObject({
    status: 201,
    body: {
      id: expect.any(String),
      warnings: ["stakes.ante", "seats.0.bot", "constructor"].map(ignored),
    },
  });
  const [{ gameDefinition }] = (await site.client().request("GET", "/games")).body.games;
  const skipping = { stakes: undefined, gameDefinition: gameDefinition.replace("\n", "\nodd\n"), "a\nb": 1 };
  expect((await create(skipping)).body.warnings).toEqual([expect.stringContaining("odd"), ignored("a?b")]);
  const many = Object.fromEntries(Array.from({ length: 500 }, (_, index) => [`x${index}`, 1]));
  expect((await create(many)).body.warnings.slice(19)).toEqual([
    ignored("x19"),
    "In all, 500 unknown fields were ignored.",
  ]);
});

test("every route that takes a body warns, whether it accepts the request or refuses it", async () => {
  const site = await startSite({ sidecar: false });
  const player = await site.create();
  const ofMatch = ["actions", "sit-out", "advance", "seats/1", "leave"].map(
    (rest) => `matches/${player.id}/${rest}`,
  );
  const others = ["matches", "joins", "invitations/x", "leaderboard", "studies", "enrolments/x"];
  for (const route of [...ofMatch, ...others, "login", "act"]) {
    const { body } = await player.request("POST", `/${route}`, { colour: "red" });
    expect([route, body.warnings]).toEqual([route, [ignored("colour")]]);
  }
  expect(
    await new SlumbotClient(`${site.url}/slumbot/api`).post("new_hand", { bot: 7, colour: "red" }),
  ).toEqual({
    status: 400,
    error_msg: expect.stringContaining("bot"),
    warnings: [ignored("colour")],
  });
  expect(await player.post("/leave")).toEqual({ status: 202, body: {} });
});
