import { Hono } from "hono";
import { findPlayer } from "../../core/store/players.ts";
import { SettingsPage } from "../../templates/pages/settings.tsx";
import { RecordPage } from "../../templates/results/record-page.tsx";
import type { SiteEnv } from "../context.ts";
import { browserPlayer, enrolBrowser } from "../identity.ts";
import { ownMatches } from "../operations/listing.ts";
import { recordOf } from "../operations/record.ts";
import { lossTrend } from "../operations/review.ts";
import { formErrors, queryNumber, readForm } from "./form.ts";
import { saveSettings } from "./preferences.ts";
import { isHtmx, render } from "./render.tsx";
import { parseSettings, settingsValues, withDefaultKeys } from "./settings-form.ts";

/** The record sums this many of a player's latest matches. */
const MATCHES_IN_RECORD = 2000;

export const playerPages = new Hono<SiteEnv>();

playerPages.get("/me", async (c) => {
  const player = browserPlayer(c) ?? "";
  const matches = await ownMatches(c.var.site, player, MATCHES_IN_RECORD);
  const page = queryNumber(c, "page") || 1;
  return render(
    c,
    <RecordPage
      player={player}
      {...(await recordOf(c.var.site, matches, player))}
      losses={await lossTrend(c.var.site, matches, player)}
      matches={matches}
      truncated={matches.length === MATCHES_IN_RECORD}
      page={page}
      deleted={c.req.query("deleted")}
    />,
  );
});

/** Where to go once settings are saved: back to a match, and never to another site. */
function returnPath(path = ""): string | undefined {
  return /^\/matches\/\w+$/.test(path) ? path : undefined;
}

playerPages.get("/settings", async (c) => {
  const values = settingsValues(await findPlayer(c.var.site.store, enrolBrowser(c)));
  const back = returnPath(c.req.query("back"));
  return render(
    c,
    <SettingsPage values={values} errors={{}} back={back} saved={c.req.query("saved") !== undefined} />,
  );
});

playerPages.post("/settings", async (c) => {
  const { values } = await readForm(c);
  const player = enrolBrowser(c);
  const back = returnPath(values.back);
  try {
    const settings = parseSettings(values.reset ? withDefaultKeys(values) : values);
    await saveSettings(c, player, { name: settings.name ?? "", preferences: settings.preferences });
  } catch (error) {
    const { errors, status } = formErrors(error);
    return render(c, <SettingsPage values={values} errors={errors} back={back} saved={false} />, status);
  }
  return c.redirect(back && !values.reset ? back : `/settings?saved${back ? `&back=${back}` : ""}`, 303);
});

playerPages.post("/settings/auto-deal", async (c) => {
  const { store } = c.var.site;
  const { values } = await readForm(c);
  const player = enrolBrowser(c);
  const { preferences } = await findPlayer(store, player);
  await saveSettings(c, player, { preferences: { ...preferences, autoDeal: values.autoDeal === "on" } });
  return isHtmx(c) ? c.body(null, 204) : c.redirect(returnPath(values.back) ?? "/settings", 303);
});
