// What a researcher does to a study.
import { randomBytes } from "node:crypto";
import * as z from "zod";
import { makeGame } from "../../../core/poker/notation/definition.ts";
import { insertIfNew } from "../../../core/store/collection.ts";
import { deleteMatch } from "../../../core/store/matches/delete.ts";
import { hasEnded } from "../../../core/store/matches/document.ts";
import { findMatch } from "../../../core/store/matches/queries.ts";
import { stopAndWait, stopMatch } from "../../../core/store/matches/stop.ts";
import { pauseBetweenBatches } from "../../../core/store/pacing/pause-between-batches.ts";
import { countThisMinute } from "../../../core/store/rates.ts";
import { HIDEABLE, MOST_PARTICIPANTS, matchIdOf, type Study } from "../../../core/store/studies/document.ts";
import { upgradeStudy } from "../../../core/store/studies/forget.ts";
import type { Site } from "../../context.ts";
import { invalidFields, parseInput, Refusal } from "../../refusal.ts";
import { type Creator, newMatchId, newSeatCode } from "../access.ts";
import { botsFor, whyNotBot } from "../bots.ts";
import {
  bodySchema,
  checkHands,
  chooseGame,
  gameFields,
  MAX_MATCH_NAME_LENGTH,
  requiredName,
  wholeNumberField,
} from "../inputs.ts";
import { STUDY_CLOSED } from "./enrol.ts";
import { returnUrlField } from "./return-address.ts";

const MOST_STUDIES = 100;
const STUDIES_A_MINUTE = 60;

export const studyRequestSchema = bodySchema({
  ...gameFields,
  name: requiredName(MAX_MATCH_NAME_LENGTH),
  bot: z.string("Give the name of a bot."),
  hands: z.unknown().optional(),
  turnSeconds: wholeNumberField(1, 3600).nullish(),
  consent: z
    .string("Give the text that participants agree to.")
    .trim()
    .min(1, "Give the text that participants agree to.")
    .max(10_000, "The text may have at most 10,000 characters."),
  returnUrl: returnUrlField,
  hidden: z.array(z.enum(HIDEABLE, `Give any of ${HIDEABLE.join(", ")}.`), "Give a list.").default([]),
  limit: wholeNumberField(1, MOST_PARTICIPANTS),
  paired: z.boolean("Give true or false.").default(false),
});

export async function createStudy(site: Site, creator: Creator, input: unknown): Promise<Study> {
  const { store } = site;
  const request = parseInput(studyRequestSchema, input);
  const { name, bot, consent, limit, paired, returnUrl } = request;
  const [{ game }, hands] = [chooseGame(request), checkHands(site, request.hands)];
  if (game.players !== 2) throw invalidFields({ game: "A study needs a game for two players." });
  if (paired && limit % 2 === 1) throw invalidFields({ limit: "Pairs need an even number." });
  const refusal = whyNotBot(await botsFor(site, game), bot);
  if (refusal !== null) throw invalidFields({ bot: refusal });
  const _id = newMatchId(creator, request);
  const earlier = await store.studies.findOne({ _id });
  if (earlier !== null) return earlier;
  if ((await store.studies.countDocuments({ researcher: creator.player })) >= MOST_STUDIES)
    throw new Refusal("too_many", `You may have at most ${MOST_STUDIES} studies. Delete one first.`);
  if ((await countThisMinute(store, "study")) > STUDIES_A_MINUTE)
    throw new Refusal("too_many", "Too many studies have been made. Try again in a minute.");
  await insertIfNew(store.studies, {
    _id,
    researcher: creator.player,
    ...{ name, bot, hands, consent, limit, paired },
    definition: makeGame(game),
    turnSeconds: request.turnSeconds ?? null,
    ...(returnUrl && { returnUrl }),
    hidden: [...new Set(request.hidden)],
    link: newSeatCode(_id),
    secret: randomBytes(32).toString("hex"),
    participants: [],
    players: [],
    enrolled: 0,
    createdAt: new Date(),
  });
  return ownStudy(site, _id, creator.player);
}

/** To anyone but its researcher, a study does not exist. */
export async function ownStudy({ store }: Site, id: string, player: string | null): Promise<Study> {
  const study = await store.studies.findOne({ _id: id });
  if (study === null || study.researcher !== player)
    throw new Refusal("not_found", "You have no such study.");
  return upgradeStudy(store, study);
}

export type StudySummary = Pick<Study, "_id" | "name" | "enrolled" | "limit" | "closed" | "createdAt">;

export async function ownStudies({ store }: Site, player: string | null): Promise<StudySummary[]> {
  if (player === null) return [];
  const projection = { name: 1, enrolled: 1, limit: 1, closed: 1, createdAt: 1 } as const;
  return store.studies.find({ researcher: player }, { sort: { createdAt: -1 }, projection }).toArray();
}

/** Stops enrolment, and ends the matches that are open. Gives the ids of all its matches. It is safe to repeat. */
export async function closeStudy({ store }: Site, { _id }: Pick<Study, "_id">): Promise<string[]> {
  const study = await store.studies.findOneAndUpdate(
    { _id },
    { $set: { closed: true } },
    { returnDocument: "after" },
  );
  const ids = study?.participants.map((_, number) => matchIdOf(study, number)) ?? [];
  for (const id of ids) {
    await pauseBetweenBatches();
    const match = await findMatch(store, id);
    if (match !== null) await stopMatch(store, match, STUDY_CLOSED);
  }
  return ids;
}

/** The study goes last, so that a deletion which is cut short can be repeated. */
export async function deleteStudy(site: Site, study: Pick<Study, "_id">): Promise<void> {
  const { store } = site;
  // A sidecar deletes whatever hands remain after this.
  const signal = AbortSignal.timeout(1000);
  for (const id of await closeStudy(site, study)) {
    const match = await stopAndWait(store, id, STUDY_CLOSED);
    if (match === null) continue;
    if (!hasEnded(match))
      throw new Refusal("unavailable", "A participant's match has not ended yet. Try again shortly.");
    await deleteMatch(store, id, signal);
  }
  await store.studies.deleteMany({ _id: study._id });
}

export async function deleteStudiesOf(site: Site, player: string): Promise<void> {
  for (const study of await ownStudies(site, player)) await deleteStudy(site, study);
}
