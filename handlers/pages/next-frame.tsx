import { hasEnded } from "../../core/store/matches/document.ts";
import { matchPath } from "../../templates/paths.ts";
import { TableFrame } from "../../templates/table/table-page.tsx";
import type { SiteContext } from "../context.ts";
import { browserPlayer } from "../identity.ts";
import { awaitMatch, type LongPoll } from "../operations/access.ts";
import { sidecarShortage } from "../operations/sidecar-shortage.ts";
import { queryNumber } from "./form.ts";
import { recentPreferencesOf } from "./preferences.ts";
import { renderWithoutStore } from "./render.tsx";
import { tableView } from "./table-view.ts";

/** A press that has had no effect by then is answered with no frame, and the page polls for one. */
const PRESS_WAIT_MS = 1000;

/** The step after the one that the query names, once the match is past the version `after`. */
export async function nextFrame(c: SiteContext, wait: Omit<LongPoll, "after">): Promise<Response> {
  const { site } = c.var;
  const after = queryNumber(c, "after") ?? 0;
  const visit = await awaitMatch(site, c.req.param("id") ?? "", browserPlayer(c), { ...wait, after });
  const { match } = visit;
  if (match.version <= after && (await sidecarShortage(site, match)) === null) return c.body(null, 204);
  if (match.source.kind === "imported" && hasEnded(match))
    return c.body(null, 204, { "HX-Redirect": matchPath(match, "result") });
  const [hand, step] = [queryNumber(c, "hand"), queryNumber(c, "step")];
  const preferences = await recentPreferencesOf(c);
  const view = await tableView(site, visit, {
    preferences,
    from: hand === undefined || step === undefined ? undefined : { hand, step },
    justChanged: after > 0 && match.version > after,
    hidden: Boolean(c.req.query("hidden")),
  });
  return renderWithoutStore(c, <TableFrame view={view} entered={{}} />, 200, preferences);
}

/**
 * Answers a button press with the table's next frame, if it asks for one. A page that is not polling sends its poll's
 * query along with the press, which saves a second request.
 */
export function frameIfAsked(c: SiteContext): Response | Promise<Response> {
  return queryNumber(c, "after") === undefined ? c.body(null, 204) : nextFrame(c, { ms: PRESS_WAIT_MS });
}
