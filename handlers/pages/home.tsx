import { Hono } from "hono";
import { isEmpty, isPerson, type Match, seatOf } from "../../core/store/matches/document.ts";
import { findPlayer, savePlayer } from "../../core/store/players.ts";
import { MatchForm, type MatchFormProps } from "../../templates/components/match-form.tsx";
import { HomePage } from "../../templates/pages/home.tsx";
import { matchPath } from "../../templates/paths.ts";
import type { SiteContext, SiteEnv } from "../context.ts";
import { browserPlayer, enrolBrowser } from "../identity.ts";
import { awaitBriefly, visitOf } from "../operations/access.ts";
import { createMatch } from "../operations/create-match.ts";
import { listMatches } from "../operations/listing.ts";
import type { Refusal } from "../refusal.ts";
import { creatorOf, formErrors, readForm } from "./form.ts";
import { DEFAULT_MATCH, errorsByField, matchFormFor, matchRequest } from "./match-form.ts";
import { isHtmx, render } from "./render.tsx";

const MATCHES_SHOWN = 8;

export const homePages = new Hono<SiteEnv>();

homePages.get("/", async (c) => {
  const { name } = await findPlayer(c.var.site.store, browserPlayer(c));
  const game = c.req.query("game") ?? DEFAULT_MATCH.game;
  return home(c, await matchFormFor(c.var.site, { ...DEFAULT_MATCH, game, playerName: name }));
});

homePages.post("/play", async (c) => {
  const player = enrolBrowser(c);
  const { name } = await findPlayer(c.var.site.store, player);
  const { input } = matchRequest({ ...DEFAULT_MATCH, playerName: name }, 2);
  return goToTable(c, (await createMatch(c.var.site, { player }, input)).match, player);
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
    const request = matchRequest(values, form.game.players);
    fields = request.fields;
    const player = enrolBrowser(c);
    const { match } = await createMatch(site, creatorOf(c, player, values), request.input);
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
  return render(c, <HomePage form={form} player={player} {...lists} />, status);
}

/** Saves the name that the player entered, as it was tidied for their seat, to fill in their later forms. */
export async function rememberName(c: SiteContext, match: Match, player: string, typed = ""): Promise<void> {
  const seat = seatOf(match, player);
  if (seat !== null && typed.trim() !== "")
    await savePlayer(c.var.site.store, player, { name: match.seats[seat].name });
}

/** Sends the browser to a match, once the sidecar has had a moment to deal or to open the agents' ports. */
export async function goToTable(c: SiteContext, match: Match, player: string): Promise<Response> {
  await awaitBriefly(c.var.site, visitOf(match, player), ({ match: { status, seats } }) => {
    const waitsFor = seats.filter(isEmpty);
    const shown = waitsFor.every((seat) => isPerson(seat) || (seat.kind === "agent" && seat.address));
    return status !== "waiting" || (waitsFor.length > 0 && shown);
  });
  return c.redirect(matchPath(match), 303);
}
