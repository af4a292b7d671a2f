import type { Game } from "../poker/game.ts";
import { makeGame } from "../poker/notation/definition.ts";
import { identifyGame } from "../poker/shipped-games.ts";
import { whyUnsolvable } from "../solver/exact/size.ts";
import type { BotDefinition } from "./definition.ts";

const playsAnyGame = (): null => null;

/** The games that have a file in `strategies/`. */
const TRAINED_GAMES = ["holdem.nolimit.2p.reverse_blinds", "holdem.limit.2p.reverse_blinds"];

function whyUntrained(game: Game): string | null {
  return TRAINED_GAMES.includes(identifyGame(game).name)
    ? null
    : `It is trained only for ${TRAINED_GAMES.join(" and ")}.`;
}

/** To add a bot, write its maker and declare it here. Handlers load this file, so it must import no bot's code. */
export const BUILT_IN_BOTS: readonly BotDefinition[] = [
  {
    name: "shark",
    description: "Reads your betting, bluffs, and adapts to how you play.",
    refusal: playsAnyGame,
    recipe: { module: "./shark/shark.ts", maker: "sharkBot" },
    thread: "quick",
    adapts: true,
  },
  {
    name: "pro",
    description: "The strongest: a trained strategy that solves the turn and the river as it plays.",
    refusal: whyUntrained,
    recipe: { module: "./pro.ts", maker: "proBot" },
    thread: "slow",
    // Those that `LivePolicy` does not search.
    quickRounds: 2,
    coaches: true,
  },
  {
    name: "blueprint",
    description: "Plays a trained heads-up hold'em strategy, and answers at once.",
    refusal: whyUntrained,
    recipe: { module: "./blueprint.ts", maker: "blueprintBot" },
    thread: "quick",
    coaches: true,
  },
  {
    name: "equilibrium",
    description: "Plays a solved strategy, in games small enough to solve.",
    refusal: whyUnsolvable,
    recipe: { module: "./equilibrium.ts", maker: "equilibriumBot" },
    thread: "main",
    coaches: true,
  },
  {
    name: "random",
    description: "Folds, calls and raises at random.",
    refusal: playsAnyGame,
    recipe: { module: "./simple.ts", maker: "randomBot" },
    thread: "main",
  },
  {
    name: "call",
    description: "Always checks or calls.",
    refusal: playsAnyGame,
    recipe: { module: "./simple.ts", maker: "callBot" },
    thread: "main",
  },
  {
    name: "raise",
    description: "Makes the least raise whenever it may.",
    refusal: playsAnyGame,
    recipe: { module: "./simple.ts", maker: "raiseBot" },
    thread: "main",
  },
  {
    name: "fold",
    description: "Checks when it can, and otherwise folds.",
    refusal: playsAnyGame,
    recipe: { module: "./simple.ts", maker: "foldBot" },
    thread: "main",
  },
];

export function findBuiltInBot(name: string): BotDefinition | undefined {
  return BUILT_IN_BOTS.find((bot) => bot.name === name);
}

/** The bots that can judge play in a game, the quickest first. */
export function coachesFor(game: Game): BotDefinition[] {
  return BUILT_IN_BOTS.filter(({ coaches, refusal }) => coaches && refusal(game) === null).sort(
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
