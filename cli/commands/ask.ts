import type { Command } from "commander";
import { examples, wholeNumber } from "../arguments.ts";
import type { AskOptions } from "../ask/run.ts";
import { botsOption } from "../bots/bot-files.ts";
import { addProgramOptions } from "../bots/program-options.ts";

export function askCommand(program: Command): void {
  const command = program
    .command("ask")
    .summary("print what a bot would do in a situation")
    .description(
      "Print the chance of each action that a bot would take in a MATCHSTATE, with each action's value if the bot has values. " +
        "A bot without a policy is led through the hand to that point several times, and its answers are counted.",
    )
    .argument("<BOT>", "a built-in or registered bot, or the path of an ACPC script or a strategy file")
    .argument("<MATCHSTATE>", "a state in which it is to act")
    .requiredOption("--game <GAME>", "a shipped game's name or a definition file")
    .option("--hands <N>", "how many times a bot without a policy is asked", wholeNumber(1, 1_000_000), 100)
    .option(
      "--seed <S>",
      "the seed of its unseen cards, and of a built-in bot",
      wholeNumber(0, 2 ** 32 - 1),
      1,
    )
    .option("--json", "print the result as JSON")
    .addOption(botsOption());
  addProgramOptions(command)
    .addHelpText(
      "after",
      examples(
        "acpc-poker ask --game holdem.nolimit.2p.reverse_blinds pro 'MATCHSTATE:0:0:r300:AsKd|'",
        "acpc-poker ask --game leduc.limit.2p ./my-agent.sh 'MATCHSTATE:1:0:r:|As'",
      ),
    )
    .action(async (bot: string, state: string, options: AskOptions) => {
      const { runAsk } = await import("../ask/run.ts");
      await runAsk(bot, state, options);
    });
}
