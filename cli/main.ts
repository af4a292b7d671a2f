#!/usr/bin/env node
import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import { botCommand } from "./commands/bot.ts";
import { botsCommand } from "./commands/bots.ts";
import { dealerCommand } from "./commands/dealer.ts";
import { exploitCommand } from "./commands/exploit.ts";
import { matchCommand } from "./commands/match.ts";
import { operatorCommands } from "./commands/operator.ts";
import { scoreCommand } from "./commands/score.ts";
import { siteCommands } from "./commands/site.ts";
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
operatorCommands(program);

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) {
    console.error(`acpc-poker: ${error instanceof Error ? error.message : error}`);
  }
  process.exitCode = exitStatusOf(error);
}
