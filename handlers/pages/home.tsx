import { Hono } from "hono";
import { SHIPPED_GAMES } from "../../core/poker/shipped-games.ts";
import { hasEnded } from "../../core/store/matches/document.ts";
import { formatOf } from "../../core/store/matches/house.ts";
import { findPlayer } from "../../core/store/players.ts";
import { MatchForm, type MatchFormProps } from "../../templates/components/match-form.tsx";
import { RematchOffers } from "../../templates/components/rematch.tsx";
import { HomePage } from "../../templates/pages/home.tsx";
import { matchPath } from "../../templates/paths.ts";
import type { SiteContext, SiteEnv } from "../context.ts";
import { browserPlayer, enrolBrowser } from "../identity.ts";
import { quickPlayBot } from "../operations/bots.ts";
import { listMatches, ownMatches } from "../operations/listing.ts";
import { rematchOffers } from "../operations/rematch.ts";
import type { Refusal } from "../refusal.ts";
import { formErrors, readForm } from "./form.ts";
import { DEFAULT_MATCH, errorsByField, matchFormFor, matchRequest } from "./match-form.ts";
import { isQuickFormat, quickTableRequest } from "./quick-tables.ts";
import { isHtmx, render, renderWithoutStore } from "./render.tsx";
import { goToTable, rememberedForm, rememberForm, rememberName, startMatch } from "./start.ts";

const MATCHES_SHOWN = 8;

export const homePages = new Hono<SiteEnv>();

homePages.get("/", async (c) => {
  const player = await findPlayer(c.var.site.store, browserPlayer(c));
  const opponent1 = await quickPlayBot(c.var.site);
  const game = c.req.query("game");
  const values = game === undefined ? rememberedForm(player, "/matches") : { game, playerName: player.name };
  return home(c, await matchFormFor(c.var.site, { ...DEFAULT_MATCH, opponent1, ...values }));
});

/** The home page asks for this while a friend may yet offer a rematch. */
homePages.get("/rematches", async (c) => {
  if (!isHtmx(c)) return c.redirect("/");
  const player = browserPlayer(c);
  const own = await ownMatches(c.var.site, player, MATCHES_SHOWN);
  return renderWithoutStore(
    c,
    <RematchOffers matches={own} offers={await rematchOffers(c.var.site, own, player)} />,
  );
});

/** A second press of the same button leads back to the match that the first made, while that is still open. */
homePages.post("/play", async (c) => {
  const { site } = c.var;
  const player = enrolBrowser(c);
  const [{ values }, { name }, own] = await Promise.all([
    readForm(c),
    findPlayer(site.store, player),
    ownMatches(site, player, MATCHES_SHOWN),
  ]);
  const format = isQuickFormat(values.format) ? values.format : "match";
  const open = own.find((match) => match.quick && !hasEnded(match) && formatOf(match) === format);
  if (open !== undefined) return c.redirect(matchPath(open), 303);
  if (format !== "match")
    return goToTable(c, await startMatch(c, player, values, quickTableRequest(format, name), true), player);
  const opponent1 = await quickPlayBot(site);
  const { input } = matchRequest(
    { ...DEFAULT_MATCH, opponent1, playerName: name, once: values.once },
    SHIPPED_GAMES[0].game,
  );
  return goToTable(c, await startMatch(c, player, values, input, true), player);
});

/** Draws the form again for the game that is now chosen. */
homePages.post("/matches/form", async (c) => {
  const form = await matchFormFor(c.var.site, (await readForm(c)).values);
  return isHtmx(c) ? render(c, <MatchForm {...form} />) : home(c, form);
});

homePages.post("/matches", async (c) => {
  const { site } = c.var;
  const { values } = await readForm(c);
  const form = await matchFormFor(site, values);
  // A skipped line of the definition may be a misspelt rule, so the host is warned once before the match starts.
  if (form.warnings.length > 0 && values.warned !== form.warnings.join(" ")) return home(c, form);
  if (form.errors.gameDefinition) return home(c, form, 400);
  let fields: readonly string[] = [];
  try {
    const request = matchRequest(values, form.game);
    fields = request.fields;
    const player = enrolBrowser(c);
    const match = await startMatch(c, player, values, request.input);
    await rememberForm(c, player, values);
    await rememberName(c, match, player, values.playerName);
    return await goToTable(c, match, player);
  } catch (error) {
    const { errors, status } = formErrors(error);
    return home(c, { ...form, errors: errorsByField(errors, fields) }, status);
  }
});

async function home(c: SiteContext, form: MatchFormProps, status?: Refusal["status"]): Promise<Response> {
  const player = enrolBrowser(c);
  const lists = await listMatches(c.var.site, player, MATCHES_SHOWN);
  const offers = await rematchOffers(c.var.site, lists.own, player);
  return render(c, <HomePage form={form} player={player} offers={offers} {...lists} />, status);
}
