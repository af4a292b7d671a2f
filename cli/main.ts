#!/usr/bin/env node
import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import { reasonOf } from "../core/acpc/system-error.ts";
import { askCommand } from "./commands/ask.ts";
import { botCommand } from "./commands/bot.ts";
import { botsCommand } from "./commands/bots.ts";
import { dealerCommand } from "./commands/dealer.ts";
import { exploitCommand } from "./commands/exploit.ts";
import { matchCommand } from "./commands/match.ts";
import { operatorCommands } from "./commands/operator.ts";
import { scoreCommand } from "./commands/score.ts";
import { siteCommands } from "./commands/site.ts";
import { slumbotCommand } from "./commands/slumbot.ts";
import { solveCommand } from "./commands/solve.ts";
import { trainCommand } from "./commands/train.ts";
import { exitStatusOf } from "./exit.ts";

const { version } = createRequire(import.meta.url)("acpc-poker/package.json") as { version: string };

const program = new Command("acpc-poker")
  .description("Play, test and measure poker agents.")
  .version(version)
  .showHelpAfterError("(add --help for usage and an example)")
  .exitOverride();

siteCommands(program);
dealerCommand(program);
botCommand(program);
botsCommand(program);
matchCommand(program);
scoreCommand(program);
solveCommand(program);
trainCommand(program);
exploitCommand(program);
askCommand(program);
slumbotCommand(program);
operatorCommands(program);

// `console.log` ignores errors in writing, so they are handled here. A reader that stops early, as `head` does, is
// not an error.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  console.error(`acpc-poker: standard output cannot be written: ${reasonOf(error)}.`);
  process.exitCode ??= 1;
});
// When the terminal has closed there is nobody to tell, and the command must still save its work.
process.stderr.on("error", () => {});

// As commander's default command, `start` would be handed a misspelt command's options, and complain of those.
const given = process.argv.slice(2);
const startsSite = given.length === 0 || /^-(?!(?:h|-help|V|-version)$)/.test(given[0]);

try {
  await program.parseAsync(startsSite ? ["start", ...given] : given, { from: "user" });
} catch (error) {
  if (!(error instanceof CommanderError)) {
    console.error(`acpc-poker: ${error instanceof Error ? error.message : error}`);
  }
  process.exitCode = exitStatusOf(error);
}
