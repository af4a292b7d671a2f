import { Hono } from "hono";
import { seatOf } from "../../core/store/matches/document.ts";
import { findPlayer } from "../../core/store/players.ts";
import { Rematch } from "../../templates/components/rematch.tsx";
import { InvitationPage, MovePage, NoSeatPage } from "../../templates/pages/seats.tsx";
import { matchPath } from "../../templates/paths.ts";
import type { SiteContext, SiteEnv } from "../context.ts";
import { enrolBrowser } from "../identity.ts";
import { requireParticipant, visitMatch } from "../operations/access.ts";
import { rematch, withRematchOffer } from "../operations/rematch.ts";
import {
  acceptInvitation,
  acceptMove,
  findInvitation,
  findMove,
  type LinkedSeat,
  whyNotSeat,
} from "../operations/seats.ts";
import { Refusal } from "../refusal.ts";
import { pageVisit, readForm } from "./form.ts";
import { isHtmx, render, renderWithoutStore } from "./render.tsx";
import { goToTable, rememberName } from "./start.ts";

export const seatPages = new Hono<SiteEnv>();

// Chat programs fetch the links that people paste, so a GET only shows what the button would do.
seatPages.get("/invitations/:code", async (c) => {
  const { site } = c.var;
  const player = enrolBrowser(c);
  const invitation = await findInvitation(site, c.req.param("code"), player);
  const instead = insteadOfSeat(c, invitation, player);
  if (instead !== null) return instead;
  const { name } = await findPlayer(site.store, player);
  return render(c, <InvitationPage {...invitation} values={{ name }} errors={{}} />);
});

seatPages.post("/invitations/:code", async (c) => {
  const { site } = c.var;
  const { values } = await readForm(c);
  const player = enrolBrowser(c);
  const invitation = await findInvitation(site, c.req.param("code"), player);
  try {
    await acceptInvitation(site, c.req.param("code"), player, values);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const instead = insteadOfSeat(c, await findInvitation(site, c.req.param("code"), player), player);
    if (instead !== null) return instead;
    if (error.code !== "invalid") throw error;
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

seatPages.get("/matches/:id/rematch", async (c) => {
  const visit = await pageVisit(c);
  requireParticipant(visit);
  return isHtmx(c)
    ? renderWithoutStore(c, <Rematch {...(await withRematchOffer(c.var.site, visit))} />)
    : c.redirect(matchPath(visit.match, "result"));
});

seatPages.post("/matches/:id/rematch", async (c) => {
  const player = enrolBrowser(c);
  const { _id } = await rematch(c.var.site, await pageVisit(c));
  return goToTable(c, (await visitMatch(c.var.site, _id, player)).match, player);
});

/** The answer for someone who is at the table already, or cannot take the seat. Null if they can. */
function insteadOfSeat(
  c: SiteContext,
  invitation: LinkedSeat,
  player: string,
): Response | Promise<Response> | null {
  const { match } = invitation;
  if (match.host === player || seatOf(match, player) !== null) return c.redirect(matchPath(match), 303);
  const reason = whyNotSeat(invitation, player);
  return reason === null ? null : render(c, <NoSeatPage match={match} reason={reason} />, 409);
}
