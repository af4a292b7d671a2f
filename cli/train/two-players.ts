import type { Game } from "../../core/poker/game.ts";
import { isLossless } from "../../core/solver/buckets/scheme.ts";
import { readTrained, writeTrained } from "../../core/solver/trained/file.ts";
import type { TrainedStrategy } from "../../core/solver/trained/strategy.ts";
import { type Crew, groupCards } from "../../core/solver/training/group-cards.ts";
import { planMemory } from "../../core/solver/training/memory.ts";
import { type Recipe, recipeFor } from "../../core/solver/training/recipe.ts";
import { Trainer } from "../../core/solver/training/trainer.ts";
import { ThreadPool } from "../../core/threads/pool.ts";
import { withStatus } from "../status-line.ts";
import { announce, count, type WithCourse } from "./course.ts";

/** Values are taken from one board for every so many iterations, within these bounds. Ctrl-C takes the least. */
const ITERATIONS_PER_VALUE_BOARD = 40;
const LEAST_VALUE_BOARDS = 200;
const MOST_VALUE_BOARDS = 20_000;

/** Trains on the betting tree of a game for two. */
export function twoPlayerCourse(game: Game): WithCourse {
  return async (terms, follow) => {
    const { threads, resumeFrom, interrupted } = terms;
    const recipe = recipeFor(game);
    announce(sizeOf(recipe), planMemory(game, recipe.tree, recipe.rounds, threads).bytes, terms);
    const pool: Crew["pool"] = new ThreadPool("#built/core/solver/training/tasks.js", { threads });
    try {
      const crew = { pool, threads };
      const trainer =
        resumeFrom === null
          ? await prepare(game, recipe, crew, interrupted)
          : Trainer.resume(game, resumeFrom, crew);
      await follow({
        trainer,
        async finish() {
          const strategy = await withValues(trainer, interrupted);
          return (path) => writeTrained(path, strategy);
        },
        describe: (path) => readTrained(path).description,
      });
    } finally {
      await pool.close();
    }
  };
}

function sizeOf({ tree, rounds, bets }: Recipe): string {
  const decisions = tree.rounds.reduce((sum, round) => sum + round.decisions, 0);
  const sets = rounds.reduce(
    (sum, { classes, buckets }, round) => sum + classes * buckets * tree.rounds[round].decisions,
    0,
  );
  const whole = bets === "all" && isLossless(rounds);
  return (
    `${count(decisions)} decisions in the betting, and ${count(sets)} information sets` +
    `${whole ? ", with every card and bet size" : ""}.`
  );
}

async function prepare(game: Game, recipe: Recipe, crew: Crew, signal: AbortSignal): Promise<Trainer> {
  const { groups, progress } = groupCards(game, recipe.rounds, crew, signal);
  const status = (): string => {
    const done = progress();
    return done === null
      ? "Choosing card buckets"
      : `Sorting cards into buckets: ${count(done.boards)} of ${count(done.of)} boards`;
  };
  return Trainer.start(game, recipe, await withStatus(process.stderr, status, groups), crew);
}

function withValues(trainer: Trainer, interrupted: AbortSignal): Promise<TrainedStrategy<Uint8Array>> {
  const { iterations } = trainer.description.training;
  const wanted = interrupted.aborted
    ? 0
    : Math.min(iterations / ITERATIONS_PER_VALUE_BOARD, MOST_VALUE_BOARDS);
  const boards = Math.max(LEAST_VALUE_BOARDS, Math.round(wanted));
  const finishing = trainer.finish(boards, interrupted.aborted ? new AbortController().signal : interrupted);
  const status = (): string => `Working out values: ${count(trainer.counter)} of ${count(boards)} boards`;
  return withStatus(process.stderr, status, finishing);
}
