import type { Command } from "commander";
import { examples } from "../arguments.ts";
import { UsageError } from "../exit.ts";

interface ScoreOptions {
  readonly game?: string;
  readonly player?: string;
  readonly adjust?: boolean;
  readonly strategy?: string[];
  readonly json?: boolean;
}

export function scoreCommand(program: Command): void {
  program
    .command("score")
    .summary("check and score dealer logs and hand histories")
    .description(
      "Replay every hand of dealer logs under the rules, and print each player's result. " +
        "Logs of the same deals with the seats changed are scored as duplicate. " +
        "It also reads your own hold'em hands from PokerStars, GGPoker, PokerNow, Winamax, 888poker, Open Hand History and PHH. " +
        "A hand that is in two files counts once. In a folder or an archive, files without hands are skipped with a warning.",
    )
    .argument(
      "[LOG...]",
      "logs, hand histories, folders, or gzip, bzip2, zip and tar archives; - or none reads standard input",
    )
    .option(
      "--game <GAME>",
      "a shipped game's name or a definition file (default: the game in each log's header)",
    )
    .option("--player <NAME>", "in hand histories, the player to report on (default: whoever saved them)")
    .option("--adjust", "remove luck from the results, by AIVAT or card luck")
    .option(
      "--no-adjust",
      "give no luck-adjusted results (the default), and in hand histories no all-in luck",
    )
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
        "acpc-poker score ~/PokerStars/HandHistory",
        "zcat match.log.gz | acpc-poker score --game leduc.limit.2p --json",
      ),
    )
    .action(async (paths: string[], options: ScoreOptions) => {
      if (paths.length === 0 && process.stdin.isTTY) {
        throw new UsageError("Name a log to score, or pipe one to standard input.");
      }
      if (options.strategy !== undefined && !options.adjust)
        throw new UsageError("--strategy is used only with --adjust.");
      console.log(await score(paths.length === 0 ? ["-"] : paths, options));
    });
}

async function score(paths: readonly string[], options: ScoreOptions): Promise<string> {
  const { adjust, json, player } = options;
  const { loadGame } = await import("../game-file.ts");
  const { Inputs } = await import("../score/inputs.ts");
  const { scoreLogs } = await import("../score/logs.ts");
  const game = options.game === undefined ? undefined : await loadGame(options.game);
  const known = adjust
    ? new (await import("../score/known-players.ts")).KnownPlayers(options.strategy ?? [])
    : null;
  const inputs = new Inputs(paths);
  try {
    const report = player === undefined ? await scoreLogs(inputs, game, known) : null;
    if (report !== null) {
      const { reportJson, reportText } = await import("../results-report.ts");
      return json ? reportJson(report) : reportText(report, adjust === undefined);
    }
    const { scoreHistories } = await import("../score/histories.ts");
    const { historiesJson, historiesText } = await import("../score/history-report.ts");
    const scored = await scoreHistories(
      inputs,
      adjust === undefined ? "owner" : adjust ? "all" : "none",
      player,
    );
    return json ? historiesJson(scored) : historiesText(scored);
  } finally {
    await inputs.close();
  }
}
