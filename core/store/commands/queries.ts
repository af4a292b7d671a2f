import { z } from "zod";
import { isDuplicateKey } from "../collection.ts";
import { cachedQuery } from "../pacing/cached-query.ts";
import type { Store } from "../store.ts";
import { type Job, jobSchema } from "./job.ts";

/** A request for a sidecar's work. Its id follows from its job, so the same request cannot be made twice. */
export const commandSchema = z.object({
  _id: z.string(),
  job: jobSchema,
  /** Present until the job's effect is stored. */
  pending: z.literal(true).optional(),
  /** Present afterwards. A done command is kept a while, to refuse a twin that was already on its way. */
  doneAt: z.date().optional(),
});

export type Command = z.infer<typeof commandSchema>;

/** The id of the one action that may answer a `MATCHSTATE`. */
function answerId(match: string, state: string): string {
  const [, position, hand, betting] = state.split(":");
  return `${match}:act:${hand}:${position}:${betting.length}`;
}

function commandId(job: Job): string {
  return job.name === "act" ? answerId(job.match, job.state) : `${job.match}:${job.name}`;
}

/** Asks for a job to be done. Gives false if it has been asked for already. */
export async function submitCommand(store: Store, job: Job): Promise<boolean> {
  const command: Command = { _id: commandId(job), job, pending: true };
  try {
    await store.commands.insertOne(command);
  } catch (error) {
    if (isDuplicateKey(error)) return false;
    throw error;
  }
  recentlyPending.forget(store);
  store.changes.announceCommand(command);
  return true;
}

const recentlyPending = cachedQuery(pendingCommands);

/**
 * Whether the state that awaits an action has been answered. Callers who have sat `idle` share one recent query,
 * so that any number of them cost the same.
 */
export async function isAnswered(store: Store, match: string, state: string, idle = false): Promise<boolean> {
  const id = answerId(match, state);
  if (!idle) return (await store.commands.findOne({ _id: id })) !== null;
  return (await recentlyPending.get(store)).some(({ _id }) => _id === id);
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
