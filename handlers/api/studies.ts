import { Hono } from "hono";
import { parseGame } from "../../core/poker/notation/definition.ts";
import { identifyGame } from "../../core/poker/shipped-games.ts";
import type { Study } from "../../core/store/studies/document.ts";
import type { SiteContext, SiteEnv } from "../context.ts";
import { apiPlayer, enrolCaller } from "../identity.ts";
import { downloadHeaders } from "../operations/exports.ts";
import { downloadStudy } from "../operations/studies/download.ts";
import {
  enrol,
  enrolmentSchema,
  enrolmentUrl,
  studyOfLink,
  whyNoPlace,
} from "../operations/studies/enrol.ts";
import { findingsOf } from "../operations/studies/findings.ts";
import {
  closeStudy,
  createStudy,
  deleteStudy,
  ownStudies,
  ownStudy,
  studyRequestSchema,
} from "../operations/studies/manage.ts";
import { readJson } from "./request.ts";

export const studiesApi = new Hono<SiteEnv>();

function studyOf(c: SiteContext): Promise<Study> {
  return ownStudy(c.var.site, c.req.param("id") ?? "", apiPlayer(c));
}

/** What participants are told too. */
function termsOf({ name, definition, hands, turnSeconds, consent }: Study): object {
  return {
    name,
    game: identifyGame(parseGame(definition).game).name,
    gameDefinition: definition,
    hands,
    turnSeconds,
    consent,
  };
}

studiesApi.get("/studies", async (c) => {
  const studies = await ownStudies(c.var.site, apiPlayer(c));
  return c.json({
    studies: studies.map(({ _id: id, name, enrolled, limit, closed = false }) => ({
      id,
      name,
      enrolled,
      limit,
      closed,
    })),
  });
});

studiesApi.post("/studies", async (c) => {
  const { token, ...creator } = enrolCaller(c);
  const study = await createStudy(c.var.site, creator, await readJson(c, studyRequestSchema));
  return c.json({ id: study._id, token, link: enrolmentUrl(c.var.site, study) }, 201);
});

studiesApi.get("/studies/:id", async (c) => {
  const study = await studyOf(c);
  const { _id: id, bot, hidden, limit, paired, closed = false, returnUrl = null } = study;
  const link = enrolmentUrl(c.var.site, study);
  return c.json({
    id,
    ...termsOf(study),
    bot,
    hidden,
    limit,
    paired,
    returnUrl,
    closed,
    link,
    ...(await findingsOf(c.var.site, study)),
  });
});

studiesApi.get("/studies/:id/download", async (c) => {
  const download = downloadStudy(c.var.site, await studyOf(c));
  return c.body(download.body, 200, downloadHeaders(download));
});

studiesApi.post("/studies/:id/close", async (c) => {
  await closeStudy(c.var.site, await studyOf(c));
  return c.json({}, 202);
});

studiesApi.delete("/studies/:id", async (c) => {
  await deleteStudy(c.var.site, await studyOf(c));
  return c.body(null, 204);
});

studiesApi.get("/enrolments/:link", async (c) => {
  const study = await studyOfLink(c.var.site, c.req.param("link"));
  return c.json({ ...termsOf(study), open: whyNoPlace(study) === null });
});

studiesApi.post("/enrolments/:link", async (c) => {
  const { token, player } = enrolCaller(c);
  return c.json({
    id: (await enrol(c.var.site, c.req.param("link"), player, await readJson(c, enrolmentSchema)))._id,
    token,
  });
});
