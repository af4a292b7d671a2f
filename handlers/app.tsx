import { Hono } from "hono";
import { routePath } from "hono/route";
import type { Logger } from "pino";
import { StoreUnavailableError } from "../core/store/collection.ts";
import type { Store } from "../core/store/store.ts";
import { ErrorPage } from "../templates/pages/error.tsx";
import { houseApi } from "./api/house.ts";
import { leaderboardApi } from "./api/leaderboard.ts";
import { warnOfUnknownFields } from "./api/request.ts";
import { api } from "./api/routes.ts";
import { studiesApi } from "./api/studies.ts";
import { serveAsset } from "./assets.ts";
import type { SiteContext, SiteEnv, SiteSettings } from "./context.ts";
import { guardRequests, limitBodies } from "./guards.ts";
import { absencePages } from "./pages/absence.ts";
import { deletePages } from "./pages/delete.tsx";
import { explorePages } from "./pages/explore.tsx";
import { friendsPages } from "./pages/friends.tsx";
import { handoverPages } from "./pages/handover.tsx";
import { helpPages } from "./pages/help.tsx";
import { homePages } from "./pages/home.tsx";
import { housePages } from "./pages/house.tsx";
import { importedPages } from "./pages/imported.tsx";
import { joinAndImportPages } from "./pages/join-and-import.tsx";
import { leaderboardPages } from "./pages/leaderboard.tsx";
import { playerPages } from "./pages/player.tsx";
import { isHtmx, renderWithoutStore } from "./pages/render.tsx";
import { resultPages } from "./pages/results.tsx";
import { seatPages } from "./pages/seats.tsx";
import { studyPages } from "./pages/studies.tsx";
import { tablePages } from "./pages/table.tsx";
import { waitingRoomPages } from "./pages/waiting-room.ts";
import { Refusal } from "./refusal.ts";
import { slumbotApi } from "./slumbot/routes.ts";

export interface AppOptions {
  /** Called for each request that needs the store. */
  readonly store: () => Promise<Store>;
  readonly settings: SiteSettings;
  readonly log: Pick<Logger, "error">;
}

const RETRY_SECONDS = 3;
const SLUMBOT_PATH = /^\/slumbot\/|^\/api\/(?:login|new_hand|act)$/;

/** The site: its pages, and its JSON API under `/api`. */
export function createApp({ store, settings, log }: AppOptions): Hono<SiteEnv> {
  const app = new Hono<SiteEnv>();
  app.use(guardRequests(settings));
  app.get("/assets/:hash/:file", serveAsset);
  app.get("/healthz", async (c) => {
    await (await store()).ping();
    return c.json({ status: "ok" });
  });
  app.use(limitBodies(), async (c, next) => {
    c.set("site", {
      store: await store(),
      settings,
      origin: settings.publicUrl ?? new URL(c.req.url).origin,
    });
    await next();
  });
  app.post("/api/*", warnOfUnknownFields).post("/slumbot/api/*", warnOfUnknownFields);
  for (const routes of [api, houseApi, leaderboardApi, studiesApi, slumbotApi]) app.route("/api", routes);
  app.route("/slumbot/api", slumbotApi);
  for (const pages of [
    homePages,
    friendsPages,
    absencePages,
    waitingRoomPages,
    tablePages,
    housePages,
    seatPages,
    resultPages,
    explorePages,
    leaderboardPages,
    studyPages,
    handoverPages,
    joinAndImportPages,
    importedPages,
    playerPages,
    deletePages,
    helpPages,
  ]) {
    app.route("/", pages);
  }
  app.notFound((c) => refuse(c, new Refusal("not_found", "There is nothing at this address.")));
  app.onError((error, c) => {
    if (error instanceof Refusal) return refuse(c, error);
    if (error instanceof StoreUnavailableError) {
      return refuse(
        c,
        new Refusal(
          "unavailable",
          "The site cannot use its database just now. Nothing is lost. Try again soon.",
        ),
      );
    }
    // The route is logged in place of the path, because the path of a link to a seat is a secret.
    if (!c.req.raw.signal.aborted)
      log.error({ err: error, route: routePath(c), match: c.req.param("id") }, "A request failed");
    return refuse(
      c,
      new Refusal(
        c.req.path === "/healthz" ? "unavailable" : "internal",
        "Something went wrong on our side.",
      ),
    );
  });
  return app;
}

function refuse(c: SiteContext, { status, code, message }: Refusal): Response {
  if (status === 503) c.header("Retry-After", String(RETRY_SECONDS));
  if (status === 429) c.header("Retry-After", "60");
  // The request may have taken a seat before it failed. Only this token could claim that seat again, so it is sent
  // with the error.
  const token = status === 503 ? c.var.token : undefined;
  if (SLUMBOT_PATH.test(c.req.path)) return c.json({ error_msg: message }, status);
  if (c.req.path.startsWith("/api/") || c.req.path === "/healthz")
    return c.json({ error: { code, message }, token }, status);
  if (isHtmx(c)) return c.text(message, status);
  const retrySeconds = status === 503 && c.req.method === "GET" ? RETRY_SECONDS : undefined;
  return renderWithoutStore(
    c,
    <ErrorPage status={status} message={message} retrySeconds={retrySeconds} />,
    status,
  );
}
