import { Hono } from "hono";
import { DeleteDataPage, DeleteMatchPage } from "../../templates/pages/delete.tsx";
import type { SiteEnv } from "../context.ts";
import { browserPlayer, forgetBrowser } from "../identity.ts";
import { requireParticipant } from "../operations/access.ts";
import { deleteOwnData, deleteOwnMatch } from "../operations/delete.ts";
import { pageVisit } from "./form.ts";
import { render } from "./render.tsx";

export const deletePages = new Hono<SiteEnv>();

deletePages.get("/matches/:id/delete", async (c) => {
  const visit = await pageVisit(c);
  requireParticipant(visit);
  return render(c, <DeleteMatchPage match={visit.match} player={visit.player} />);
});

// These two do not refuse a second click, which finds nothing left to delete.
deletePages.post("/matches/:id/delete", async (c) => {
  await deleteOwnMatch(c.var.site, c.req.param("id"), browserPlayer(c));
  return c.redirect("/me?deleted=match", 303);
});

deletePages.post("/me/delete", async (c) => {
  const player = browserPlayer(c);
  if (player !== null) await deleteOwnData(c.var.site, player);
  forgetBrowser(c);
  return c.redirect("/me?deleted=all", 303);
});

deletePages.get("/me/delete", (c) => render(c, <DeleteDataPage />));
