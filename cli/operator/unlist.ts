import { quote } from "../../core/poker/errors.ts";
import { nameKey, removeMember } from "../../core/store/leaderboard/members.ts";
import { printable } from "../results-report.ts";
import { print } from "./output.ts";
import { withStore } from "./stores.ts";

export function unlist(name: string, { json, data }: { json?: boolean; data: string }): Promise<void> {
  return withStore(data, async (store) => {
    const member = await store.members.findOne({ _id: nameKey(name) });
    if (member === null) throw new Error(`Nobody on the leaderboard is named ${quote(name)}.`);
    await removeMember(store, member);
    print(json, { name: member.name }, `${printable(member.name)} is off the leaderboard.`);
  });
}
