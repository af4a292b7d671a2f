import { Hono } from "hono";
import { findShippedGame } from "../../core/poker/shipped-games.ts";
import { gameOf } from "../../core/store/matches/document.ts";
import { isHouse } from "../../core/store/matches/house.ts";
import { HouseRulesPage } from "../../templates/house/rules-page.tsx";
import { HelpPage, RulesPage } from "../../templates/pages/help.tsx";
import { matchPath } from "../../templates/paths.ts";
import type { SiteEnv } from "../context.ts";
import { Refusal } from "../refusal.ts";
import { pageVisit } from "./form.ts";
import { render } from "./render.tsx";

export const helpPages = new Hono<SiteEnv>();

helpPages.get("/help", (c) => render(c, <HelpPage />));

helpPages.get("/help/:game", (c) => {
  const shipped = findShippedGame(c.req.param("game"));
  if (shipped === undefined) throw new Refusal("not_found", "There is no game of that name.");
  const link = { href: `/?game=${shipped.name}#new-match`, label: "Play this game" };
  return render(c, <RulesPage game={shipped.game} link={link} />);
});

helpPages.get("/matches/:id/rules", async (c) => {
  const { match } = await pageVisit(c);
  if (isHouse(match)) return render(c, <HouseRulesPage match={match} />);
  return render(
    c,
    <RulesPage game={gameOf(match)} link={{ href: matchPath(match), label: "Back to the table" }} />,
  );
});
