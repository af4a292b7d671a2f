import { statSync } from "node:fs";
import { availableParallelism, totalmem } from "node:os";
import type { Game } from "../../core/poker/game.ts";
import { isLossless } from "../../core/solver/buckets/scheme.ts";
import { newMemory } from "../../core/solver/kernel/kernel.ts";
import { writeTrained } from "../../core/solver/trained/file.ts";
import { type Crew, groupCards } from "../../core/solver/training/group-cards.ts";
import { planMemory } from "../../core/solver/training/memory.ts";
import { type Recipe, recipeFor } from "../../core/solver/training/recipe.ts";
import { Trainer } from "../../core/solver/training/trainer.ts";
import { ThreadPool } from "../../core/threads/pool.ts";
import { interruption } from "../exit.ts";
import { loadGame } from "../game-file.ts";
import { withStatus } from "../status-line.ts";
import { isStrategyOf, keepOldStrategy, type RunFiles, withRunFiles } from "./paths.ts";

export interface TrainOptions {
  readonly game: string;
  readonly out: string;
  readonly minutes?: number;
  readonly iterations?: number;
  readonly threads?: number;
  readonly checkpoint?: string;
  readonly resume?: boolean;
}

const DEFAULT_MINUTES = 15;
const DEFAULT_ITERATIONS = 500_000;
const MOST_ITERATIONS = 2 ** 31 - 1024;
const KERNEL_BYTES = 2 ** 32;
const CHECKPOINT_MS = 5 * 60_000;
/** Values are taken from one board for every so many iterations, within these bounds. Ctrl-C takes the least. */
const ITERATIONS_PER_VALUE_BOARD = 40;
const LEAST_VALUE_BOARDS = 200;
const MOST_VALUE_BOARDS = 20_000;

const count = (number: number): string => Math.round(number).toLocaleString("en-US");
const sizeText = (bytes: number): string =>
  bytes < 1e7 ? `${count(Math.ceil(bytes / 1e3))} kB` : `${count(bytes / 1e6)} MB`;

export async function runTrain(options: TrainOptions): Promise<void> {
  const game = await loadGame(options.game);
  const { out, checkpoint = `${out}.checkpoint`, resume = false } = options;
  const files = { out, checkpoint, resume };
  await withRunFiles(files, () => train(game, files, options));
}

async function train(
  game: Game,
  { out, checkpoint, resume }: RunFiles,
  options: TrainOptions,
): Promise<void> {
  const recipe = recipeFor(game);
  const { threads = availableParallelism() } = options;
  const interrupted = interruption();
  announce(game, recipe, threads, resume);
  const pool: Crew["pool"] = new ThreadPool("#built/core/solver/training/tasks.js", { threads });
  try {
    const crew = { pool, threads };
    const trainer = resume
      ? Trainer.resume(game, checkpoint, crew)
      : await prepare(game, recipe, crew, interrupted);
    const continuesOut = resume && isStrategyOf(trainer.description, out);
    await learn(trainer, options, checkpoint, interrupted);
    const { iterations, coreSeconds } = trainer.training;
    const wanted = interrupted.aborted
      ? 0
      : Math.min(iterations / ITERATIONS_PER_VALUE_BOARD, MOST_VALUE_BOARDS);
    const boards = Math.max(LEAST_VALUE_BOARDS, Math.round(wanted));
    const finishing = trainer.finish(
      boards,
      interrupted.aborted ? new AbortController().signal : interrupted,
    );
    const valuing = (): string => `Working out values: ${count(trainer.counter)} of ${count(boards)} boards`;
    const strategy = await withStatus(process.stderr, valuing, finishing);
    const kept = continuesOut ? null : keepOldStrategy(out);
    if (kept !== null) console.error(`The strategy that was in ${out} is kept as ${kept}.`);
    await withStatus(process.stderr, () => `Writing ${out}`, writeTrained(out, strategy));
    console.log(
      `Wrote ${out} (${sizeText(statSync(out).size)}) after ${count(iterations)} iterations and ` +
        `${(coreSeconds / 60).toFixed(1)} core-minutes.\nAdd --resume to train it further, or else delete ${checkpoint}.`,
    );
  } finally {
    await pool.close();
  }
}

/** Says what will be trained, and refuses it if this machine cannot hold it. */
function announce(game: Game, { tree, rounds, bets }: Recipe, threads: number, resumes: boolean): void {
  const { bytes } = planMemory(game, tree, rounds, threads);
  const decisions = tree.rounds.reduce((sum, round) => sum + round.decisions, 0);
  const sets = rounds.reduce(
    (sum, { classes, buckets }, round) => sum + classes * buckets * tree.rounds[round].decisions,
    0,
  );
  const whole = bets === "all" && isLossless(rounds);
  console.error(
    `${count(decisions)} decisions in the betting, and ${count(sets)} information sets` +
      `${whole ? ", with every card and bet size" : ""}.\n` +
      `Training on ${threads} thread${threads === 1 ? "" : "s"} takes ${sizeText(bytes)} of memory, and as much for the checkpoint.`,
  );
  const available = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  if (bytes > KERNEL_BYTES) throw new Error("The trainer can use at most 4 GiB. Try fewer --threads.");
  if ((resumes ? 2 : 1) * bytes > available)
    throw new Error(`This machine has only ${sizeText(available)} of memory.`);
  // Asking now saves grouping the cards for minutes, only to be refused then. Untouched memory costs nothing.
  newMemory(bytes);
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

/** Trains up to the options' limits, and writes a checkpoint every few minutes and at the end. */
async function learn(
  trainer: Trainer,
  options: TrainOptions,
  checkpoint: string,
  interrupted: AbortSignal,
): Promise<void> {
  const unlimited = options.minutes === undefined && options.iterations === undefined;
  const first = trainer.training.iterations;
  const last =
    options.iterations ??
    Math.min(MOST_ITERATIONS, unlimited ? first + DEFAULT_ITERATIONS : Number.POSITIVE_INFINITY);
  const start = performance.now();
  const end = start + 60_000 * (options.minutes ?? (unlimited ? DEFAULT_MINUTES : Number.POSITIVE_INFINITY));
  const status = (): string => {
    const now = performance.now();
    const rate = (trainer.counter - first) / (now - start);
    if (rate === 0) return `Iteration ${count(first)}`;
    const left = Math.max(0, Math.min(end - now, (last - trainer.counter) / rate));
    return `Iteration ${count(trainer.counter)}, ${count(1000 * rate)} a second, ${Math.ceil(left / 60_000)} min left`;
  };
  do {
    const pause = new AbortController();
    const timer = setTimeout(
      () => pause.abort(),
      Math.max(0, Math.min(CHECKPOINT_MS, end - performance.now())),
    );
    const learning = trainer.learn(last, AbortSignal.any([interrupted, pause.signal]));
    await withStatus(process.stderr, status, learning).finally(() => clearTimeout(timer));
    await trainer.checkpoint(checkpoint);
    console.error(`Saved a checkpoint at iteration ${count(trainer.counter)}.`);
  } while (!interrupted.aborted && trainer.counter < last && performance.now() + 1 < end);
}
