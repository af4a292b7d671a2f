// Starting a match from a form, and getting the browser to its table.
import { hasEnded, isEmpty, isPerson, type Match, seatOf } from "../../core/store/matches/document.ts";
import { type Player, savePlayer } from "../../core/store/players.ts";
import type { FormValues } from "../../templates/components/fields.tsx";
import { matchPath } from "../../templates/paths.ts";
import type { SiteContext } from "../context.ts";
import { awaitBriefly, visitOf } from "../operations/access.ts";
import { createMatch } from "../operations/create-match.ts";
import { MAX_NAME_LENGTH, oneLine } from "../operations/inputs.ts";
import { creatorOf } from "./form.ts";

const FORM_KEPT_MS = 3600_000;
const DOUBLE_CLICK_MS = 5000;

/**
 * Starts the match that a form asks for. Sending the same form again leads to that match while it is open, and makes
 * a new one once it has ended.
 */
export async function startMatch(
  c: SiteContext,
  player: string,
  values: FormValues,
  input: object,
  quick = false,
): Promise<Match> {
  const sentAt = Date.now();
  for (let creator = creatorOf(c, player, values); ;) {
    const { match } = await createMatch(c.var.site, creator, input, quick ? { quick } : {});
    if (!hasEnded(match) || sentAt - match.createdAt.getTime() < DOUBLE_CLICK_MS) return match;
    creator = { player, key: match._id };
  }
}

/** Keeps what was entered in the form that posts to this request's path. */
export function rememberForm(c: SiteContext, player: string, values: FormValues): Promise<void> {
  const isKept = (name: string): boolean =>
    /^[a-z][a-z\d]{0,30}$/i.test(name) && !["once", "warned", "playerName"].includes(name);
  const kept = Object.entries(values).flatMap(([name, value = ""]) => (isKept(name) ? [[name, value]] : []));
  return savePlayer(c.var.site.store, player, {
    lastForm: { path: c.req.path, values: Object.fromEntries(kept), at: new Date() },
  });
}

/** What the player has lately entered in the form that posts to `path`. */
export function rememberedForm({ lastForm, name }: Omit<Player, "_id">, path: string): FormValues {
  const fresh = lastForm?.path === path && Date.now() - lastForm.at.getTime() < FORM_KEPT_MS;
  return { ...(fresh && lastForm.values), playerName: name };
}

/** Saves the name that the player entered, without any number that their seat added, to fill in their later forms. */
export async function rememberName(c: SiteContext, match: Match, player: string, typed = ""): Promise<void> {
  const name = oneLine(typed);
  if (seatOf(match, player) !== null && name !== "" && name.length <= MAX_NAME_LENGTH)
    await savePlayer(c.var.site.store, player, { name });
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
