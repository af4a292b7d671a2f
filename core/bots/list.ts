import type { Game } from "../poker/game.ts";
import { makeGame } from "../poker/notation/definition.ts";
import { identifyGame } from "../poker/shipped-games.ts";
import { whyNotNoLimitHoldem } from "../solver/any-table/games.ts";
import { whyUnsolvable } from "../solver/exact/size.ts";
import type { BotDefinition, BuiltInName } from "./definition.ts";

const playsAnyGame = (): null => null;

/** The games that have a file of their own in `strategies/`. */
const HEADS_UP_GAMES = ["holdem.nolimit.2p.reverse_blinds", "holdem.limit.2p.reverse_blinds"];

export function hasOwnStrategy(game: Game): boolean {
  return HEADS_UP_GAMES.includes(identifyGame(game).name);
}

/** In the order in which they are offered. Handlers load this file, so it must import no bot's code. */
const BUILT_IN: Readonly<Record<BuiltInName, Omit<BotDefinition, "name" | "recipe">>> = {
  shark: {
    description: "Reads your betting, bluffs, and adapts to how you play.",
    refusal: playsAnyGame,
    thread: "quick",
    adapts: true,
  },
  pro: {
    description: "The strongest: a trained strategy that solves the turn and the river as it plays.",
    refusal: (game) =>
      hasOwnStrategy(game) ? null : `It is trained only for ${HEADS_UP_GAMES.join(" and ")}.`,
    thread: "slow",
    // Those that `LivePolicy` does not search.
    quickRounds: 2,
    coaches: () => true,
  },
  blueprint: {
    description: "Plays a trained hold'em strategy, and answers at once.",
    refusal: (game) =>
      hasOwnStrategy(game) || whyNotNoLimitHoldem(game) === null
        ? null
        : "It is trained only for no-limit Texas hold'em and holdem.limit.2p.reverse_blinds.",
    thread: "quick",
    coaches: hasOwnStrategy,
  },
  equilibrium: {
    description: "Plays a solved strategy, in games small enough to solve.",
    refusal: whyUnsolvable,
    thread: "main",
    coaches: () => true,
  },
  random: {
    description: "Folds, calls and raises at random.",
    refusal: playsAnyGame,
    thread: "main",
  },
  call: {
    description: "Always checks or calls.",
    refusal: playsAnyGame,
    thread: "main",
  },
  raise: {
    description: "Makes the least raise whenever it may.",
    refusal: playsAnyGame,
    thread: "main",
  },
  fold: {
    description: "Checks when it can, and otherwise folds.",
    refusal: playsAnyGame,
    thread: "main",
  },
};

export const BUILT_IN_BOTS: readonly BotDefinition[] = Object.keys(BUILT_IN)
  .filter((name): name is BuiltInName => name in BUILT_IN)
  .map((name) => ({ name, ...BUILT_IN[name], recipe: { code: name } }));

/** The bots that the site picks for itself. No other file knows a bot by name. */
export const BOT_FOR = {
  /** An example, in a command that must work for any game. */
  anyGame: "shark",
  playNow: "pro",
  /** `Play now`, while no sidecar has the time for a slow bot. */
  playNowWhenBusy: "blueprint",
  study: "blueprint",
  slumbot: "blueprint",
} as const satisfies Record<string, BuiltInName>;

/** The bot that fills an empty seat, or that of a person who has left: the strongest quick one for the game. */
export function seatFillerFor(game: Game): BuiltInName {
  return BUILT_IN.blueprint.refusal(game) === null ? "blueprint" : "shark";
}

export function findBuiltInBot(name: string): BotDefinition | undefined {
  return BUILT_IN_BOTS.find((bot) => bot.name === name);
}

/** The bots that can judge play in a game, the quickest first. */
export function coachesFor(game: Game): BotDefinition[] {
  return BUILT_IN_BOTS.filter(({ coaches, refusal }) => coaches?.(game) && refusal(game) === null).sort(
    (a, b) => Number(a.thread === "slow") - Number(b.thread === "slow"),
  );
}

/** What is known everywhere of a bot that is someone's own program. */
interface Registration {
  readonly name: string;
  readonly description: string;
  /** The `makeGame` texts of the games that it plays, or null for any game. */
  readonly games: readonly string[] | null;
}

/** A bot that can be asked for by name: one of ours, with its definition, or a program. */
export type CatalogueEntry<Program> = Pick<BotDefinition, "name" | "description" | "refusal"> &
  (
    | { readonly definition: BotDefinition; readonly program: null }
    | { readonly definition: null; readonly program: Program }
  );

/**
 * The built-in bots and then the registered ones, each of which takes the place of an earlier bot of its name.
 * `wrongGame` words a program's refusal of a game that it is not registered for.
 */
export function catalogueOf<Program extends Registration>(
  registered: readonly (Program | BotDefinition)[],
  wrongGame: (program: Program) => string,
): CatalogueEntry<Program>[] {
  const entries = [
    ...BUILT_IN_BOTS.map(definitionEntry),
    ...registered.map((bot) => (isDefinition(bot) ? definitionEntry(bot) : programEntry(bot, wrongGame))),
  ];
  return [...new Map(entries.map((entry) => [entry.name, entry])).values()];
}

/** Tells a registered strategy file, which we play ourselves, from a registered program. */
export function isDefinition(bot: { readonly name: string }): bot is BotDefinition {
  return "recipe" in bot;
}

/** The bot of our own that a name stands for, if it is not a program's or unknown. */
export function ownBotNamed(
  name: string,
  registered: readonly { readonly name: string }[],
): BotDefinition | undefined {
  const bot = registered.find((other) => other.name === name) ?? findBuiltInBot(name);
  return bot !== undefined && isDefinition(bot) ? bot : undefined;
}

export function definitionEntry(definition: BotDefinition): CatalogueEntry<never> {
  const { name, description, refusal } = definition;
  return { name, description, refusal, definition, program: null };
}

export function programEntry<Program extends Registration>(
  program: Program,
  wrongGame: (program: Program) => string,
): CatalogueEntry<Program> {
  const { name, description, games } = program;
  const refusal = (game: Game): string | null =>
    games === null || games.includes(makeGame(game)) ? null : wrongGame(program);
  return { name, description, refusal, definition: null, program };
}
