import { type ChildProcess, spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Readable, Writable } from "node:stream";
import { stripVTControlCharacters } from "node:util";
import { quote } from "../../poker/errors.ts";
import type { Game } from "../../poker/game.ts";
import { makeGame } from "../../poker/notation/definition.ts";
import { reasonOf } from "../system-error.ts";
import { commandOf, environmentOf, needsGameFile } from "./invocation.ts";
import { endGroup, signalGroup } from "./process-group.ts";
import type { RegisteredBot } from "./registry.ts";
import { whyNotStarted } from "./start-failure.ts";
import { watchGroup } from "./watchdog.ts";

interface BotProcessOptions {
  readonly game: Game;
  /** Where an ACPC client is to connect. */
  readonly host?: string;
  readonly port?: number;
  /** Our own environment, of which a registered bot gets a few variables. */
  readonly env: NodeJS.ProcessEnv;
  /** Given whole lines of both its outputs as they come, without control characters or the last line end. */
  onOutput?(lines: string): void;
}

export interface ProgramExit {
  /** `succeeded` is an exit with status 0. */
  readonly code: "succeeded" | "failed" | "not_started";
  /** It follows the program's name, as in "exited with status 3". */
  readonly phrase: string;
}

export interface BotProcess {
  /** The folder that it was to run in. */
  readonly cwd: string;
  /** A policy program's standard input and output, if it started. That output is the caller's alone to read. */
  readonly pipes?: { readonly input: Writable; readonly output: Readable };
  /** It never rejects. */
  readonly exited: Promise<ProgramExit>;
  /** The end of its standard error, without control characters. It is whole once `exited` or `stop` resolves. */
  stderrTail(): string;
  stdoutTail(): string;
  /** Ends its whole process group, and removes its game file. It may be called again, and never rejects. */
  stop(): Promise<void>;
}

const TAIL_LENGTH = 2000;
/** Output with no line end, such as a progress bar, is passed on once it is this long. */
const LONGEST_LINE = 65_536;
/** How long to wait for the last of its output, which a surviving child may be holding open. */
const OUTPUT_WAIT_MS = 200;

/** Runs a bot without a shell, in a process group of its own. A failure to start shows in `exited`. */
export async function startBotProcess(bot: RegisteredBot, options: BotProcessOptions): Promise<BotProcess> {
  let folder = "";
  try {
    if (!existsSync(bot.cwd)) throw new Error(`its folder ${quote(bot.cwd, 200)} does not exist`);
    if (needsGameFile(bot)) folder = await mkdtemp(resolve(tmpdir(), "acpc-poker-bot-"));
    const game = join(folder, "match.game");
    if (folder !== "") await writeFile(game, makeGame(options.game));
    const [program, ...args] = commandOf(bot, { host: options.host, port: options.port?.toString(), game });
    const child = spawn(program, args, {
      cwd: bot.cwd,
      env: environmentOf(bot, options.env),
      detached: true,
      stdio: [bot.isPolicy ? "pipe" : "ignore", "pipe", "pipe"],
    });
    if (child.pid === undefined) {
      const error = await new Promise((report) => child.on("error", report));
      throw new Error(whyNotStarted(error, program, bot.cwd));
    }
    const { stdin: input, stdout: output, stderr } = child;
    const pipes = input && output ? { input, output } : undefined;
    const printed = [pipes ? null : output, stderr];
    for (const each of printed) if (each && options.onOutput) passOn(each, options.onOutput);
    const [stdoutTail, stderrTail] = printed.map(tailOf);
    return { cwd: bot.cwd, pipes, stdoutTail, stderrTail, ...supervise(child, child.pid, folder) };
  } catch (error) {
    await removeFolder(folder);
    const exit: ProgramExit = { code: "not_started", phrase: `could not be started: ${reasonOf(error)}` };
    return {
      cwd: bot.cwd,
      exited: Promise.resolve(exit),
      stderrTail: () => "",
      stdoutTail: () => "",
      stop: async () => {},
    };
  }
}

function supervise(child: ChildProcess, group: number, folder: string): Pick<BotProcess, "exited" | "stop"> {
  const unwatch = watchGroup(group, folder);
  let stopped: Promise<void> | undefined;
  let outputTimer: NodeJS.Timeout | undefined;
  const stopListening = (): void => {
    outputTimer ??= setTimeout(() => {
      for (const output of [child.stdout, child.stderr]) output?.destroy();
    }, OUTPUT_WAIT_MS).unref();
  };
  // A script may put its agent in the background and exit with 0. It lives on while that holds its output open.
  child.on("exit", (status) => status !== 0 && stopListening());
  const exited = new Promise<ProgramExit>((report) => {
    child.on("close", (status, signal) => {
      // An empty group's number may be given to another, which must never get our signals.
      if (!signalGroup(group, 0)) void stop();
      report({
        code: status === 0 ? "succeeded" : "failed",
        phrase: signal === null ? `exited with status ${status}` : `was ended by ${signal}`,
      });
    });
  });
  async function end(): Promise<void> {
    await endGroup(group);
    stopListening();
    await exited;
    clearTimeout(outputTimer);
    await removeFolder(folder);
    await unwatch();
  }
  function stop(): Promise<void> {
    stopped ??= end();
    return stopped;
  }
  return { exited, stop };
}

function tailOf(output: Readable | null): () => string {
  let tail = "";
  output?.setEncoding("utf8").on("data", (text: string) => {
    tail = (tail + text).slice(-TAIL_LENGTH);
  });
  return () => printable(tail);
}

function passOn(output: Readable, onOutput: (lines: string) => void): void {
  let unfinished = "";
  output.setEncoding("utf8").on("data", (text: string) => {
    const all = unfinished + text;
    const end = all.lastIndexOf("\n") + 1 || (all.length > LONGEST_LINE ? all.length : 0);
    unfinished = all.slice(end);
    if (end > 0) onOutput(printable(all.slice(0, end)));
  });
  // This listener runs before the child's own "close", so all its output has been passed on by the time that it is
  // reported to have exited.
  output.prependListener("close", () => unfinished !== "" && onOutput(printable(unfinished)));
}

function printable(output: string): string {
  return stripVTControlCharacters(output)
    .replace(/\r\n?/g, "\n")
    .replace(/[^\P{Cc}\n\t]/gu, "?")
    .trimEnd();
}

async function removeFolder(folder: string): Promise<void> {
  if (folder !== "") await rm(folder, { recursive: true, force: true }).catch(() => {});
}
