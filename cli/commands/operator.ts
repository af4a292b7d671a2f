import { Argument, type Command } from "commander";
import { dataOption, examples, wholeNumber } from "../arguments.ts";

interface Options {
  readonly json?: boolean;
  readonly data: string;
}

/** The commands that look into a running site, or change it. */
export function operatorCommands(program: Command): void {
  const command = (name: string, description: string, ...lines: string[]): Command =>
    program
      .command(name)
      .description(description)
      .option("--json", "print JSON")
      .addHelpText("after", examples(...lines));

  command("status", "list the sidecars and the matches that have not ended", "acpc-poker status --json")
    .addOption(dataOption())
    .action(async (options: Options) => (await import("../operator/running-site.ts")).showStatus(options));

  command("stop", "end a match early", "acpc-poker stop 3f2a9c41d07be6581a2c")
    .argument("<match>", "the match's id, as in its address or in status")
    .addOption(dataOption())
    .action(async (match: string, options: Options) =>
      (await import("../operator/running-site.ts")).stop(match, options),
    );

  command("unlist", "take a name off the leaderboard, with all its results", "acpc-poker unlist 'Some Name'")
    .argument("<name>", "the name, as the leaderboard shows it")
    .addOption(dataOption())
    .action(async (name: string, options: Options) =>
      (await import("../operator/running-site.ts")).unlist(name, options),
    );

  command("prune", "delete old matches that have ended, with their hands", "acpc-poker prune --older-than 90")
    .requiredOption(
      "--older-than <days>",
      "how long ago a match must last have been played",
      wholeNumber(0, 100_000),
    )
    .addOption(dataOption())
    .action(async (options: Options & { olderThan: number }) =>
      (await import("../operator/running-site.ts")).pruneStore(options),
    );

  command(
    "backup",
    "copy a data folder's database to a file, even while the site runs",
    "acpc-poker backup monday.sqlite",
  )
    .argument("<file>", "the new file")
    .addOption(dataOption())
    .action(async (file: string, options: Options) =>
      (await import("../operator/copies.ts")).backUp(file, options),
    );

  command(
    "jobs",
    "count the jobs on BEANSTALK_URL, or list or kick the buried ones",
    "acpc-poker jobs",
    "acpc-poker jobs kick",
  )
    .addArgument(new Argument("[action]", "what to do").choices(["count", "buried", "kick"]).default("count"))
    .action(async (action: "count" | "buried" | "kick", options: Options) =>
      (await import("../operator/jobs.ts")).jobs(action, options),
    );

  command(
    "migrate",
    "copy a data folder into MONGODB_URI",
    "MONGODB_URI=mongodb://127.0.0.1/acpc-poker acpc-poker migrate --data data",
  )
    .addOption(dataOption())
    .action(async (options: Options) => (await import("../operator/copies.ts")).migrate(options));
}
