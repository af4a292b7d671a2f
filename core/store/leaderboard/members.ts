import { insertIfNew } from "../collection.ts";
import { pauseBetweenBatches } from "../pacing/pause-between-batches.ts";
import type { LeaderboardStore, Member } from "./documents.ts";
import { looksOf } from "./look-alikes.ts";

const MEMBERS_PER_READ = 100;
/** Members are not stored quite in the order of `joinedAt`, since hosts' clocks differ. */
const CLOCK_MARGIN_MS = 600_000;

/** The same for names that differ only in case, accents, spaces or unseen characters. Stored ids depend on it. */
export function nameKey(name: string): string {
  return name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{Diacritic}\p{Default_Ignorable_Code_Point}\s]/gu, "");
}

/** If two joins of one player have raced, both find the same one here. */
export async function findMember(store: LeaderboardStore, player: string): Promise<Member | null> {
  const members = await store.members.find({ player }).toArray();
  return (
    members.sort((a, b) => a.joinedAt.getTime() - b.joinedAt.getTime() || (a._id < b._id ? -1 : 1)).at(0) ??
    null
  );
}

/**
 * Gives the player's membership, which may be an earlier one. Null if they have none, and another player has the name
 * or one that looks like it.
 */
export async function addMember(
  store: LeaderboardStore,
  wanted: Pick<Member, "name" | "player" | "kind">,
): Promise<Member | null> {
  const [_id, looks] = [nameKey(wanted.name), looksOf(wanted.name)];
  const isTaken = async (): Promise<boolean> =>
    (await store.members.find({ looks: { $in: looks } }).toArray()).some(
      ({ player }) => player !== wanted.player,
    );
  await addMissingLooks(store);
  if (
    !(await isTaken()) &&
    (await insertIfNew(store.members, { _id, ...wanted, looks, joinedAt: new Date() }))
  ) {
    // Joins that raced past the first check see each other in this one.
    if ((await isTaken()) || (await findMember(store, wanted.player))?._id !== _id)
      await store.members.deleteMany({ _id });
  }
  return findMember(store, wanted.player);
}

/**
 * Release 1.1 stores members without `looks`. Every join adds them first, from the oldest member on, so only those
 * who came after the newest that has them need to be read.
 */
async function addMissingLooks({ members }: LeaderboardStore): Promise<void> {
  const [newest] = await members
    .find({ joinedAt: { $gte: new Date(0) }, looks: { $exists: true } }, { sort: { joinedAt: -1 }, limit: 1 })
    .toArray();
  for (let since = new Date(newest ? newest.joinedAt.getTime() - CLOCK_MARGIN_MS : 0); ;) {
    const filter = { joinedAt: { $gte: since }, looks: { $exists: false } };
    const batch = await members.find(filter, { sort: { joinedAt: 1 }, limit: MEMBERS_PER_READ }).toArray();
    await Promise.all(
      batch.map(({ _id, name }) => members.updateOne({ _id, name }, { $set: { looks: looksOf(name) } })),
    );
    if (batch.length < MEMBERS_PER_READ) return;
    since = batch[batch.length - 1].joinedAt;
    await pauseBetweenBatches();
  }
}

/**
 * Deletes a member's entries, then the member, and then the entries again. The first pass means that a crash leaves
 * no entry without a member. The second catches one that was being written meanwhile.
 */
export async function removeMember(store: LeaderboardStore, member: Member): Promise<void> {
  await store.entries.deleteMany({ member: membershipOf(member) });
  await store.members.deleteMany({ _id: member._id, player: member.player });
  await store.entries.deleteMany({ member: membershipOf(member) });
}

/** What entries are kept under. Someone who withdraws and joins again starts afresh. */
export function membershipOf({ player, joinedAt }: Member): string {
  return `${player}:${joinedAt.getTime()}`;
}
