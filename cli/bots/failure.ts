import type { BotProcess } from "../../core/acpc/programs/process.ts";
import { quote } from "../../core/poker/errors.ts";
import type { ProgramReport } from "../../core/results/contest/parts.ts";
import type { OutputOptions } from "./program-options.ts";

/**
 * Says what a bot's program did, in a phrase that follows its name, with its folder, any lines of detail, and the end of
 * what it printed.
 */
export function botFailure(name: string, phrase: string, running: BotProcess, detail = ""): Error {
  const rest = detail === "" ? outputsOf(running) : `\n${detail}${outputsOf(running).replace(/^ /, "\n")}`;
  return new Error(`${name} ${phrase}. Its working folder is ${quote(running.cwd, 400)}.${rest}`);
}

/** What is still to be said of the output of a program that has been stopped. */
export function outputReport(
  running: BotProcess,
  { showOutput, saveOutput }: OutputOptions,
  { interrupted, lostSeat }: { interrupted: boolean; lostSeat: boolean },
): Pick<ProgramReport, "unseenErrors" | "lastOutput"> {
  const seen = showOutput || saveOutput !== undefined || interrupted || lostSeat;
  return {
    unseenErrors: !seen && running.stderrTail() !== "",
    lastOutput: interrupted ? outputsOf(running) : "",
  };
}

/** The end of a program's two outputs, to follow a sentence. Empty if it printed nothing. */
export function outputsOf(running: BotProcess): string {
  const outputs = Object.entries({ error: running.stderrTail(), output: running.stdoutTail() })
    .filter(([, tail]) => tail !== "")
    .map(([name, tail]) => `The end of its standard ${name}:\n${tail.replace(/^/gm, "  ")}`);
  return outputs.length === 0 ? "" : ` ${outputs.join("\n")}`;
}
