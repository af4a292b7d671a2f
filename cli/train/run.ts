import { existsSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import type { Game } from "../../core/poker/game.ts";
import { whyNotNoLimitHoldem } from "../../core/solver/any-table/games.ts";
import { gameOfFile } from "../../core/solver/files/strategy.ts";
import { interruption, UsageError } from "../exit.ts";
import { loadGame } from "../game-file.ts";
import { withStatus } from "../status-line.ts";
import { tableCourse } from "./any-table.ts";
import { type Course, count, sizeText, type WithCourse } from "./course.ts";
import { isStrategyOf, keepOldStrategy, type RunFiles, withRunFiles } from "./paths.ts";
import { twoPlayerCourse } from "./two-players.ts";

export interface TrainOptions {
  readonly game?: string;
  readonly anyTable?: boolean;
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
const CHECKPOINT_MS = 5 * 60_000;

export async function runTrain(options: TrainOptions): Promise<void> {
  const { out, checkpoint = `${out}.checkpoint`, resume = false, threads = availableParallelism() } = options;
  const files = { out, checkpoint, resume };
  const withCourse = courseFor(await gameToTrain(options, files));
  await withRunFiles(files, () => {
    const interrupted = interruption();
    const terms = { threads, resumeFrom: resume ? checkpoint : null, interrupted };
    return withCourse(terms, (course) => train(course, files, options, interrupted));
  });
}

async function gameToTrain(
  { game, anyTable }: TrainOptions,
  { resume, checkpoint }: RunFiles,
): Promise<Game | null> {
  if (anyTable) return null;
  if (game !== undefined) return loadGame(game);
  if (!resume) throw new UsageError("Say what to train, with --game or --any-table.");
  if (existsSync(checkpoint)) return gameOfFile(checkpoint);
  throw new UsageError(`There is no checkpoint at ${checkpoint} to resume from.`);
}

/** A game of null is any no-limit table. */
function courseFor(game: Game | null): WithCourse {
  return game === null || (game.players > 2 && whyNotNoLimitHoldem(game) === null)
    ? tableCourse(game)
    : twoPlayerCourse(game);
}

async function train(
  course: Course,
  { out, checkpoint, resume }: RunFiles,
  options: TrainOptions,
  interrupted: AbortSignal,
): Promise<void> {
  const { trainer } = course;
  const continuesOut = resume && isStrategyOf(course, out);
  await learn(trainer, options, checkpoint, interrupted);
  const write = await course.finish();
  const kept = continuesOut ? null : keepOldStrategy(out);
  if (kept !== null) console.error(`The strategy that was in ${out} is kept as ${kept}.`);
  await withStatus(process.stderr, () => `Writing ${out}`, write(out));
  const { iterations, coreSeconds } = trainer.description.training;
  console.log(
    `Wrote ${out} (${sizeText(statSync(out).size)}) after ${count(iterations)} iterations and ` +
      `${(coreSeconds / 60).toFixed(1)} core-minutes.\nAdd --resume to train it further, or else delete ${checkpoint}.`,
  );
}

/** Trains up to the options' limits, and writes a checkpoint every few minutes and at the end. */
async function learn(
  trainer: Course["trainer"],
  options: TrainOptions,
  checkpoint: string,
  interrupted: AbortSignal,
): Promise<void> {
  const unlimited = options.minutes === undefined && options.iterations === undefined;
  const first = trainer.description.training.iterations;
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
