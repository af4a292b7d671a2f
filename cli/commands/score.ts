import type { Command } from "commander";
import { examples } from "../arguments.ts";
import { UsageError } from "../exit.ts";

interface ScoreOptions {
  readonly game?: string;
  readonly adjust?: boolean;
  readonly strategy?: string[];
  readonly json?: boolean;
}

export function scoreCommand(program: Command): void {
  program
    .command("score")
    .summary("check and score dealer logs")
    .description(
      "Replay every hand of dealer logs under the rules, and print each player's result. " +
        "Logs of the same deals with the seats changed are scored as duplicate. " +
        "A hand that is in two files counts once. In a folder or an archive, files that are no logs are skipped with a warning.",
    )
    .argument(
      "[LOG...]",
      "logs, PHH files, folders, or gzip, bzip2, zip and tar archives; - or none reads standard input",
    )
    .option(
      "--game <GAME>",
      "a shipped game's name or a definition file (default: the game in each log's header)",
    )
    .option("--adjust", "remove luck from the results, by AIVAT or card luck")
    .option("--no-adjust", "give no luck-adjusted results (the default)")
    .option(
      "--strategy <FILE>",
      "with --adjust, a strategy file that played and has moved since; may be repeated",
      (path: string, earlier: string[] = []) => [...earlier, path],
    )
    .option("--json", "print the results as JSON")
    .addHelpText(
      "after",
      examples(
        "acpc-poker score match.0.log match.1.log",
        "acpc-poker score --adjust match.log",
        "zcat match.log.gz | acpc-poker score --game leduc.limit.2p --json",
      ),
    )
    .action(async (paths: string[], options: ScoreOptions) => {
      if (paths.length === 0 && process.stdin.isTTY) {
        throw new UsageError("Name a log to score, or pipe one to standard input.");
      }
      if (options.strategy !== undefined && !options.adjust)
        throw new UsageError("--strategy is used only with --adjust.");
      const { loadGame } = await import("../game-file.ts");
      const { reportJson, reportText } = await import("../results-report.ts");
      const { scoreLogs } = await import("../score/logs.ts");
      const game = options.game === undefined ? undefined : await loadGame(options.game);
      const known = options.adjust
        ? new (await import("../score/known-players.ts")).KnownPlayers(options.strategy ?? [])
        : null;
      const report = await scoreLogs(paths.length === 0 ? ["-"] : paths, game, known);
      console.log(options.json ? reportJson(report) : reportText(report, options.adjust === undefined));
    });
}
