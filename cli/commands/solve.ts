import type { Command } from "commander";
import { examples } from "../arguments.ts";

export function solveCommand(program: Command): void {
  program
    .command("solve")
    .summary("solve a small game")
    .description(
      "Solve a small game for two or three players with discounted CFR, and measure the result with an exact " +
        "best response. The strategy is the one that the equilibrium bot plays.",
    )
    .requiredOption("--game <GAME>", "a shipped game's name or a definition file")
    .option("--json", "print the result as JSON")
    .option("--strategy <FILE>", "write the strategy to this file, as JSON")
    .addHelpText(
      "after",
      examples(
        "acpc-poker solve --game leduc.limit.2p",
        "acpc-poker solve --game kuhn.limit.2p --json --strategy kuhn.json",
      ),
    )
    .action(async (options: { game: string; json?: boolean; strategy?: string }) => {
      const { loadGame } = await import("../game-file.ts");
      const { solutionJson, solutionText, solveWithProgress } = await import("../solve/report.ts");
      const { checkWritable, writeStrategy } = await import("../solve/strategy-file.ts");
      const game = await loadGame(options.game);
      if (options.strategy !== undefined) checkWritable(options.strategy);
      const solution = solveWithProgress(game);
      console.log(options.json ? solutionJson(game, solution) : solutionText(game, solution));
      if (options.strategy !== undefined) writeStrategy(options.strategy, game, solution.strategy);
    });
}
