import { insertIfNew } from "../collection.ts";
import type { LeaderboardStore, Member } from "./documents.ts";

/** The same for names that differ only in case, accents, spaces or unseen characters. */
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

/** Gives the player's membership, which may be an earlier one. Null if they have none, and the name is taken. */
export async function addMember(
  store: LeaderboardStore,
  wanted: Pick<Member, "name" | "player" | "kind">,
): Promise<Member | null> {
  const _id = nameKey(wanted.name);
  const inserted = await insertIfNew(store.members, { _id, ...wanted, joinedAt: new Date() });
  const member = await findMember(store, wanted.player);
  if (inserted && member?._id !== _id) await store.members.deleteMany({ _id });
  return member;
}

/** The entries go before the member, so that a crash leaves none without one, and after, in case one was being written. */
export async function removeMember(store: LeaderboardStore, member: Member): Promise<void> {
  await store.entries.deleteMany({ member: membershipOf(member) });
  await store.members.deleteMany({ _id: member._id, player: member.player });
  await store.entries.deleteMany({ member: membershipOf(member) });
}

/** What entries are kept under. Someone who withdraws and joins again starts afresh. */
export function membershipOf({ player, joinedAt }: Member): string {
  return `${player}:${joinedAt.getTime()}`;
}
