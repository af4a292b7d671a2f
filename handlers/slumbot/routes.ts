import { Hono } from "hono";
import * as z from "zod";
import { readJson } from "../api/request.ts";
import type { SiteEnv } from "../context.ts";
import { newToken, wellFormed } from "../identity.ts";
import { bodySchema } from "../operations/inputs.ts";
import { parseInput } from "../refusal.ts";
import { visitorOf } from "../visitor.ts";
import { logIn, loginSchema } from "./login.ts";
import { actInRun, dealInRun } from "./run.ts";

const token = z.string("A token must be text.").nullish();
const newHandSchema = bodySchema({ token, bot: z.string("Give the name of a bot.").optional() });
const actSchema = bodySchema({
  token,
  incr: z.string("Give an action: k, c, f, or b and the round's total."),
});

export const slumbotApi = new Hono<SiteEnv>();

slumbotApi.post("/login", async (c) =>
  c.json({ token: await logIn(c.var.site, visitorOf(c), await readJson(c, loginSchema)) }),
);

slumbotApi.post("/new_hand", async (c) => {
  const request = parseInput(newHandSchema, await readJson(c, newHandSchema));
  // Clients keep the last token that they saw, so one from another server is simply replaced.
  const token = wellFormed(request.token ?? undefined) ?? newToken();
  return c.json(await dealInRun(c.var.site, token, request.bot));
});

slumbotApi.post("/act", async (c) => {
  const { token, incr } = parseInput(actSchema, await readJson(c, actSchema));
  return c.json(await actInRun(c.var.site, token ?? "", incr));
});
