import type { Command } from "commander";
import { BOT_HELP, BOTS_GAME_HELP, examples, wholeNumber } from "../arguments.ts";
import type { AskOptions } from "../ask/run.ts";
import { botsOption } from "../bots/bot-files.ts";
import { addProgramOptions } from "../bots/program-options.ts";

export function askCommand(program: Command): void {
  const command = program
    .command("ask")
    .summary("print what a bot would do in a situation")
    .description(
      "Print the chance of each action that a bot would take at a turn, with each action's value if the bot has values. Without cards, print its whole range as a chart. " +
        "A bot without a policy is led through the hand to that point several times, and its answers are counted.",
    )
    .argument("<BOT>", BOT_HELP)
    .argument(
      "[SITUATION]",
      "its cards, a MATCHSTATE in which it is to act, or the address of a page of Explore",
    )
    .option("--cards <CARDS>", "its cards, such as AsKd, or a kind of hand, such as AKs or QQ")
    .option("--board <CARDS>", "the board, such as Qh7h2c")
    .option(
      "--betting <ACTIONS>",
      "the betting so far, such as r300c/c, with each raise as a total for the hand",
    )
    .option("--game <GAME>", BOTS_GAME_HELP)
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
        "acpc-poker ask --game holdem.nolimit.2p.reverse_blinds pro --cards AKs --betting r300",
        "acpc-poker ask --game holdem.nolimit.2p.reverse_blinds blueprint --betting r300c/ --board Qh7h2c",
        "acpc-poker ask --game leduc.limit.2p ./my-agent.sh 'MATCHSTATE:1:0:r:|As'",
      ),
    )
    .action(async (bot: string, situation: string | undefined, options: AskOptions) => {
      const { runAsk } = await import("../ask/run.ts");
      await runAsk(bot, situation, options);
    });
}
