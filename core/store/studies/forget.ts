// A participant's code may be their id at a recruiting site, so it goes when they delete their part in a study.
import { FORMER_PLAYER, type Match } from "../matches/document.ts";
import { findSummaries } from "../matches/queries.ts";
import { pauseBetweenBatches } from "../pacing/pause-between-batches.ts";
import type { Store } from "../store.ts";
import { freeCode, MATCHES_PER_READ, matchIdOf, type Study } from "./document.ts";

/** Their player stays, so that they cannot enrol a second time, and is listed for `forgetParticipant` to find. */
export async function forgetCodeOfMatch(
  store: Store,
  { _id, study: part }: Pick<Match, "_id" | "study">,
): Promise<void> {
  const study = part && (await store.studies.findOne({ _id: part.id }));
  if (!study) return;
  const number = study.participants.findIndex((_, each) => matchIdOf(study, each) === _id);
  if (number >= 0) await forgetCode(store, await upgradeStudy(store, study), number);
}

/** Takes a player and their codes out of all the studies that they enrolled in, even if their matches have been pruned. */
export async function forgetParticipant(store: Store, player: string): Promise<void> {
  for (;;) {
    const study = await store.studies.findOne({ players: player });
    if (study === null) return;
    const number = study.participants.findIndex((participant) => participant.player === player);
    if (number >= 0) await forgetCode(store, study, number);
    const $set = {
      ...(number >= 0 && { [`participants.${number}.player`]: FORMER_PLAYER }),
      players: study.players?.filter((each) => each !== player),
    };
    // If someone has enrolled meanwhile, this changes nothing, and the loop tries again.
    await store.studies.updateOne({ _id: study._id, enrolled: study.enrolled }, { $set });
  }
}

/**
 * Release 1.1 kept the codes of those who deleted their matches, and no list of `players`. This mends both in a study
 * that it made or enrolled someone in.
 */
export async function upgradeStudy(store: Store, study: Study): Promise<Study> {
  const { _id, participants, enrolled } = study;
  const players = participants.map(({ player }) => player).filter((player) => player !== FORMER_PLAYER);
  if (study.players?.length === players.length) return study;
  for (let from = 0; from < enrolled; from += MATCHES_PER_READ) {
    await pauseBetweenBatches();
    const ids = participants
      .slice(from, from + MATCHES_PER_READ)
      .map((_, index) => matchIdOf(study, from + index));
    for (const match of await findSummaries(store, ids))
      if (match.seats.some((seat) => seat.kind === "guest" && seat.player === FORMER_PLAYER))
        await forgetCode(store, study, from + ids.indexOf(match._id));
  }
  await store.studies.updateOne({ _id, enrolled }, { $set: { players } });
  return (await store.studies.findOne({ _id })) ?? study;
}

async function forgetCode(store: Store, study: Study, number: number): Promise<void> {
  const others = study.participants.filter((_, each) => each !== number);
  const code = freeCode(`deleted-${number + 1}`, others);
  await store.studies.updateOne({ _id: study._id }, { $set: { [`participants.${number}.code`]: code } });
}
