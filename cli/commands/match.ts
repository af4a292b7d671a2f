import type { Command } from "commander";
import { examples, wholeNumber } from "../arguments.ts";
import { botsOption } from "../bots/bot-files.ts";
import type { MatchOptions } from "../match/run.ts";
import { addTimeOptions } from "../time-limits.ts";

const START_TIMEOUT_MS = 60_000;

export function matchCommand(program: Command): void {
  const command = program
    .command("match")
    .summary("play bots against each other")
    .description(
      "Play bots against each other, with no server, and print each one's result. " +
        "More bots than seats play a round robin. Ctrl-C prints the result so far.",
    )
    .argument("<BOT...>", "built-in bots, registered bots, or paths of ACPC scripts")
    .requiredOption("--game <GAME>", "a shipped game's name or a definition file")
    .requiredOption("--hands <N>", "how many hands to deal at each table", wholeNumber(1, 2 ** 32 - 1))
    .option(
      "--seed <S>",
      "the seed of the cards and of built-in bots (default: random)",
      wholeNumber(0, 2 ** 32 - 1),
    )
    .option("--duplicate", "replay the deals with the seats rotated, once for each seat")
    .option("--log <FILE>", "write the hands as a dealer's log")
    .option("--json", "print the results as JSON")
    .addOption(botsOption());
  addTimeOptions(command, START_TIMEOUT_MS)
    .addHelpText(
      "after",
      examples(
        "acpc-poker match --game holdem.limit.2p.reverse_blinds --hands 3000 --duplicate ./my-agent.sh shark",
        "acpc-poker match --game leduc.limit.2p --hands 10000 --seed 1 equilibrium random call raise",
      ),
    )
    .action(async (bots: string[], options: MatchOptions) => {
      const { runMatch } = await import("../match/run.ts");
      await runMatch(bots, options);
    });
}
