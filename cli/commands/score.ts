import type { Command } from "commander";
import { examples } from "../arguments.ts";
import { UsageError } from "../exit.ts";

export function scoreCommand(program: Command): void {
  program
    .command("score")
    .summary("check and score dealer logs")
    .description(
      "Replay every hand of dealer logs under the rules, and print each player's result. " +
        "Logs of the same deals with the seats changed are scored as duplicate.",
    )
    .argument("[LOG...]", "log files; - or none reads standard input")
    .option(
      "--game <GAME>",
      "a shipped game's name or a definition file (default: the game in each log's header)",
    )
    .option("--json", "print the results as JSON")
    .addHelpText(
      "after",
      examples(
        "acpc-poker score match.0.log match.1.log",
        "zcat match.log.gz | acpc-poker score --game leduc.limit.2p --json",
      ),
    )
    .action(async (paths: string[], options: { game?: string; json?: boolean }) => {
      if (paths.length === 0 && process.stdin.isTTY) {
        throw new UsageError("Name a log to score, or pipe one to standard input.");
      }
      const { loadGame } = await import("../game-file.ts");
      const { reportJson, reportText } = await import("../results-report.ts");
      const { scoreLogs } = await import("../score/logs.ts");
      const game = options.game === undefined ? undefined : await loadGame(options.game);
      const report = await scoreLogs(paths.length === 0 ? ["-"] : paths, game);
      console.log(options.json ? reportJson(report) : reportText(report));
    });
}
