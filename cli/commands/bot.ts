import type { Command } from "commander";
import { BOT_HELP, BOTS_GAME_HELP, examples, wholeNumber } from "../arguments.ts";
import { botsOption } from "../bots/bot-files.ts";
import type { BotOptions } from "../bots/client.ts";
import { addDecisionLog, addOutputOptions } from "../bots/program-options.ts";

export function botCommand(program: Command): void {
  const command = program
    .command("bot")
    .summary("play a bot at an ACPC dealer")
    .description(
      "Connect a bot to a dealer's seat as an ordinary ACPC client, and play until the match ends.",
    )
    .argument("<NAME>", BOT_HELP)
    .argument("<HOST>", "the dealer's host")
    .argument("<PORT>", "the seat's port", wholeNumber(1, 65_535))
    .option("--game <GAME>", BOTS_GAME_HELP)
    .option(
      "--seed <S>",
      "the seed of the draws of a built-in bot or a policy program (default: random)",
      wholeNumber(0, 2 ** 32 - 1),
    )
    .addOption(botsOption());
  addOutputOptions(addDecisionLog(command))
    .addHelpText(
      "after",
      examples("acpc-poker bot shark --game holdem.nolimit.2p.reverse_blinds localhost 18791"),
    )
    .action(async (name: string, host: string, port: number, options: BotOptions) => {
      const { runBot } = await import("../bots/client.ts");
      await runBot(name, { host, port }, options);
    });
}
