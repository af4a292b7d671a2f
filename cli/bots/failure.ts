import type { BotProcess } from "../../core/acpc/programs/process.ts";

/** Says what a bot's program did, in a phrase that follows its name, with the end of its standard error. */
export function botFailure(name: string, phrase: string, running: BotProcess): Error {
  const tail = running.stderrTail();
  const stderr = tail === "" ? "" : ` The end of its standard error:\n${tail.replace(/^/gm, "  ")}`;
  return new Error(`${name} ${phrase}.${stderr}`);
}
