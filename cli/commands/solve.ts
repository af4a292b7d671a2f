import type { Command } from "commander";
import { examples } from "../arguments.ts";

const STRATEGY = { name: "a strategy from solve", start: /^\s*\{\s*"(?:gameDefinition|strategy)"/ };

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
      const { checkOutputFile, writeWhole } = await import("../output-file.ts");
      const { makeStrategyJson } = await import("../../core/solver/exact/file.ts");
      const game = await loadGame(options.game);
      if (options.strategy !== undefined) checkOutputFile(options.strategy, STRATEGY);
      const solution = solveWithProgress(game);
      console.log(options.json ? solutionJson(game, solution) : solutionText(game, solution));
      if (options.strategy !== undefined)
        writeWhole(options.strategy, makeStrategyJson(game, solution.strategy));
    });
}
