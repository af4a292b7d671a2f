import { Hono } from "hono";
import { SHIPPED_GAMES } from "../../core/poker/shipped-games.ts";
import { hasEnded } from "../../core/store/matches/document.ts";
import { findPlayer } from "../../core/store/players.ts";
import { ImportPage, JoinPage } from "../../templates/pages/join-and-import.tsx";
import { matchPath } from "../../templates/paths.ts";
import type { SiteEnv } from "../context.ts";
import { enrolBrowser } from "../identity.ts";
import { awaitBriefly, visitOf } from "../operations/access.ts";
import { queueImport } from "../operations/import-log.ts";
import { joinDealer } from "../operations/join-dealer.ts";
import { invalidFields } from "../refusal.ts";
import { creatorOf, formErrors, gameFromForm, numberFromForm, readForm } from "./form.ts";
import { render } from "./render.tsx";
import { goToTable } from "./start.ts";

/** Matches that are dealt elsewhere: at someone else's dealer, or already in a log. */
export const joinAndImportPages = new Hono<SiteEnv>();

joinAndImportPages.get("/joins", (c) =>
  render(c, <JoinPage values={{ game: SHIPPED_GAMES[0].name }} errors={{}} />),
);

joinAndImportPages.post("/joins", async (c) => {
  const { values } = await readForm(c);
  const player = enrolBrowser(c);
  try {
    const { match } = await joinDealer(c.var.site, creatorOf(c, player, values), {
      ...gameFromForm(values),
      host: values.host,
      port: numberFromForm(values.port),
      hands: numberFromForm(values.hands),
      playerName: (await findPlayer(c.var.site.store, player)).name,
    });
    return await goToTable(c, match, player);
  } catch (error) {
    const { errors, status } = formErrors(error);
    return render(c, <JoinPage values={values} errors={errors} />, status);
  }
});

joinAndImportPages.get("/imports", (c) => render(c, <ImportPage values={{}} errors={{}} />));

joinAndImportPages.post("/imports", async (c) => {
  const { values, files } = await readForm(c);
  const player = enrolBrowser(c);
  try {
    const logs = await files("log");
    if (logs.length === 0) throw invalidFields({ log: "Choose a file that is not empty." });
    const input = { ...gameFromForm(values), ownerName: values.ownerName };
    const made = await queueImport(c.var.site, creatorOf(c, player, values), logs, input);
    if ("histories" in made) return c.redirect(`/hands?import=${made.histories._id}`, 303);
    const { match } = made;
    await awaitBriefly(c.var.site, visitOf(match, player), (later) => hasEnded(later.match));
    return c.redirect(matchPath(match), 303);
  } catch (error) {
    const { errors, status } = formErrors(error);
    return render(c, <ImportPage values={values} errors={errors} />, status);
  }
});
