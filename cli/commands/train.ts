import { type Command, InvalidArgumentError, Option } from "commander";
import { examples, GAME_HELP, wholeNumber } from "../arguments.ts";
import type { TrainOptions } from "../train/run.ts";

const MOST_MINUTES = 1_000_000;

export function trainCommand(program: Command): void {
  program
    .command("train")
    .summary("train a strategy for a game, or for any no-limit table")
    .description(
      "Train a strategy with Monte Carlo CFR, for any two-player game or for no-limit hold'em at any table. The " +
        "file plays wherever a bot's name is taken. With no limit given, training stops after 15 minutes or " +
        "500,000 iterations. Ctrl-C writes the strategy so far, and --resume goes on from there.",
    )
    .option("--game <GAME>", `${GAME_HELP} (default with --resume: the checkpoint's)`)
    .addOption(
      new Option(
        "--any-table",
        "train no-limit hold'em for 2 to 10 players, with any stacks and antes",
      ).conflicts("game"),
    )
    .requiredOption(
      "--out <FILE>",
      "where to write the strategy; another run's is kept beside it as NAME-old1",
    )
    .option("--minutes <N>", "how long to train, not counting the work before and after", minutes)
    .option("--iterations <N>", "stop when the run has had this many in all", wholeNumber(1, 2 ** 31 - 1024))
    .option("--threads <N>", "how many threads to train on (default: one for each core)", wholeNumber(1, 256))
    .option("--checkpoint <FILE>", "where to keep the checkpoint (default: beside the strategy)")
    .option("--resume", "go on from the checkpoint")
    .addHelpText(
      "after",
      examples(
        "acpc-poker train --game royal.limit.2p --out royal.strategy --minutes 5",
        "acpc-poker train --out royal.strategy --minutes 30 --resume",
        "acpc-poker match --game royal.limit.2p --hands 10000 royal.strategy shark",
        "acpc-poker train --any-table --out tables.strategy --minutes 60",
      ),
    )
    .action(async (options: TrainOptions) => {
      const { runTrain } = await import("../train/run.ts");
      await runTrain(options);
    });
}

function minutes(text: string): number {
  if (/^\d*\.?\d+$/.test(text) && Number(text) <= MOST_MINUTES) return Number(text);
  throw new InvalidArgumentError("It must be a number of minutes, such as 30 or 0.5.");
}
