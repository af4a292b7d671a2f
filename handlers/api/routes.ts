import { Hono } from "hono";
import * as z from "zod";
import { parseAction } from "../../core/poker/notation/action.ts";
import { makeGame } from "../../core/poker/notation/definition.ts";
import { SHIPPED_GAMES } from "../../core/poker/shipped-games.ts";
import { findHands } from "../../core/store/hands/queries.ts";
import type { SiteEnv } from "../context.ts";
import { apiPlayer, bearerToken, enrolCaller, idempotencyKey } from "../identity.ts";
import { actInAdvance, advanceSchema, attend, sitOut, sitOutSchema } from "../operations/absence.ts";
import { awaitMatch, requireParticipant, requireSeat } from "../operations/access.ts";
import { botsFor, playable } from "../operations/bots.ts";
import { createMatch, createRequestSchemaFor } from "../operations/create-match.ts";
import { deleteOwnData, deleteOwnMatch } from "../operations/delete.ts";
import { downloadHeaders, EXPORT_FORMATS, exportMatch } from "../operations/exports.ts";
import { newHandoverLink } from "../operations/handover.ts";
import { bodySchema, playerNameSchema } from "../operations/inputs.ts";
import { joinDealer, joinRequestSchema } from "../operations/join-dealer.ts";
import { listMatches } from "../operations/listing.ts";
import { act, leave } from "../operations/play.ts";
import { rematch } from "../operations/rematch.ts";
import { matchResults } from "../operations/results.ts";
import { acceptInvitation, acceptMove, openInvitations, sharedLink } from "../operations/seats.ts";
import {
  botSchema,
  giveSeatToBot,
  giveUpSeat,
  removeFromSeat,
  startShort,
} from "../operations/waiting-room.ts";
import { invalidFields, parseInput } from "../refusal.ts";
import { apiVisit, readJson } from "./request.ts";
import { handView, matchView, resultsView, summaryView } from "./view.ts";

const MATCHES_LISTED = 100;
const HANDS_LISTED = 200;
/**
 * Many HTTP clients give up after 30 s. Pages wait longer, because renewing long polls is most of an idle site's
 * work.
 */
const LONGEST_WAIT_SECONDS = 25;

const answerSchema = bodySchema({
  state: z.string("Give the MATCHSTATE that you answer."),
  action: z.string("Give an action, such as c or r300."),
});

const freeSeatSchema = z.object({ freeSeat: z.literal(true) });

export const api = new Hono<SiteEnv>();

api.get("/games", async (c) => {
  const games = SHIPPED_GAMES.map(async ({ name, title, game }) => {
    const bots = playable(await botsFor(c.var.site, game)).map((bot) => bot.name);
    return { name, title, players: game.players, gameDefinition: makeGame(game), bots };
  });
  return c.json({ games: await Promise.all(games) });
});

api.get("/matches", async (c) => {
  const { own, listed } = await listMatches(c.var.site, apiPlayer(c), MATCHES_LISTED);
  return c.json({ own: own.map(summaryView), listed: listed.map(summaryView) });
});

api.post("/matches", async (c) => {
  const { token, ...creator } = enrolCaller(c);
  const { match, warnings } = await createMatch(
    c.var.site,
    creator,
    await readJson(c, createRequestSchemaFor),
  );
  return c.json(
    {
      id: match._id,
      token,
      invitations: openInvitations(c.var.site, match),
      link: sharedLink(c.var.site, match),
      warnings,
    },
    201,
  );
});

api.post("/joins", async (c) => {
  const { token, ...creator } = enrolCaller(c);
  const { match, warnings } = await joinDealer(c.var.site, creator, await readJson(c, joinRequestSchema));
  return c.json({ id: match._id, token, warnings }, 201);
});

api.post("/invitations/:code", async (c) => {
  const { token, player, key } = enrolCaller(c);
  const match = await acceptInvitation(
    c.var.site,
    c.req.param("code"),
    player,
    await readJson(c, playerNameSchema),
    key,
  );
  return c.json({ id: match._id, token });
});

api.post("/moves/:code", async (c) => {
  const { token, player } = enrolCaller(c);
  return c.json({ id: (await acceptMove(c.var.site, c.req.param("code"), player))._id, token });
});

api.get("/matches/:id", async (c) => {
  const { site } = c.var;
  const after = c.req.query("after");
  if (after === undefined) return c.json(await matchView(site, await attend(site, await apiVisit(c))));
  if (!/^-?\d{1,15}$/.test(after)) throw invalidFields({ after: "Give a version, as a whole number." });
  const wait = {
    after: Number(after),
    ms: Math.min(site.settings.longPollSeconds, LONGEST_WAIT_SECONDS) * 1000,
    signal: c.req.raw.signal,
  };
  const later = await attend(site, await awaitMatch(site, c.req.param("id"), apiPlayer(c), wait));
  return c.json(await matchView(site, later));
});

api.delete("/matches/:id", async (c) => {
  const visit = await apiVisit(c);
  requireParticipant(visit);
  await deleteOwnMatch(c.var.site, visit.match._id, visit.player);
  return c.body(null, 204);
});

api.post("/handovers", async (c) => c.json({ url: await newHandoverLink(c.var.site, bearerToken(c)) }, 201));

api.delete("/me", async (c) => {
  await deleteOwnData(c.var.site, apiPlayer(c));
  return c.body(null, 204);
});

api.post("/matches/:id/actions", async (c) => {
  const seated = await apiVisit(c);
  requireSeat(seated);
  const { state, action } = parseInput(answerSchema, await readJson(c, answerSchema));
  await act(c.var.site, seated, state, () => parseAction(action));
  return c.json({}, 202);
});

api.post("/matches/:id/leave", async (c) => {
  const visit = await apiVisit(c);
  // Only `{ "freeSeat": true }` gives up the seat. Any other body, even one that is not JSON, ends the match.
  const body = await readJson(c, freeSeatSchema).catch(() => null);
  await (freeSeatSchema.safeParse(body).success ? giveUpSeat : leave)(c.var.site, visit, idempotencyKey(c));
  return c.json({}, 202);
});

api.post("/matches/:id/start", async (c) => {
  await startShort(c.var.site, await apiVisit(c));
  return c.json({}, 202);
});

api.post("/matches/:id/sit-out", async (c) => {
  await sitOut(c.var.site, await apiVisit(c), await readJson(c, sitOutSchema));
  return c.json({}, 202);
});

api.post("/matches/:id/advance", async (c) => {
  await actInAdvance(c.var.site, await apiVisit(c), await readJson(c, advanceSchema));
  return c.json({}, 202);
});

api.delete("/matches/:id/seats/:seat{\\d+}", async (c) => {
  await removeFromSeat(c.var.site, await apiVisit(c), Number(c.req.param("seat")), idempotencyKey(c));
  return c.body(null, 204);
});

api.post("/matches/:id/seats/:seat{\\d+}", async (c) => {
  await giveSeatToBot(
    c.var.site,
    await apiVisit(c),
    Number(c.req.param("seat")),
    await readJson(c, botSchema),
    idempotencyKey(c),
  );
  return c.json({}, 202);
});

api.post("/matches/:id/rematch", async (c) =>
  c.json({ id: (await rematch(c.var.site, await apiVisit(c)))._id }),
);

api.get("/matches/:id/hands", async (c) => {
  const from = c.req.query("from") ?? "0";
  if (!/^\d{1,10}$/.test(from)) throw invalidFields({ from: "Give a hand's number, counted from 0." });
  const visit = await apiVisit(c);
  const records = await findHands(c.var.site.store, visit.match, Number(from), Number(from) + HANDS_LISTED);
  const next = Number(from) + records.length;
  return c.json({
    hands: records.map((record) => handView(visit, record)),
    next,
    more: next < visit.match.handsPlayed,
  });
});

api.get("/matches/:id/results", async (c) => {
  const visitor = await apiVisit(c);
  return c.json(resultsView(visitor.match, await matchResults(c.var.site, visitor)));
});

for (const format of EXPORT_FORMATS) {
  api.get(`/matches/:id/${format}`, async (c) => {
    const download = await exportMatch(c.var.site, await apiVisit(c), format);
    return c.body(download.body, 200, downloadHeaders(download));
  });
}
