import { insertIfNew } from "../collection.ts";
import { cachedQuery } from "../pacing/cached-query.ts";
import { wantAnalysis } from "../results.ts";
import type { Store } from "../store.ts";
import type { Command } from "./document.ts";
import { isBackground, type Job, subjectOf } from "./job.ts";

/** The id of the one action that may answer a `MATCHSTATE`. */
function answerId(match: string, state: string): string {
  const [, position, hand, betting] = state.split(":");
  return `${match}:act:${hand}:${position}:${betting.length}`;
}

function commandId(job: Job): string {
  if (job.name === "act") return answerId(job.match, job.state);
  if (job.name === "reseat") return `${job.match}:reseat:${job.version}`;
  // A match is started and left once, but background work may be wanted again.
  return `${subjectOf(job)}:${job.name}${isBackground(job) ? `:${Date.now()}` : ""}`;
}

/** Asks for a job to be done. Gives false if it has been asked for already. */
export async function submitCommand(store: Store, job: Job, wakes = false): Promise<boolean> {
  const command: Command = { _id: commandId(job), job, pending: true, ...(wakes && { wakes }) };
  if (!(await insertIfNew(store.commands, command))) return false;
  cachedPending.forget(store);
  store.changes.announceCommand(command);
  return true;
}

/** Asks for the figures of a match that may have no table to ask for them. */
export async function requestAnalysis(store: Store, match: string, hands: number): Promise<void> {
  await wantAnalysis(store, match, hands);
  await submitCommand(store, { name: "analyse", match });
}

const cachedPending = cachedQuery(pendingCommands);

/**
 * Whether the state that awaits an action has been answered. Pass `idle` for a page that has only been waiting:
 * all such pages share one cached query.
 */
export async function isAnswered(store: Store, match: string, state: string, idle = false): Promise<boolean> {
  const id = answerId(match, state);
  if (!idle) return (await store.commands.findOne({ _id: id })) !== null;
  return (await cachedPending.get(store)).some(({ _id }) => _id === id);
}

export function pendingCommands(store: Store): Promise<Command[]> {
  return store.commands.find({ pending: true }).toArray();
}

export async function finishCommands(store: Store, ids: readonly string[]): Promise<void> {
  if (ids.length === 0) return;
  await store.commands.updateMany(
    { _id: { $in: ids } },
    { $unset: { pending: true }, $set: { doneAt: new Date() } },
  );
}

export async function deleteCommandsDoneBefore(store: Store, time: Date): Promise<void> {
  await store.commands.deleteMany({ doneAt: { $lt: time } });
}
