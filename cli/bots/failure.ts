import type { BotProcess } from "../../core/acpc/programs/process.ts";
import { quote } from "../../core/poker/errors.ts";

/** Says what a bot's program did, in a phrase that follows its name, with its folder and the end of what it printed. */
export function botFailure(name: string, phrase: string, running: BotProcess): Error {
  return new Error(
    `${name} ${phrase}. Its working folder is ${quote(running.cwd, 400)}.${outputsOf(running)}`,
  );
}

/** The end of a program's two outputs, to follow a sentence. Empty if it printed nothing. */
export function outputsOf(running: BotProcess): string {
  const outputs = Object.entries({ error: running.stderrTail(), output: running.stdoutTail() })
    .filter(([, tail]) => tail !== "")
    .map(([name, tail]) => `The end of its standard ${name}:\n${tail.replace(/^/gm, "  ")}`);
  return outputs.length === 0 ? "" : ` ${outputs.join("\n")}`;
}
