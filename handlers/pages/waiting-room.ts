import { Hono } from "hono";
import { renderSVG } from "uqr";
import { matchPath } from "../../templates/paths.ts";
import type { SiteContext, SiteEnv } from "../context.ts";
import { awaitBriefly, type Visit } from "../operations/access.ts";
import { linkFor } from "../operations/seats.ts";
import { fillWithBots, giveSeatToBot, removeFromSeat, startShort } from "../operations/waiting-room.ts";
import { Refusal } from "../refusal.ts";
import { pageVisit, readForm } from "./form.ts";

export const waitingRoomPages = new Hono<SiteEnv>();

waitingRoomPages.post("/matches/:id/seats/:seat{\\d+}", async (c) => {
  const [visit, { values }] = await Promise.all([pageVisit(c), readForm(c)]);
  await giveSeatToBot(c.var.site, visit, Number(c.req.param("seat")), values);
  return c.redirect(matchPath(visit.match), 303);
});

waitingRoomPages.post("/matches/:id/seats/:seat{\\d+}/remove", async (c) => {
  const visit = await pageVisit(c);
  await removeFromSeat(c.var.site, visit, Number(c.req.param("seat")), (await readForm(c)).values.once);
  return c.redirect(matchPath(visit.match), 303);
});

waitingRoomPages.post("/matches/:id/fill", async (c) => {
  const [visit, { values }] = await Promise.all([pageVisit(c), readForm(c)]);
  await fillWithBots(c.var.site, visit, values);
  return toFirstHand(c, visit);
});

waitingRoomPages.post("/matches/:id/start", async (c) => {
  const visit = await pageVisit(c);
  await startShort(c.var.site, visit);
  return toFirstHand(c, visit);
});

waitingRoomPages.get("/matches/:id/link.svg", async (c) => {
  const link = linkFor(c.var.site, await pageVisit(c));
  if (link === null) throw new Refusal("not_found", "This table has no link that you could pass on.");
  return c.body(renderSVG(link, { border: 4 }), 200, { "Content-Type": "image/svg+xml" });
});

async function toFirstHand(c: SiteContext, visit: Visit): Promise<Response> {
  await awaitBriefly(c.var.site, visit, ({ match }) => match.status !== "waiting");
  return c.redirect(matchPath(visit.match), 303);
}
