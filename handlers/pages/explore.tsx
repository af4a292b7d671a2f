import { Hono } from "hono";
import { roundBase } from "../../core/poker/bet-sizes.ts";
import { bettingAfter, legalActions, raiseTo } from "../../core/poker/betting.ts";
import { bigBlind } from "../../core/poker/game.ts";
import { parseAmount } from "../../core/poker/notation/amount.ts";
import { ExplorePage } from "../../templates/coach/explore-page.tsx";
import { handAt, needOf, type Spot, spotPath, spotValues } from "../../templates/coach/spot.ts";
import type { FormState } from "../../templates/components/fields.tsx";
import { betChoices, rangeSentence } from "../../templates/table/bet-choices.ts";
import type { SiteContext, SiteEnv } from "../context.ts";
import { browserPlayer, enrolBrowser } from "../identity.ts";
import { askBot } from "../operations/explore.ts";
import { spotFrom } from "./explore-query.ts";
import { formErrors } from "./form.ts";
import { preferencesOf } from "./preferences.ts";
import { render } from "./render.tsx";

export const explorePages = new Hono<SiteEnv>();

explorePages.get("/explore", async (c) => {
  const values = c.req.query();
  const player = browserPlayer(c);
  enrolBrowser(c);
  let spot: Spot;
  try {
    spot = spotFrom(values);
  } catch (error) {
    const { errors, status } = formErrors(error);
    return render(c, <ExplorePage form={{ values, errors }} />, status);
  }
  const raised = values.amount === undefined ? null : await afterRaise(c, spot, values.amount);
  if (raised !== null && typeof raised !== "string") return c.redirect(spotPath(raised));
  const answer =
    needOf(spot) === "action"
      ? await askBot(c.var.site, player, spot.game, spot.bot, handAt(spot))
      : undefined;
  const form: FormState = {
    values: { ...spotValues(spot), amount: values.amount },
    errors: raised === null ? {} : { amount: raised },
  };
  return render(c, <ExplorePage form={form} spot={spot} answer={answer} />, raised === null ? 200 : 400);
});

/** The spot after a bet of a typed size, or why there can be no such bet. */
async function afterRaise(c: SiteContext, spot: Spot, typed: string): Promise<Spot | string | null> {
  const { game, betting } = spot;
  if (betting.actor === null || legalActions(game, betting).raise === null) return null;
  const scale = { units: (await preferencesOf(c)).units, bigBlind: bigBlind(game) };
  const [choices, amount] = [betChoices(game, betting, "any"), parseAmount(typed, scale)];
  if (amount === null || !choices.allows(amount)) return rangeSentence(choices, scale);
  return { ...spot, betting: bettingAfter(game, betting, raiseTo(game, roundBase(game, betting) + amount)) };
}
