import { closeSync, existsSync, openSync, readSync } from "node:fs";
import { resolve } from "node:path";
import { quote } from "../../poker/errors.ts";
import { isMissing, reasonOf } from "../system-error.ts";

/** Why a program did not start. The system says "no such file" whichever file is missing, so this finds out which. */
export function whyNotStarted(error: unknown, program: string, cwd: string): string {
  if (!isMissing(error)) return `${quote(program, 200)}: ${reasonOf(error)}`;
  const path = resolve(cwd, program);
  if (!program.includes("/") || !existsSync(path)) {
    const words = JSON.stringify(program.trim().split(/\s+/)).replaceAll('","', '", "');
    const advice = /\s/.test(program) ? `. A command is a list of words, so split it: ${words}` : "";
    return `there is no program ${quote(program, 200)}${advice}`;
  }
  const [, interpreter] = /^#![ \t]*([^ \t]+)/.exec(firstLineOf(path)) ?? [];
  if (interpreter === undefined) return `${quote(program, 200)} needs a loader that this machine lacks`;
  const advice = interpreter.endsWith("\r") ? ". The file has Windows line ends: save it with LF" : "";
  return `its #! line names ${quote(interpreter, 200)}, and there is no such file${advice}`;
}

/** Empty if the file cannot be read. */
export function firstLineOf(path: string): string {
  try {
    const file = openSync(path, "r");
    try {
      const bytes = Buffer.alloc(256);
      return bytes.toString("utf8", 0, readSync(file, bytes)).split("\n")[0];
    } finally {
      closeSync(file);
    }
  } catch {
    return "";
  }
}
