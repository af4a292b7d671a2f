import { Hono } from "hono";
import { roundBase } from "../../core/poker/bet-sizes.ts";
import { type Action, legalActions } from "../../core/poker/betting.ts";
import { pokerError } from "../../core/poker/errors.ts";
import { bigBlind } from "../../core/poker/game.ts";
import { parseAction } from "../../core/poker/notation/action.ts";
import { parseAmount, type Scale } from "../../core/poker/notation/amount.ts";
import { hasEnded, type Match } from "../../core/store/matches/document.ts";
import { isHouse } from "../../core/store/matches/house.ts";
import { markSeen } from "../../core/store/matches/seats.ts";
import type { FormValues } from "../../templates/components/fields.tsx";
import { LeavePage, type LeavingOutcome } from "../../templates/pages/leave.tsx";
import { matchPath } from "../../templates/paths.ts";
import { betChoices, rangeSentence } from "../../templates/table/bet-choices.ts";
import { TablePage } from "../../templates/table/table-page.tsx";
import type { EnteredBet } from "../../templates/table/view.ts";
import type { SiteContext, SiteEnv } from "../context.ts";
import { attend } from "../operations/absence.ts";
import { awaitBriefly, requireParticipant, requireSeat, type Visit } from "../operations/access.ts";
import { leavesNobody } from "../operations/house/seats.ts";
import { act, leave, leavesSeatToBot, turnOf, type VisitorTurn } from "../operations/play.ts";
import { giveUpSeat, isGathering } from "../operations/waiting-room.ts";
import { Refusal } from "../refusal.ts";
import { pageVisit, pressVisit, readForm } from "./form.ts";
import { frameIfAsked, nextFrame } from "./next-frame.tsx";
import { preferencesOf } from "./preferences.ts";
import { isHtmx, render, renderWithoutStore } from "./render.tsx";
import { tableView } from "./table-view.ts";

/** Among several people, each poll says that its page is still there, and looks for those who have gone. */
const ATTENDED_POLL_SECONDS = 8;

export const tablePages = new Hono<SiteEnv>();

tablePages.get("/matches/:id", async (c) => {
  const visit = await attend(c.var.site, await pageVisit(c));
  const { match } = visit;
  if (match.source.kind === "imported" && hasEnded(match)) return c.redirect(matchPath(match, "result"));
  // Without JavaScript, a bet preset loads this page again with its amount in the query.
  return tablePage(c, visit, { amount: c.req.query("amount") });
});

/** The long poll: the table's next step, once the match is past the version `after`. */
tablePages.get("/matches/:id/live", async (c) => {
  const { site } = c.var;
  const attends = c.req.query("attends") !== undefined;
  if (attends) await attend(site, await pageVisit(c));
  const seconds = Math.min(
    site.settings.longPollSeconds,
    attends ? ATTENDED_POLL_SECONDS : Number.POSITIVE_INFINITY,
  );
  return nextFrame(c, { ms: c.req.query("brief") ? 0 : seconds * 1000, signal: c.req.raw.signal });
});

tablePages.post("/matches/:id/actions", async (c) => {
  const [visit, { values }] = await Promise.all([pressVisit(c), readForm(c)]);
  try {
    await act(c.var.site, visit, values.state ?? "", (turn) => chosenAction(visit, turn, values));
  } catch (error) {
    if (isHtmx(c) || !(error instanceof Refusal)) throw error;
    if (error.code === "illegal") return tablePage(c, visit, { amount: values.amount, error: error.message });
    if (error.code !== "stale") throw error;
  }
  if (isHtmx(c)) return frameIfAsked(c);
  const { match, seat } = visit;
  // Waits until the action has been played, and it is this player's turn again or the hand is over.
  await awaitBriefly(c.var.site, visit, (later) => {
    if (seat === null || match.table?.slices[seat] !== values.state || hasEnded(later.match)) return true;
    return (
      later.match.handsPlayed > match.handsPlayed || (turnOf(later)?.line ?? values.state) !== values.state
    );
  });
  return c.redirect(matchPath(visit.match), 303);
});

tablePages.post("/matches/:id/next", async (c) => {
  const [visit, { values }] = await Promise.all([pressVisit(c), readForm(c)]);
  const hand = Math.min(Number.parseInt(values.hand ?? "", 10) || 0, visit.match.handsPlayed);
  await markSeen(c.var.site.store, visit.match._id, requireSeat(visit), hand);
  return isHtmx(c) ? frameIfAsked(c) : c.redirect(matchPath(visit.match), 303);
});

tablePages.get("/matches/:id/leave", async (c) => {
  const visit = await pageVisit(c);
  requireParticipant(visit);
  if (hasEnded(visit.match)) return c.redirect(matchPath(visit.match, "result"));
  return render(c, <LeavePage {...visit} outcome={outcomeOfLeaving(visit)} />);
});

tablePages.post("/matches/:id/leave", async (c) => {
  const visit = await pageVisit(c);
  const outcome = outcomeOfLeaving(visit);
  if (outcome === "frees-seat") {
    await giveUpSeat(c.var.site, visit);
    return c.redirect("/", 303);
  }
  await leave(c.var.site, visit);
  const isCashedOut = ({ books }: Match): boolean =>
    visit.seat !== null && books?.accounts[visit.seat]?.seated === false;
  if (outcome === "stands-up") await awaitBriefly(c.var.site, visit, ({ match }) => isCashedOut(match));
  else if (outcome !== "bot-plays") await awaitBriefly(c.var.site, visit, ({ match }) => hasEnded(match));
  return c.redirect(matchPath(visit.match, "result"), 303);
});

function outcomeOfLeaving(visit: Visit): LeavingOutcome {
  const { match, seat, hosts } = visit;
  if (isHouse(match) && seat !== null) {
    if (leavesNobody({ ...visit, match })) return "ends";
    return isGathering(match) ? "frees-seat" : "stands-up";
  }
  if (!hosts && isGathering(match)) return "frees-seat";
  if (leavesSeatToBot(visit)) return "bot-plays";
  return seat === null || (hosts && match.status === "waiting") ? "calls-off" : "ends";
}

async function tablePage(c: SiteContext, visit: Visit, entered: EnteredBet): Promise<Response> {
  const preferences = await preferencesOf(c);
  const view = await tableView(c.var.site, visit, { preferences });
  return renderWithoutStore(
    c,
    <TablePage view={view} entered={entered} />,
    entered.error ? 422 : 200,
    preferences,
  );
}

/** A no-limit raise comes as a typed amount for this round, and goes to the dealer as a total for the hand. */
function chosenAction(
  { match }: Visit,
  { game, state: { betting } }: VisitorTurn,
  values: FormValues,
): Action {
  const action = parseAction(values.action ?? "");
  if (action.type !== "raise" || game.betting === "limit" || legalActions(game, betting).raise === null)
    return action;
  const scale: Scale = { units: values.units === "bb" ? "bb" : "chips", bigBlind: bigBlind(game) };
  const choices = betChoices(game, betting, match.betSizes);
  const amount = parseAmount(values.amount ?? "", scale);
  if (amount === null || !choices.allows(amount))
    throw pokerError("illegal_action", rangeSentence(choices, scale));
  return { type: "raise", to: roundBase(game, betting) + amount };
}
