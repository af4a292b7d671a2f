import { Hono } from "hono";
import { stepsOf } from "../../core/poker/steps.ts";
import { chartPoints } from "../../core/results/figures/series.ts";
import { summaryOf } from "../../core/results/figures/summary.ts";
import { findBiggestHands } from "../../core/store/hands/by-pot.ts";
import { byPosition } from "../../core/store/hands/seating.ts";
import { gameOf, shownName } from "../../core/store/matches/document.ts";
import { hides } from "../../core/store/studies/document.ts";
import { HandGrade } from "../../templates/coach/hand-grade.tsx";
import { ReviewPanel } from "../../templates/coach/review-panel.tsx";
import { matchPath } from "../../templates/paths.ts";
import { HistoryPage } from "../../templates/results/history-page.tsx";
import { ReplayPage } from "../../templates/results/replay-page.tsx";
import { ResultPage } from "../../templates/results/result-page.tsx";
import { SealedResultPage } from "../../templates/studies/study-notice.tsx";
import type { SiteEnv } from "../context.ts";
import { seesAllCards } from "../operations/access.ts";
import { downloadHeaders, EXPORT_FORMATS, exportGame, exportMatch } from "../operations/exports.ts";
import {
  HANDS_PER_PAGE,
  handAsSeen,
  handForReview,
  pageOfHands,
  requireHand,
} from "../operations/history.ts";
import { withRematchOffer } from "../operations/rematch.ts";
import { matchResults } from "../operations/results.ts";
import { adviceFor, coachOf, requestReview, reviewOf } from "../operations/review.ts";
import { pageVisit, queryNumber } from "./form.ts";
import { isHtmx, render } from "./render.tsx";
import { shownHand } from "./table-view.ts";

const SWINGS_MARKED = 5;

export const resultPages = new Hono<SiteEnv>();

resultPages.get("/matches/:id/result", async (c) => {
  const visit = await withRematchOffer(c.var.site, await pageVisit(c));
  const { match, seat } = visit;
  if (hides(match, "results")) return render(c, <SealedResultPage viewer={visit} />);
  const { analysis, ...state } = await matchResults(c.var.site, visit);
  const names = match.seats.map(shownName);
  const summary = summaryOf({ game: gameOf(match), names, ...analysis, adjust: true }, seat);
  const points = chartPoints(analysis.series, analysis.tally);
  const biggest = await findBiggestHands(c.var.site.store, match._id, 0, SWINGS_MARKED);
  return render(
    c,
    <ResultPage
      viewer={visit}
      summary={summary}
      points={points}
      biggest={biggest}
      biggestShown={
        match.house ? biggest.map((record) => shownHand(visit, handForReview(visit, record))) : []
      }
      review={await reviewOf(c.var.site, visit)}
      {...state}
    />,
  );
});

resultPages.get("/matches/:id/hands", async (c) => {
  const visit = await withRematchOffer(c.var.site, await pageVisit(c));
  const pages = Math.max(1, Math.ceil(visit.match.handsPlayed / HANDS_PER_PAGE));
  const page = Math.min(queryNumber(c, "page") || 1, pages);
  const byPot = c.req.query("sort") === "pot";
  const records = await pageOfHands(c.var.site, visit, page, byPot);
  const hands = records.map((record) => shownHand(visit, handForReview(visit, record)));
  return render(c, <HistoryPage viewer={visit} hands={hands} page={page} pages={pages} byPot={byPot} />);
});

// People count hands and steps from 1.
resultPages.get("/matches/:id/hands/:number{\\d{1,9}}", async (c) => {
  const visit = await pageVisit(c);
  const record = await requireHand(c.var.site, visit, Number(c.req.param("number")) - 1);
  const shown = shownHand(visit, handForReview(visit, record));
  const steps = stepsOf(shown.hand).length;
  const step = Math.min(queryNumber(c, "step") || 1, steps) - 1;
  // All-in values would give away folded cards.
  const adjusted = seesAllCards(visit) ? record.adjusted && byPosition(record, record.adjusted) : undefined;
  const advice = await adviceFor(c.var.site, visit, record);
  const notes = {
    coach: coachOf(visit.match),
    advice: advice ?? [],
    adjusted,
    reviewing: advice === null && (await reviewOf(c.var.site, visit))?.pending === true,
  };
  return render(c, <ReplayPage viewer={visit} shown={shown} step={step} {...notes} />);
});

/** The table asks for this until the hand has been reviewed. */
resultPages.get("/matches/:id/hands/:number{\\d{1,9}}/grade", async (c) => {
  const visit = await pageVisit(c);
  const record = await requireHand(c.var.site, visit, Number(c.req.param("number")) - 1);
  if (!isHtmx(c)) return c.redirect(matchPath(visit.match, `hands/${record.index + 1}`));
  const { hand } = handAsSeen(visit, record);
  const advice = await adviceFor(c.var.site, visit, record);
  return render(c, <HandGrade match={visit.match} index={record.index} hand={hand} advice={advice} />);
});

resultPages.get("/matches/:id/review", async (c) => {
  const visit = await pageVisit(c);
  if (!isHtmx(c)) return c.redirect(`${matchPath(visit.match, "result")}#review`);
  return render(c, <ReviewPanel viewer={visit} review={await reviewOf(c.var.site, visit)} />);
});

resultPages.post("/matches/:id/review", async (c) => {
  const visit = await pageVisit(c);
  await requestReview(c.var.site, visit);
  return c.redirect(`${matchPath(visit.match, "result")}#review`, 303);
});

resultPages.get("/matches/:id/game", async (c) => {
  const download = exportGame(await pageVisit(c));
  return c.body(download.body, 200, downloadHeaders(download));
});

for (const format of EXPORT_FORMATS) {
  resultPages.get(`/matches/:id/${format}`, async (c) => {
    const download = await exportMatch(c.var.site, await pageVisit(c), format);
    return c.body(download.body, 200, downloadHeaders(download));
  });
}
