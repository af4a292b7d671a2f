import type { Command } from "commander";
import { BOT_HELP, examples, wholeNumber } from "../arguments.ts";
import { botsOption } from "../bots/bot-files.ts";
import { addDecisionLog, addProgramOptions } from "../bots/program-options.ts";
import type { SlumbotOptions } from "../slumbot/run.ts";

export function slumbotCommand(program: Command): void {
  const command = program
    .command("slumbot")
    .summary("play a bot at a server that has Slumbot's API")
    .description(
      "Play a bot at a server that has Slumbot's HTTP API, and print its figures. If the server goes away, or after Ctrl-C, the hands so far are kept.",
    )
    .argument("<URL>", "the server, or the folder that holds its new_hand and act")
    .argument("<BOT>", BOT_HELP)
    .requiredOption("--hands <N>", "how many hands to play", wholeNumber(1, 2 ** 31 - 1))
    .option("--log <FILE>", "write the hands as an ACPC log")
    .option("--username <NAME>", "log in under this name, with the password in SLUMBOT_PASSWORD")
    .option("--seed <S>", "the seed of a built-in bot (default: random)", wholeNumber(0, 2 ** 32 - 1))
    .option(
      "--no-aivat",
      "remove card luck alone, which asks a policy program about one holding at each turn",
    )
    .option("--json", "print the result as JSON")
    .addOption(botsOption());
  addProgramOptions(addDecisionLog(command))
    .addHelpText(
      "after",
      examples("acpc-poker slumbot http://127.0.0.1:3000 --hands 1000 --log run.log ./my-agent.sh"),
    )
    .action(async (url: string, bot: string, options: SlumbotOptions) => {
      const { runSlumbot } = await import("../slumbot/run.ts");
      await runSlumbot(url, bot, options);
    });
}
