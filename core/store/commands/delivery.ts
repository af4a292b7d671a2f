// How a sidecar learns of a new command without polling for it.
import { randomInt } from "node:crypto";
import { ASLEEP, UNOWNED } from "../matches/document.ts";
import { recentlyLiveSidecars } from "../sidecars.ts";
import type { Store } from "../store.ts";
import type { Command } from "./document.ts";
import { subjectOf } from "./job.ts";

/**
 * A wake-up for a sidecar. An action comes whole, which saves a read. Other commands may hold a person's name, which
 * could not be deleted from an inbox, so the sidecar is only told whose commands to read.
 */
export type CommandNews = { readonly command: Command } | { readonly subject: string };

/** Tells a sidecar of a stored command. One in this process is told first, and passes on what is not its own. */
export async function deliverCommand(
  store: Store,
  command: Command,
  owner: string | undefined,
): Promise<void> {
  for (const listener of store.commandListeners) listener(command);
  if (store.commandListeners.size === 0) await wakeSidecar(store, command, owner);
}

/** Wakes a match's owner or, if it has none, any sidecar. It never rejects, since a poll finds the command in the end. */
export async function wakeSidecar(store: Store, command: Command, owner = UNOWNED): Promise<void> {
  if (store.inboxes === undefined) return;
  const address = owner === UNOWNED || owner === ASLEEP ? await anySidecar(store) : owner;
  const news: CommandNews = command.job.name === "act" ? { command } : { subject: subjectOf(command.job) };
  if (address !== undefined) await store.inboxes.send(address, news);
}

/** Chosen at random, so that matches spread over sidecars which each have a beanstalkd of their own. */
async function anySidecar(store: Store): Promise<string | undefined> {
  const live = await recentlyLiveSidecars.get(store).catch(() => []);
  const withRoom = live.filter(({ matches, capacity, strained }) => matches < capacity && !strained);
  const choices = withRoom.length > 0 ? withRoom : live;
  return choices.length > 0 ? choices[randomInt(choices.length)]._id : undefined;
}
