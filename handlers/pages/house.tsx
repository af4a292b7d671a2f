// The pages and forms that only a cash game or a tournament has.
import { Hono } from "hono";
import { hasEnded } from "../../core/store/matches/document.ts";
import { gameToKnow, whyWaiting } from "../../core/store/matches/house.ts";
import { markSeen } from "../../core/store/matches/seats.ts";
import type { FormState, FormValues } from "../../templates/components/fields.tsx";
import { ChatPage } from "../../templates/house/chat.tsx";
import { EndPage, ManagePage } from "../../templates/house/manage-page.tsx";
import { matchPath } from "../../templates/paths.ts";
import type { Site, SiteContext, SiteEnv } from "../context.ts";
import { attend } from "../operations/absence.ts";
import { awaitBriefly, requireHost, type Visit } from "../operations/access.ts";
import { botsAt, fillerFirst, playable } from "../operations/bots.ts";
import { downloadHeaders } from "../operations/exports.ts";
import { requireHouse } from "../operations/house/change.ts";
import { chatOf, say, switchChat } from "../operations/house/chat.ts";
import { changeBlinds, endGame, handOverHosting, mayEnd, pause } from "../operations/house/host.ts";
import { exportLedger } from "../operations/house/ledger.ts";
import { addBot, rebuy, showCards, sitDown } from "../operations/house/seats.ts";
import { Refusal } from "../refusal.ts";
import { formErrors, numberFromForm, pageVisit, readForm } from "./form.ts";
import { isHtmx, render, stayAtTable } from "./render.tsx";

type Deed = (site: Site, visit: Visit, values: FormValues) => Promise<void>;

/** These may set a table going that was waiting. */
const AT_TABLE: Readonly<Record<string, Deed>> = {
  sit: (site, visit, { once }) => sitDown(site, visit, {}, once),
  rebuy: (site, visit, { once }) => rebuy(site, visit, {}, once),
  pause: (site, visit, { paused }) => pause(site, visit, { paused: paused !== "false" }),
};

const OF_HOST: Readonly<Record<string, Deed>> = {
  bots: (site, visit, { bot, once }) => addBot(site, visit, { bot }, once),
  host: (site, visit, { seat, once }) => handOverHosting(site, visit, { seat: numberFromForm(seat) }, once),
  chat: (site, visit, { on }) => switchChat(site, visit, { on: on !== "false" }),
  blinds: (site, visit, { smallBlind, bigBlind, ante }) =>
    changeBlinds(site, visit, {
      smallBlind: numberFromForm(smallBlind),
      bigBlind: numberFromForm(bigBlind),
      ante: numberFromForm(ante) ?? 0,
    }),
};

export const housePages = new Hono<SiteEnv>();

for (const [page, deed] of Object.entries(AT_TABLE)) {
  housePages.post(`/matches/:id/${page}`, async (c) => {
    const [visit, { values }] = await Promise.all([pageVisit(c), readForm(c)]);
    const { match, seat } = visit;
    const waited = whyWaiting(match) !== null;
    // Someone who plays alone need not also press `Next hand`.
    if (waited && seat !== null) await markSeen(c.var.site.store, match._id, seat, match.handsPlayed);
    await deed(c.var.site, visit, values);
    if (waited && !isHtmx(c))
      await awaitBriefly(c.var.site, visit, (later) => whyWaiting(later.match) === null);
    return stayAtTable(c, match);
  });
}

for (const [page, deed] of Object.entries(OF_HOST)) {
  housePages.post(`/matches/:id/${page}`, async (c) => {
    const [visit, { values }] = await Promise.all([pageVisit(c), readForm(c)]);
    try {
      await deed(c.var.site, visit, values);
    } catch (error) {
      const { errors, status } = formErrors(error);
      return managePage(c, visit, { values, errors: errors.seat ? { "": errors.seat } : errors }, status);
    }
    return c.redirect(matchPath(visit.match), 303);
  });
}

housePages.get("/matches/:id/manage", async (c) =>
  managePage(c, await attend(c.var.site, await pageVisit(c)), { values: {}, errors: {} }),
);

housePages.post("/matches/:id/show", async (c) => {
  const [visit, { values }] = await Promise.all([pageVisit(c), readForm(c)]);
  await showCards(c.var.site, visit, { hand: numberFromForm(values.hand) });
  return stayAtTable(c, visit.match);
});

housePages.get("/matches/:id/end", async (c) => {
  const visit = await pageVisit(c);
  if (!mayEnd(visit)) return c.redirect(matchPath(visit.match));
  return render(c, <EndPage match={requireHouse(visit.match)} />);
});

housePages.post("/matches/:id/end", async (c) => {
  const visit = await pageVisit(c);
  await endGame(c.var.site, visit);
  const hadNoHand = whyWaiting(visit.match) !== null;
  if (hadNoHand) await awaitBriefly(c.var.site, visit, ({ match }) => hasEnded(match));
  return c.redirect(matchPath(visit.match, hadNoHand ? "result" : undefined), 303);
});

housePages.get("/matches/:id/chat", async (c) => chatPage(c, await pageVisit(c), { values: {}, errors: {} }));

housePages.post("/matches/:id/messages", async (c) => {
  const [visit, { values }] = await Promise.all([pageVisit(c), readForm(c)]);
  try {
    await say(c.var.site, visit, { text: values.text }, values.once);
  } catch (error) {
    const { errors, status } = formErrors(error);
    if (isHtmx(c)) return c.text(Object.values(errors).join(" "), status);
    return chatPage(c, visit, { values, errors }, status);
  }
  return stayAtTable(c, visit.match);
});

housePages.get("/matches/:id/ledger.csv", async (c) => {
  const download = exportLedger(await pageVisit(c));
  return c.body(download.body, 200, downloadHeaders(download));
});

async function managePage(
  c: SiteContext,
  visit: Visit,
  { values, errors }: FormState,
  status?: Refusal["status"],
): Promise<Response> {
  requireHost(visit, "manage the table");
  const match = requireHouse(visit.match);
  if (hasEnded(match)) return c.redirect(matchPath(match, "result"), 303);
  const stakes = Object.entries(match.house.stakes).map(([name, chips]) => [name, String(chips)]);
  const bots = fillerFirst(playable(await botsAt(c.var.site, match)), gameToKnow(match));
  const form = { values: { ...Object.fromEntries(stakes), ...values }, errors };
  return render(c, <ManagePage match={match} own={visit.seat} bots={bots} {...form} />, status);
}

function chatPage(
  c: SiteContext,
  visit: Visit,
  form: FormState,
  status?: Refusal["status"],
): Promise<Response> {
  const chat = chatOf(visit);
  if (chat === null) throw new Refusal("forbidden", "Only this table's players have its chat.");
  return render(c, <ChatPage viewer={visit} chat={chat} {...form} />, status);
}
