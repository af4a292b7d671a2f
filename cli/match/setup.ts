import type { RegisteredBot } from "../../core/acpc/programs/registry.ts";
import { strategyVersionOf } from "../../core/bots/create.ts";
import type { BotDefinition } from "../../core/bots/definition.ts";
import type { LoggedStrategy } from "../../core/histories/acpc-log/format.ts";
import type { Game } from "../../core/poker/game.ts";
import type { ListedBot } from "../bots/catalogue.ts";
import type { ProgramOptions } from "../bots/program-options.ts";

/** What a job needs to know of a contest. It is plain data, so that it can be sent to a thread. */
export interface JobSetup {
  readonly game: Game;
  /** The most that a match can have. A program's time for the match is reckoned from it. */
  readonly hands: number;
  readonly entrants: readonly Entrant[];
  readonly programOptions: ProgramOptions;
  /** Whether to remove more luck than that of all-ins. */
  readonly adjust: boolean;
  /** Whether that may be by AIVAT. */
  readonly aivat: boolean;
  readonly keepsLog: boolean;
  /** Whether the command was given a number of jobs. */
  readonly jobsGiven: boolean;
}

type OwnBot = Pick<BotDefinition, "recipe" | "thread" | "adapts">;

/** A bot in a contest, under a name that no other entrant has. */
export type Entrant = {
  readonly name: string;
  /** What a log says of it, if it plays a fixed strategy that AIVAT can use. */
  readonly strategy: LoggedStrategy | null;
} & (
  | { readonly own: OwnBot; readonly program: null }
  | { readonly own: null; readonly program: RegisteredBot }
);

export async function entrantOf(name: string, bot: ListedBot, game: Game): Promise<Entrant> {
  if (bot.definition === null) return { name, strategy: null, own: null, program: bot.program };
  const { recipe, thread, adapts } = bot.definition;
  const version = await strategyVersionOf(recipe, game);
  const strategy = version === null ? null : { player: name, version, bot: recipe.file?.path ?? bot.name };
  return { name, strategy, own: { recipe, thread, adapts }, program: null };
}

/** Whether a policy program is asked about every holding, so that AIVAT can use it. */
export function asksForRanges({ adjust, aivat }: JobSetup): boolean {
  return adjust && aivat;
}

/**
 * How a table's built-in bots and policy programs get their random numbers, so that it makes no difference how its match is split.
 * - `replayed`: one generator runs through the match, and bots catch up by playing the others' hands unrecorded.
 * - `each-hand`: every hand has a generator of its own.
 * - `running`: one generator runs through the hands that the bots are given. One of them may adapt, so a split
 *   would change the result in any case.
 */
export type Seeding = "replayed" | "each-hand" | "running";

/**
 * Chooses how a table is seeded. A seed must still give the result that it gave in release 1.0, where each bot drew
 * from one generator for the whole match.
 */
export function seedingOf(entrants: readonly Entrant[], jobsGiven: boolean): Seeding {
  if (entrants.every(({ own }) => own?.thread === "main" && !own.adapts)) return "replayed";
  const tooSlowToReplay = ({ own, program }: Entrant): boolean =>
    own === null ? jobsGiven || program.isPolicy === true : own.thread !== "main" && !own.adapts;
  return entrants.some(tooSlowToReplay) ? "each-hand" : "running";
}
