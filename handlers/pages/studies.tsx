import { Hono } from "hono";
import { BOT_FOR } from "../../core/bots/list.ts";
import { hasEnded } from "../../core/store/matches/document.ts";
import type { Study } from "../../core/store/studies/document.ts";
import { HIDEABLE } from "../../core/store/studies/document.ts";
import type { FormState, FormValues } from "../../templates/components/fields.tsx";
import { matchPath } from "../../templates/paths.ts";
import { EnrolmentPage } from "../../templates/studies/enrolment-page.tsx";
import { StudiesPage } from "../../templates/studies/studies-page.tsx";
import { StudyPage } from "../../templates/studies/study-page.tsx";
import type { SiteContext, SiteEnv } from "../context.ts";
import { browserPlayer, enrolBrowser } from "../identity.ts";
import { downloadHeaders } from "../operations/exports.ts";
import { downloadStudy } from "../operations/studies/download.ts";
import {
  enrol,
  enrolmentUrl,
  matchOfParticipant,
  studyOfLink,
  whyNoPlace,
} from "../operations/studies/enrol.ts";
import { findingsOf } from "../operations/studies/findings.ts";
import { closeStudy, createStudy, deleteStudy, ownStudies, ownStudy } from "../operations/studies/manage.ts";
import type { Refusal } from "../refusal.ts";
import { creatorOf, formErrors, gameFromForm, numberFromForm, readForm } from "./form.ts";
import { matchFormFor } from "./match-form.ts";
import { render } from "./render.tsx";
import { goToTable } from "./start.ts";

const DEFAULT_STUDY: FormValues = { bot: BOT_FOR.study, hands: "200", limit: "20" };

export const studyPages = new Hono<SiteEnv>();

async function studiesPage(c: SiteContext, form: FormState, status?: Refusal["status"]): Promise<Response> {
  const [studies, { bots }] = await Promise.all([
    ownStudies(c.var.site, enrolBrowser(c)),
    matchFormFor(c.var.site, form.values),
  ]);
  return render(c, <StudiesPage studies={studies} bots={bots.map(({ name }) => name)} form={form} />, status);
}

function studyOf(c: SiteContext): Promise<Study> {
  return ownStudy(c.var.site, c.req.param("id") ?? "", browserPlayer(c));
}

studyPages.get("/studies", (c) => studiesPage(c, { values: DEFAULT_STUDY, errors: {} }));

/** Draws the form again, with the bots of the game that is now chosen. */
studyPages.post("/studies/form", async (c) =>
  studiesPage(c, { values: (await readForm(c)).values, errors: {} }),
);

studyPages.post("/studies", async (c) => {
  const { values } = await readForm(c);
  const { name, bot, consent, returnUrl } = values;
  const numbers = Object.fromEntries(
    ["hands", "limit", "turnSeconds"].map((field) => [field, numberFromForm(values[field])]),
  );
  const hidden = HIDEABLE.filter((what) => values[`hide-${what}`]);
  const input = {
    ...gameFromForm(values),
    name,
    bot,
    consent,
    returnUrl,
    ...numbers,
    hidden,
    paired: Boolean(values.paired),
  };
  try {
    const study = await createStudy(c.var.site, creatorOf(c, enrolBrowser(c), values), input);
    return c.redirect(`/studies/${study._id}`, 303);
  } catch (error) {
    const { errors, status } = formErrors(error);
    return studiesPage(c, { values, errors }, status);
  }
});

studyPages.get("/studies/:id", async (c) => {
  const study = await studyOf(c);
  return render(
    c,
    <StudyPage
      study={study}
      link={enrolmentUrl(c.var.site, study)}
      findings={await findingsOf(c.var.site, study)}
    />,
  );
});

studyPages.get("/studies/:id/download", async (c) => {
  const download = downloadStudy(c.var.site, await studyOf(c));
  return c.body(download.body, 200, downloadHeaders(download));
});

studyPages.post("/studies/:id/close", async (c) => {
  const study = await studyOf(c);
  await closeStudy(c.var.site, study);
  return c.redirect(`/studies/${study._id}`, 303);
});

studyPages.post("/studies/:id/delete", async (c) => {
  await deleteStudy(c.var.site, await studyOf(c));
  return c.redirect("/studies", 303);
});

studyPages.get("/enrolments/:link", async (c) => {
  const study = await studyOfLink(c.var.site, c.req.param("link"));
  const match = await matchOfParticipant(c.var.site, study, enrolBrowser(c));
  if (match !== null) return c.redirect(matchPath(match, hasEnded(match) ? "result" : undefined));
  return render(
    c,
    <EnrolmentPage
      study={study}
      refusal={whyNoPlace(study)}
      form={{ values: { code: c.req.query("code") }, errors: {} }}
    />,
  );
});

studyPages.post("/enrolments/:link", async (c) => {
  const { site } = c.var;
  const [study, { values }] = await Promise.all([studyOfLink(site, c.req.param("link")), readForm(c)]);
  const player = enrolBrowser(c);
  try {
    return await goToTable(
      c,
      await enrol(site, study.link, player, { code: values.code, agree: Boolean(values.agree) }),
      player,
    );
  } catch (error) {
    const { errors, status } = formErrors(error);
    return render(c, <EnrolmentPage study={study} refusal={null} form={{ values, errors }} />, status);
  }
});
