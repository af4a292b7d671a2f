import { insertIfNew } from "../collection.ts";
import { wantAnalysis } from "../results.ts";
import type { Store } from "../store.ts";
import { deliverCommand } from "./delivery.ts";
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
  // A match is started only once and left only once, so those ids are fixed. Background work may be asked for again.
  return `${subjectOf(job)}:${job.name}${isBackground(job) ? `:${Date.now()}` : ""}`;
}

/** Asks for a job to be done. `owner` is that of its match, as last read. Gives false if it has been asked for already. */
export async function submitCommand(store: Store, job: Job, owner?: string): Promise<boolean> {
  const command: Command = { _id: commandId(job), job, pending: true, madeAt: new Date() };
  if (!(await insertIfNew(store.commands, command))) return false;
  await deliverCommand(store, command, owner);
  return true;
}

/** Asks for the figures of a match that may have no table to ask for them. */
export async function requestAnalysis(store: Store, match: string, hands: number): Promise<void> {
  await wantAnalysis(store, match, hands);
  await submitCommand(store, { name: "analyse", match });
}

/** Whether the state that awaits an action has been answered. */
export async function isAnswered(store: Store, match: string, state: string): Promise<boolean> {
  return (await store.commandById(answerId(match, state))) !== null;
}

/** `madeBy` leaves out those that are known to have been made later. Only MongoDB can be given it. */
export function pendingCommands(store: Store, madeBy?: Date): Promise<Command[]> {
  return store.commands
    .find({ pending: true, ...(madeBy && { madeAt: { $not: { $gt: madeBy } } }) })
    .toArray();
}

/** The pending commands of a match, or of a question. */
export async function pendingCommandsOf(store: Store, subject: string): Promise<Command[]> {
  // A semicolon is the next character after the colon that follows the subject in a command's id.
  const commands = await store.commands.find({ _id: { $gt: `${subject}:`, $lt: `${subject};` } }).toArray();
  return commands.filter(({ pending }) => pending);
}

export async function finishCommands(store: Store, ids: readonly string[]): Promise<void> {
  if (ids.length === 0) return;
  await store.commands.updateMany(
    { _id: { $in: ids } },
    { $unset: { pending: true, madeAt: true }, $set: { doneAt: new Date() } },
  );
}

export async function deleteCommandsDoneBefore(store: Store, time: Date): Promise<void> {
  await store.commands.deleteMany({ doneAt: { $lt: time } });
}
