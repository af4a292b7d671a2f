// Programs that a command line names by their path, or by a whole command.
import { accessSync, constants, statSync } from "node:fs";
import { delimiter, dirname, extname, join, parse, resolve } from "node:path";
import { splitWords } from "../../core/acpc/programs/invocation.ts";
import type { RegisteredBot } from "../../core/acpc/programs/registry.ts";
import { firstLineOf } from "../../core/acpc/programs/start-failure.ts";
import { quote } from "../../core/poker/errors.ts";
import { UsageError } from "../exit.ts";

const INTERPRETERS: Readonly<Record<string, string>> = {
  ".py": "python3",
  ".js": process.execPath,
  ".mjs": process.execPath,
  ".sh": "bash",
};

/** ACPC scripts name their programs and game files from their own folder, so that is where they run. */
export function scriptAt(given: string): RegisteredBot {
  const path = resolve(given);
  return programOf(parse(path).name, commandFor(given), dirname(path));
}

/** A command such as `python3 agent.py`, which runs in the current folder. Null if its first word is no program. */
export function commandLine(text: string): RegisteredBot | null {
  const words = splitWords(text);
  return words.length > 1 ? programFor(words) : null;
}

/** What follows `policy:`, which is a script or a whole command. Either runs in the current folder. */
export function policyProgram(text: string): RegisteredBot {
  const words = isFile(text) ? [text] : splitWords(text);
  const program = words.length > 0 ? programFor(words) : null;
  // An interpreter that is given by its path, as that of a virtual environment is, does not name the bot.
  const script = words.find((word) => extname(word) in INTERPRETERS);
  if (program !== null)
    return { ...program, name: script ? parse(script).name : program.name, isPolicy: true };
  throw new UsageError(
    `${quote(words[0] ?? "", 200)} is neither a file nor a program on PATH. Name a policy program as policy:model.py, or as "policy:python3 model.py --fast".`,
  );
}

function programFor([first, ...rest]: readonly string[]): RegisteredBot | null {
  const onPath =
    !first.includes("/") &&
    (process.env.PATH ?? "").split(delimiter).some((folder) => isFile(join(folder, first)));
  if (!onPath && !isFile(first)) return null;
  const named = onPath
    ? (rest.find((word) => isFile(word) || extname(word) in INTERPRETERS) ?? first)
    : first;
  return programOf(parse(named).name, [...(onPath ? [first] : commandFor(first)), ...rest], process.cwd());
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function commandFor(given: string): string[] {
  const path = resolve(given);
  const interpreter = INTERPRETERS[extname(path)];
  if (isExecutable(path) && (interpreter === undefined || firstLineOf(path).startsWith("#!"))) return [path];
  if (interpreter !== undefined) return [interpreter, path];
  throw new UsageError(
    `${quote(given, 200)} is not executable, and is no strategy file. Use chmod +x, or give the whole command in quotes.`,
  );
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

function programOf(name: string, command: string[], cwd: string): RegisteredBot {
  return { name, description: "", games: null, command, cwd, env: {}, inheritsAll: true };
}
