import { type Command, InvalidArgumentError } from "commander";
import { BOTS_GAME_HELP, examples, wholeNumber } from "../arguments.ts";
import { botsOption } from "../bots/bot-files.ts";
import { addDecisionLog, addProgramOptions } from "../bots/program-options.ts";
import type { MatchOptions } from "../match/run.ts";

const MAX_JOBS = 256;

export function matchCommand(program: Command): void {
  const command = program
    .command("match")
    .summary("play bots against each other")
    .description(
      "Play bots against each other, with no server, and print each one's result. " +
        "More bots than seats play a round robin. Ctrl-C prints the result so far. " +
        "Scripts and commands inherit the whole environment, and registered bots only a short list.",
    )
    .argument(
      "<BOT...>",
      "built-in or registered bots, paths of scripts or strategy files, commands in quotes, or policy:COMMAND for a policy program",
    )
    .option("--game <GAME>", BOTS_GAME_HELP)
    .requiredOption(
      "--hands <N>",
      "how many hands to deal at each table, at most",
      wholeNumber(1, 2 ** 32 - 1),
    )
    .option(
      "--seed <S>",
      "the seed of the cards and of built-in bots (default: random)",
      wholeNumber(0, 2 ** 32 - 1),
    )
    .option(
      "--duplicate",
      "replay the deals in orders that balance both seats and neighbours: 2 for two players, 6 for three, 60 for six",
    )
    .option(
      "--adjust",
      "remove luck from the results, by AIVAT or card luck (default: when a strategy or a program plays)",
    )
    .option("--no-adjust", "give no luck-adjusted results, which is quicker")
    .option(
      "--no-aivat",
      "remove card luck alone, which asks a policy program about one holding at each turn",
    )
    .option("--precision <MBB>", "stop once every 95% interval is within this many mbb/hand", positiveNumber)
    .option("--until-decided", "stop as soon as one bot is shown to be the best")
    .option("--jobs <N>", "how many cores to play on", wholeNumber(1, MAX_JOBS))
    .option("--log <FILE>", "write the hands as a dealer's log")
    .option("--resume", "go on from the hands that --log already holds")
    .option("--json", "print the results as JSON")
    .addOption(botsOption());
  addProgramOptions(addDecisionLog(command))
    .addHelpText(
      "after",
      examples(
        "acpc-poker match --game holdem.limit.2p.reverse_blinds --hands 3000 --duplicate ./my-agent.sh shark",
        'acpc-poker match --game holdem.nolimit.2p.reverse_blinds --hands 3000 "python3 agent.py" shark',
        "acpc-poker match --game holdem.nolimit.2p.reverse_blinds --hands 3000 policy:model.py shark",
        "acpc-poker match --game leduc.limit.2p --hands 10000 --seed 1 equilibrium random call raise",
        "acpc-poker match --hands 1000000 --until-decided --jobs 4 mine.strategy shark",
      ),
    )
    .action(async (bots: string[], options: MatchOptions) => {
      const { runMatch } = await import("../match/run.ts");
      await runMatch(bots, options);
    });
}

function positiveNumber(text: string): number {
  if (/^\d*\.?\d+$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("It must be a number above 0.");
}
