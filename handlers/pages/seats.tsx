import { Hono } from "hono";
import { seatOf } from "../../core/store/matches/document.ts";
import { findPlayer } from "../../core/store/players.ts";
import { InvitationPage, MovePage } from "../../templates/pages/seats.tsx";
import { matchPath } from "../../templates/paths.ts";
import { Rematch } from "../../templates/review/review-header.tsx";
import type { SiteEnv } from "../context.ts";
import { enrolBrowser } from "../identity.ts";
import { requireParticipant, visitMatch } from "../operations/access.ts";
import { rematch } from "../operations/rematch.ts";
import {
  acceptInvitation,
  acceptMove,
  checkInvitation,
  findInvitation,
  findMove,
  giveSeatToBot,
} from "../operations/seats.ts";
import { Refusal } from "../refusal.ts";
import { pageVisit, readForm } from "./form.ts";
import { goToTable, rememberName } from "./home.tsx";
import { isHtmx, render, renderWithoutStore } from "./render.tsx";

export const seatPages = new Hono<SiteEnv>();

// Chat programs fetch the links that people paste, so a GET only shows what the button would do.
seatPages.get("/invitations/:code", async (c) => {
  const { site } = c.var;
  const player = enrolBrowser(c);
  const invitation = await findInvitation(site, c.req.param("code"));
  if (seatOf(invitation.match, player) === invitation.seat) return c.redirect(matchPath(invitation.match));
  checkInvitation(invitation, player);
  const { name } = await findPlayer(site.store, player);
  return render(c, <InvitationPage {...invitation} values={{ name }} errors={{}} />);
});

seatPages.post("/invitations/:code", async (c) => {
  const { site } = c.var;
  const { values } = await readForm(c);
  const player = enrolBrowser(c);
  const invitation = await findInvitation(site, c.req.param("code"));
  try {
    await acceptInvitation(site, c.req.param("code"), player, values);
  } catch (error) {
    if (!(error instanceof Refusal) || error.code !== "invalid") throw error;
    return render(c, <InvitationPage {...invitation} values={values} errors={error.fields} />, error.status);
  }
  const { match } = await visitMatch(site, invitation.match._id, player);
  await rememberName(c, match, player, values.name);
  return goToTable(c, match, player);
});

seatPages.get("/moves/:code", async (c) => {
  // The browser gets its player now, so that it is the same one if the button has to be pressed again.
  const player = enrolBrowser(c);
  const move = await findMove(c.var.site, c.req.param("code"), player);
  if (seatOf(move.match, player) === move.seat) return c.redirect(matchPath(move.match));
  return render(c, <MovePage {...move} />);
});

seatPages.post("/moves/:code", async (c) => {
  return c.redirect(matchPath(await acceptMove(c.var.site, c.req.param("code"), enrolBrowser(c))), 303);
});

seatPages.post("/matches/:id/seats/:seat{\\d+}", async (c) => {
  const [visit, { values }] = await Promise.all([pageVisit(c), readForm(c)]);
  await giveSeatToBot(c.var.site, visit, Number(c.req.param("seat")), values);
  return c.redirect(matchPath(visit.match), 303);
});

seatPages.get("/matches/:id/rematch", async (c) => {
  const visit = await pageVisit(c);
  requireParticipant(visit);
  return isHtmx(c)
    ? renderWithoutStore(c, <Rematch match={visit.match} />)
    : c.redirect(matchPath(visit.match, "result"));
});

seatPages.post("/matches/:id/rematch", async (c) => {
  const player = enrolBrowser(c);
  const { _id } = await rematch(c.var.site, await pageVisit(c));
  return goToTable(c, (await visitMatch(c.var.site, _id, player)).match, player);
});
