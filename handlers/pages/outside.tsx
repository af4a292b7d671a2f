import { Hono } from "hono";
import { SHIPPED_GAMES } from "../../core/poker/shipped-games.ts";
import { hasEnded } from "../../core/store/matches/document.ts";
import { findPlayer } from "../../core/store/players.ts";
import { ImportPage, JoinPage } from "../../templates/pages/outside.tsx";
import { matchPath } from "../../templates/paths.ts";
import type { SiteEnv } from "../context.ts";
import { enrolBrowser } from "../identity.ts";
import { awaitBriefly, visitOf } from "../operations/access.ts";
import { importLog } from "../operations/import-log.ts";
import { joinDealer } from "../operations/join-dealer.ts";
import { invalidFields } from "../refusal.ts";
import { formErrors, readForm, typedGame, typedNumber } from "./form.ts";
import { goToTable } from "./home.tsx";
import { render } from "./render.tsx";

/** Matches that are dealt elsewhere: at someone else's dealer, or already in a log. */
export const outsidePages = new Hono<SiteEnv>();

outsidePages.get("/joins", (c) =>
  render(c, <JoinPage values={{ game: SHIPPED_GAMES[0].name }} errors={{}} />),
);

outsidePages.post("/joins", async (c) => {
  const { values } = await readForm(c);
  const player = enrolBrowser(c);
  try {
    const { match } = await joinDealer(c.var.site, player, {
      ...typedGame(values),
      host: values.host,
      port: typedNumber(values.port),
      hands: typedNumber(values.hands),
      playerName: (await findPlayer(c.var.site.store, player)).name,
    });
    return await goToTable(c, match, player);
  } catch (error) {
    const { errors, status } = formErrors(error);
    return render(c, <JoinPage values={values} errors={errors} />, status);
  }
});

outsidePages.get("/imports", (c) => render(c, <ImportPage values={{}} errors={{}} />));

outsidePages.post("/imports", async (c) => {
  const { values, file } = await readForm(c);
  const player = enrolBrowser(c);
  try {
    const log = await file("log");
    if (log === undefined) throw invalidFields({ log: "Choose a log file that is not empty." });
    const match = await importLog(c.var.site, player, log, typedGame(values));
    await awaitBriefly(c.var.site, visitOf(match, player), (later) => hasEnded(later.match));
    return c.redirect(matchPath(match), 303);
  } catch (error) {
    const { errors, status } = formErrors(error);
    return render(c, <ImportPage values={values} errors={errors} />, status);
  }
});
