import { Hono } from "hono";
import { findPlayer } from "../../core/store/players.ts";
import { HandoverLinkPage, HandoverPage } from "../../templates/pages/handover.tsx";
import type { SiteEnv } from "../context.ts";
import { browserToken, enrolBrowser, playerOf } from "../identity.ts";
import { HANDOVER_MINUTES, newHandoverLink, openHandover } from "../operations/handover.ts";
import { render } from "./render.tsx";

export const handoverPages = new Hono<SiteEnv>();

handoverPages.post("/handovers", async (c) =>
  render(
    c,
    <HandoverLinkPage link={await newHandoverLink(c.var.site, browserToken(c))} minutes={HANDOVER_MINUTES} />,
  ),
);

// Chat programs fetch the links that people paste, so a GET only shows what the button would do.
handoverPages.get("/handovers/:code", async (c) => {
  const token = await openHandover(c.var.site, c.req.param("code"), false);
  return render(c, <HandoverPage name={(await findPlayer(c.var.site.store, playerOf(token))).name} />);
});

handoverPages.post("/handovers/:code", async (c) => {
  enrolBrowser(c, await openHandover(c.var.site, c.req.param("code"), true));
  return c.redirect("/me", 303);
});
