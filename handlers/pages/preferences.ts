// A table draws a frame for every step of a hand. Reading the player's preferences from MongoDB for each would cost
// a query every time, so frames use a recent copy.
import { getCookie, setCookie } from "hono/cookie";
import { findPlayer, type Player, type Preferences, savePlayer } from "../../core/store/players.ts";
import type { Store } from "../../core/store/store.ts";
import type { SiteContext } from "../context.ts";
import { browserPlayer } from "../identity.ts";

const COPY_SECONDS = 30;
/** A browser has this cookie for as long as some handler may hold a copy from before its last change. */
const JUST_CHANGED = "acpc_poker_settings_changed";

/** By player, the oldest first. */
const copies = new WeakMap<Store, Map<string, { readonly at: number; readonly preferences: Preferences }>>();

export async function preferencesOf(c: SiteContext): Promise<Preferences> {
  const { store } = c.var.site;
  const player = browserPlayer(c);
  const at = performance.now();
  const { preferences } = await findPlayer(store, player);
  if (player !== null && store.shared) {
    const recent = recentCopies(store);
    recent.delete(player);
    recent.set(player, { at, preferences });
  }
  return preferences;
}

/** A change made in this browser shows at once, and one made in another browser within half a minute. */
export function recentPreferencesOf(c: SiteContext): Preferences | Promise<Preferences> {
  const copy = recentCopies(c.var.site.store).get(browserPlayer(c) ?? "");
  return copy && getCookie(c, JUST_CHANGED) === undefined ? copy.preferences : preferencesOf(c);
}

export async function saveSettings(
  c: SiteContext,
  player: string,
  settings: Pick<Player, "name" | "preferences">,
): Promise<void> {
  const { store } = c.var.site;
  await savePlayer(store, player, settings);
  if (!store.shared) return;
  recentCopies(store).delete(player);
  setCookie(c, JUST_CHANGED, "1", { httpOnly: true, sameSite: "Lax", path: "/", maxAge: COPY_SECONDS + 5 });
}

function recentCopies(store: Store): Map<string, { readonly at: number; readonly preferences: Preferences }> {
  const recent = copies.get(store) ?? new Map();
  copies.set(store, recent);
  for (const [player, { at }] of recent) {
    if (performance.now() - at < COPY_SECONDS * 1000) break;
    recent.delete(player);
  }
  return recent;
}
