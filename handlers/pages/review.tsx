import { Hono } from "hono";
import { stepsOf } from "../../core/poker/steps.ts";
import { chartPoints } from "../../core/results/figures/series.ts";
import { summaryOf } from "../../core/results/figures/summary.ts";
import { findBiggestHands } from "../../core/store/hands/by-pot.ts";
import { gameOf } from "../../core/store/matches/document.ts";
import { shownName } from "../../templates/names.ts";
import { HistoryPage } from "../../templates/review/history-page.tsx";
import { ReplayPage } from "../../templates/review/replay-page.tsx";
import { ResultPage } from "../../templates/review/result-page.tsx";
import type { SiteEnv } from "../context.ts";
import { seesAllCards } from "../operations/access.ts";
import { downloadHeaders, EXPORT_FORMATS, exportGame, exportMatch } from "../operations/exports.ts";
import { HANDS_PER_PAGE, handForReview, pageOfHands, requireHand } from "../operations/history.ts";
import { withRematchOffer } from "../operations/rematch.ts";
import { matchResults } from "../operations/results.ts";
import { pageVisit, queryNumber } from "./form.ts";
import { render } from "./render.tsx";
import { shownHand } from "./table-view.ts";

const SWINGS_MARKED = 5;

export const reviewPages = new Hono<SiteEnv>();

reviewPages.get("/matches/:id/result", async (c) => {
  const visit = await withRematchOffer(c.var.site, await pageVisit(c));
  const { match, seat } = visit;
  const { analysis, ...state } = await matchResults(c.var.site, visit);
  const names = match.seats.map(shownName);
  const summary = summaryOf({ game: gameOf(match), names, ...analysis, adjust: true }, seat);
  const points = chartPoints(analysis.series, analysis.tally);
  const biggest = await findBiggestHands(c.var.site.store, match._id, 0, SWINGS_MARKED);
  return render(
    c,
    <ResultPage viewer={visit} summary={summary} points={points} biggest={biggest} {...state} />,
  );
});

reviewPages.get("/matches/:id/hands", async (c) => {
  const visit = await withRematchOffer(c.var.site, await pageVisit(c));
  const game = gameOf(visit.match);
  const pages = Math.max(1, Math.ceil(visit.match.handsPlayed / HANDS_PER_PAGE));
  const page = Math.min(queryNumber(c, "page") || 1, pages);
  const byPot = c.req.query("sort") === "pot";
  const records = await pageOfHands(c.var.site, visit, page, byPot);
  const hands = records.map((record) => shownHand(record, handForReview(game, visit, record)));
  return render(c, <HistoryPage viewer={visit} hands={hands} page={page} pages={pages} byPot={byPot} />);
});

// People count hands and steps from 1.
reviewPages.get("/matches/:id/hands/:number{\\d{1,9}}", async (c) => {
  const visit = await pageVisit(c);
  const record = await requireHand(c.var.site, visit, Number(c.req.param("number")) - 1);
  const hand = handForReview(gameOf(visit.match), visit, record);
  const steps = stepsOf(hand).length;
  const step = Math.min(queryNumber(c, "step") || 1, steps) - 1;
  // Advice would give away a player's cards, so each sees only their own. All-in values would give away folded cards.
  const advice = visit.seat === null ? undefined : record.advice?.[visit.seat];
  const notes = { advice: advice ?? [], adjusted: seesAllCards(visit) ? record.adjusted : undefined };
  return render(c, <ReplayPage viewer={visit} shown={shownHand(record, hand)} step={step} {...notes} />);
});

reviewPages.get("/matches/:id/game", async (c) => {
  const download = exportGame(await pageVisit(c));
  return c.body(download.body, 200, downloadHeaders(download));
});

for (const format of EXPORT_FORMATS) {
  reviewPages.get(`/matches/:id/${format}`, async (c) => {
    const download = await exportMatch(c.var.site, await pageVisit(c), format);
    return c.body(download.body, 200, downloadHeaders(download));
  });
}
