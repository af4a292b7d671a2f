import type { Game } from "../poker/game.ts";

/** The compiler checks that each of these has an entry in `list.ts`, and one in `code.ts`. */
export type BuiltInName =
  "shark" | "pro" | "blueprint" | "equilibrium" | "random" | "call" | "raise" | "fold";
export type CodeName = BuiltInName | "strategy";

/**
 * Where a bot's code is: under a name in `code.ts` or, for a test's own bot, in a module that exports a `BotMaker`.
 * It is plain data and not an import, so that it can be sent to a thread, and so that a bundle of the handlers holds
 * no bot and no strategy.
 */
export type BotRecipe = (
  | { readonly code: CodeName }
  | { readonly module: string; readonly maker: string }
) & {
  /** A strategy file, which the maker is given. */
  readonly file?: StrategyFile;
};

export interface StrategyFile {
  readonly path: string;
  /** As `strategyVersion` gave it when the bot was declared. */
  readonly version: string;
}

/** All that the rest of the project knows of a bot that runs in our own process. */
export interface BotDefinition {
  readonly name: string;
  /** One line, for players. */
  readonly description: string;
  /** Why the bot cannot play a game, as a sentence, or null if it can. Quick for any game. */
  refusal(game: Game): string | null;
  /** The `makeGame` texts of its games, if it has a list of them. */
  readonly games?: readonly string[];
  readonly recipe: BotRecipe;
  /**
   * Where the sidecar has it decide. `main` is for well under a millisecond, `quick` for a few milliseconds, and
   * `slow` for up to seconds. Slow bots have threads of their own, so that they delay nobody else.
   */
  readonly thread: "main" | "quick" | "slow";
  /** For a slow bot: how many of the first rounds it decides quickly, and so in the quick bots' thread. */
  readonly quickRounds?: number;
  /** Whether it learns from finished hands, and so has `observe` and `memory`. */
  readonly adapts?: boolean;
  /** Whether people who play it in a game have their hands reviewed against it. That takes a policy and a valuation. */
  coaches?(game: Game): boolean;
}
