import { Hono } from "hono";
import { notePageClosed } from "../../core/store/matches/presence.ts";
import type { SiteEnv } from "../context.ts";
import { actInAdvance, sitOut } from "../operations/absence.ts";
import { requireSeat } from "../operations/access.ts";
import { Refusal } from "../refusal.ts";
import { numberFromForm, pageVisit, readForm } from "./form.ts";
import { stayAtTable } from "./render.tsx";

export const absencePages = new Hono<SiteEnv>();

absencePages.post("/matches/:id/sit-out", async (c) => {
  const [visit, { values }] = await Promise.all([pageVisit(c), readForm(c)]);
  await sitOut(c.var.site, visit, { out: values.out !== "false", seat: numberFromForm(values.seat) });
  return stayAtTable(c, visit.match);
});

absencePages.post("/matches/:id/advance", async (c) => {
  const [visit, { values }] = await Promise.all([pageVisit(c), readForm(c)]);
  try {
    await actInAdvance(c.var.site, visit, { state: values.state, action: values.action || null });
  } catch (error) {
    // The table, as it now stands, shows why.
    if (!(error instanceof Refusal && error.code === "stale")) throw error;
  }
  return stayAtTable(c, visit.match);
});

/** The page's script sends this as the page goes. */
absencePages.post("/matches/:id/closed", async (c) => {
  const visit = await pageVisit(c);
  await notePageClosed(c.var.site.store, visit.match, requireSeat(visit));
  return c.body(null, 204);
});
