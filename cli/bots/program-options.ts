// The options of every command that runs other people's programs.
import { appendFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Command } from "commander";
import { UsageError } from "../exit.ts";
import { checkOutputFile, unwritable } from "../output-file.ts";
import { sayAboveStatus } from "../status-line.ts";
import { addTimeOptions, type TimeOptions } from "../time-limits.ts";

export interface OutputOptions {
  readonly showOutput?: boolean;
  readonly saveOutput?: string;
  readonly logDecisions?: string;
}

export interface ProgramOptions extends TimeOptions, OutputOptions {}

const SAVED_OUTPUT = { name: "a file from --save-output", start: /^# What the bots printed/ };
const DECISIONS = { name: "a file from --log-decisions", start: /^\{"bot":/ };

/**
 * There is no time limit for the whole match unless one is given, because it would cut off an agent that is only
 * slow.
 */
export function addProgramOptions(command: Command): Command {
  return addOutputOptions(addTimeOptions(command, { t_per_hand: -1, start_timeout: 60_000 }));
}

export function addOutputOptions(command: Command): Command {
  return command
    .option("--show-output", "show what programs print, on standard error")
    .option("--save-output <FILE>", "add what programs print to this file")
    .hook("preAction", () => {
      const { saveOutput, log } = command.opts<OutputOptions & { log?: string }>();
      if (saveOutput === undefined) return;
      if (log !== undefined && resolve(log) === resolve(saveOutput))
        throw new UsageError("--log and --save-output must name different files.");
      checkOutputFile(saveOutput, SAVED_OUTPUT);
      appendFileSync(saveOutput, `# What the bots printed in the run of ${new Date().toISOString()}\n`);
    });
}

export function addDecisionLog(command: Command): Command {
  return command
    .option("--log-decisions <FILE>", "add each decision of a policy program to this file, as a line of JSON")
    .hook("preAction", () => {
      const { logDecisions, ...others } = command.opts<OutputOptions & { log?: string }>();
      if (logDecisions === undefined) return;
      if ([others.log, others.saveOutput].some((path) => path && resolve(path) === resolve(logDecisions)))
        throw new UsageError("--log-decisions needs a file of its own.");
      checkOutputFile(logDecisions, DECISIONS);
    });
}

/** Passes a program's lines on under its name. Undefined if they are to go nowhere. */
export function outputListener(
  name: string,
  { showOutput, saveOutput }: OutputOptions,
): ((lines: string) => void) | undefined {
  if (!showOutput && saveOutput === undefined) return undefined;
  let file = saveOutput;
  return (lines) => {
    const text = lines.replace(/^/gm, () => `${name}: `);
    if (showOutput) sayAboveStatus(text);
    if (file === undefined) return;
    try {
      // Appending whole lines lets the programs of several threads share the file.
      appendFileSync(file, `${text}\n`);
    } catch (error) {
      sayAboveStatus(`WARNING: ${unwritable(file, error).message} Play goes on without it.`);
      file = undefined;
    }
  };
}
