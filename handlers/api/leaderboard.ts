import { Hono } from "hono";
import { LEAST_RANKED_HANDS } from "../../core/store/leaderboard/entries.ts";
import type { SiteEnv } from "../context.ts";
import { apiPlayer, enrolCaller } from "../identity.ts";
import { joinLeaderboard, joinSchema, leaderboardOf, withdraw } from "../operations/leaderboard.ts";
import { readJson } from "./request.ts";

export const leaderboardApi = new Hono<SiteEnv>();

leaderboardApi.get("/leaderboard", async (c) => {
  const { game, bot, version, versions, entries, own } = await leaderboardOf(
    c.var.site,
    apiPlayer(c),
    c.req.query(),
  );
  return c.json({ game, bot, version, versions, leastHands: LEAST_RANKED_HANDS, entries, you: own });
});

leaderboardApi.post("/leaderboard", async (c) => {
  const { token, player } = enrolCaller(c);
  const { name, kind } = await joinLeaderboard(c.var.site, player, await readJson(c, joinSchema));
  return c.json({ name, kind, token }, 201);
});

leaderboardApi.delete("/leaderboard", async (c) => {
  await withdraw(c.var.site, apiPlayer(c));
  return c.body(null, 204);
});
