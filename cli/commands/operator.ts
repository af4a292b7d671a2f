import { Argument, type Command } from "commander";
import { dataOption, examples } from "../arguments.ts";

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
    .action(async (options: Options) => (await import("../operator/status.ts")).showStatus(options));

  command("stop", "end a match early", "acpc-poker stop 3f2a9c41d07be6581a2c")
    .argument("<match>", "the match's id, as in its address or in status")
    .addOption(dataOption())
    .action(async (match: string, options: Options) =>
      (await import("../operator/stop.ts")).stop(match, options),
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
    .action(async (options: Options) => (await import("../operator/migrate.ts")).migrate(options));
}
