// The routes that only a cash game or a tournament has.
import { Hono } from "hono";
import type * as z from "zod";
import { ledgerOf } from "../../core/store/matches/house.ts";
import type { Site, SiteEnv } from "../context.ts";
import { idempotencyKey } from "../identity.ts";
import type { Visit } from "../operations/access.ts";
import { downloadHeaders } from "../operations/exports.ts";
import { requireHouse } from "../operations/house/change.ts";
import { chatSwitchSchema, messageSchema, say, switchChat } from "../operations/house/chat.ts";
import {
  blindsSchema,
  changeBlinds,
  endGame,
  handOverHosting,
  handOverSchema,
  pause,
  pauseSchema,
} from "../operations/house/host.ts";
import { exportLedger } from "../operations/house/ledger.ts";
import {
  addBot,
  addBotSchema,
  rebuy,
  rebuySchema,
  showCards,
  showSchema,
  sitDown,
  sitDownSchema,
} from "../operations/house/seats.ts";
import { apiVisit, readJson } from "./request.ts";

type Operation = (site: Site, visit: Visit, input: unknown, key?: string) => Promise<void>;

const POSTS: Readonly<Record<string, readonly [z.ZodType, Operation]>> = {
  sit: [sitDownSchema, sitDown],
  rebuy: [rebuySchema, rebuy],
  show: [showSchema, showCards],
  bots: [addBotSchema, addBot],
  pause: [pauseSchema, pause],
  blinds: [blindsSchema, changeBlinds],
  host: [handOverSchema, handOverHosting],
  messages: [messageSchema, say],
  chat: [chatSwitchSchema, switchChat],
};

export const houseApi = new Hono<SiteEnv>();

for (const [path, [schema, operation]] of Object.entries(POSTS)) {
  houseApi.post(`/matches/:id/${path}`, async (c) => {
    await operation(c.var.site, await apiVisit(c), await readJson(c, schema), idempotencyKey(c));
    return c.json({}, 202);
  });
}

houseApi.post("/matches/:id/end", async (c) => {
  await endGame(c.var.site, await apiVisit(c));
  return c.json({}, 202);
});

houseApi.get("/matches/:id/ledger", async (c) =>
  c.json({ players: ledgerOf(requireHouse((await apiVisit(c)).match)) }),
);

houseApi.get("/matches/:id/ledger.csv", async (c) => {
  const download = exportLedger(await apiVisit(c));
  return c.body(download.body, 200, downloadHeaders(download));
});
