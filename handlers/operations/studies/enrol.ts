// How a participant gets into a study, and back into it.
import * as z from "zod";
import { parseGame } from "../../../core/poker/notation/definition.ts";
import type { Match, Seat } from "../../../core/store/matches/document.ts";
import { findMatch } from "../../../core/store/matches/queries.ts";
import { stopMatch } from "../../../core/store/matches/stop.ts";
import {
  cardSecretOf,
  completionCodeOf,
  freeCode,
  isCodeTaken,
  matchIdOf,
  type Study,
} from "../../../core/store/studies/document.ts";
import type { Site } from "../../context.ts";
import { sameSecret } from "../../identity.ts";
import { invalidFields, parseInput, Refusal } from "../../refusal.ts";
import { matchIdOfCode } from "../access.ts";
import { bodySchema } from "../inputs.ts";
import { openMatch, takenSeat } from "../open-match.ts";
import { HIDDEN_OPPONENT } from "./disclosure.ts";

export const enrolmentSchema = bodySchema({
  agree: z.literal(true, "You can take part only if you agree."),
  code: z
    .string("A code must be text.")
    .trim()
    .regex(
      /^(?:[A-Za-z\d][\w-]{0,39})?$/,
      "A code has up to 40 letters, digits, dashes and underscores, and starts with a letter or a digit.",
    )
    .nullish(),
});

export function enrolmentUrl({ origin }: Site, { link }: Study): string {
  return `${origin}/enrolments/${link}`;
}

export async function studyOfLink({ store }: Site, link: string): Promise<Study> {
  const study = await store.studies.findOne({ _id: matchIdOfCode(link) });
  if (study === null || !sameSecret(link, study.link))
    throw new Refusal("not_found", "There is no such study. Check the whole link.");
  return study;
}

/** Why its open matches end. */
export const STUDY_CLOSED = "The study has been closed.";

/** Why a newcomer cannot enrol, or null if they can. */
export function whyNoPlace({ closed, enrolled, limit }: Study): string | null {
  if (closed) return "This study has been closed.";
  return enrolled >= limit ? "This study has all the participants that it needs." : null;
}

/** The match of a player who has enrolled, or null if they have not. */
export async function matchOfParticipant(site: Site, study: Study, player: string): Promise<Match | null> {
  const number = study.participants.findIndex((participant) => participant.player === player);
  if (number < 0) return null;
  const match = await findMatch(site.store, matchIdOf(study, number));
  if (match !== null) return match;
  if (study.participants[number].seated || study.closed)
    throw new Refusal("conflict", "Your part in this study is over.");
  return seatParticipant(site, study, number);
}

/** It is safe to repeat: a player who has enrolled is given their match. */
export async function enrol(site: Site, link: string, player: string, input: unknown): Promise<Match> {
  const { code: given } = parseInput(enrolmentSchema, input);
  for (;;) {
    const study = await studyOfLink(site, link);
    const match = await matchOfParticipant(site, study, player);
    if (match !== null) return match;
    const refusal =
      study.researcher === player
        ? "A study's researcher cannot take part in it. Use another browser to try it."
        : whyNoPlace(study);
    if (refusal !== null) throw new Refusal("conflict", refusal);
    const { _id, enrolled, participants } = study;
    if (given && isCodeTaken(given, participants))
      throw invalidFields({
        code: "This code is in use. To go on with it, open the link in the browser that began.",
      });
    const code = given || freeCode(`P${enrolled + 1}`, participants);
    // If another enrolment comes first, this changes nothing, and the loop tries again.
    await site.store.studies.updateOne(
      { _id, enrolled, closed: { $exists: false } },
      {
        $addToSet: { participants: { code, player, agreedAt: new Date() }, players: player },
        $inc: { enrolled: 1 },
      },
    );
  }
}

async function seatParticipant(site: Site, study: Study, number: number): Promise<Match> {
  const { bot, hidden, paired, researcher, returnUrl } = study;
  const { code, player } = study.participants[number];
  const _id = matchIdOf(study, number);
  const seats: Seat[] = [
    takenSeat(_id, "guest", code, player),
    { kind: "bot", bot, name: hidden.includes("opponent") ? HIDDEN_OPPONENT : bot },
  ];
  const match = await openMatch(site, {
    _id,
    name: study.name,
    game: parseGame(study.definition).game,
    hands: study.hands,
    turnSeconds: study.turnSeconds,
    source: { kind: "hosted", secret: cardSecretOf(study, number), seed: null },
    // The study is the host, so that its matches neither fill the researcher's lists nor count against their limits.
    host: `study:${study._id}`,
    participants: [player],
    seats: number % 2 === 0 ? seats : seats.reverse(),
    study: {
      id: study._id,
      researcher,
      hidden,
      completionCode: completionCodeOf(study, number),
      ...(returnUrl && { returnUrl }),
      ...(paired && { awaits: matchIdOf(study, number ^ 1) }),
    },
  });
  const latest = await site.store.studies.findOneAndUpdate(
    { _id: study._id },
    { $set: { [`participants.${number}.seated`]: true } },
    { returnDocument: "after" },
  );
  if (latest === null || latest.closed) await stopMatch(site.store, match, STUDY_CLOSED);
  return match;
}
