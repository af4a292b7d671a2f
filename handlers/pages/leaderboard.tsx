import { Hono } from "hono";
import { findPlayer } from "../../core/store/players.ts";
import { LeaderboardPage } from "../../templates/pages/leaderboard.tsx";
import type { SiteEnv } from "../context.ts";
import { browserPlayer, enrolBrowser } from "../identity.ts";
import { joinLeaderboard, leaderboardOf, withdraw } from "../operations/leaderboard.ts";
import { formErrors, readForm } from "./form.ts";
import { render } from "./render.tsx";

export const leaderboardPages = new Hono<SiteEnv>();

leaderboardPages.get("/leaderboard", async (c) => {
  const player = enrolBrowser(c);
  const { name } = await findPlayer(c.var.site.store, player);
  return render(
    c,
    <LeaderboardPage
      board={await leaderboardOf(c.var.site, player, c.req.query())}
      form={{ values: { name }, errors: {} }}
    />,
  );
});

leaderboardPages.post("/leaderboard", async (c) => {
  const { values } = await readForm(c);
  const player = enrolBrowser(c);
  try {
    await joinLeaderboard(c.var.site, player, { kind: "person", ...values });
    return c.redirect(`/leaderboard${new URL(c.req.url).search}`, 303);
  } catch (error) {
    const { errors, status } = formErrors(error);
    return render(
      c,
      <LeaderboardPage
        board={await leaderboardOf(c.var.site, player, c.req.query())}
        form={{ values, errors }}
      />,
      status,
    );
  }
});

leaderboardPages.post("/leaderboard/withdraw", async (c) => {
  await withdraw(c.var.site, browserPlayer(c));
  return c.redirect("/leaderboard", 303);
});
