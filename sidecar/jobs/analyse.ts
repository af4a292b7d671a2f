import type { BotDefinition } from "../../core/bots/definition.ts";
import { ownBotNamed } from "../../core/bots/list.ts";
import type { Game } from "../../core/poker/game.ts";
import type { Hand } from "../../core/poker/hand.ts";
import { parseHand } from "../../core/poker/notation/state.ts";
import { needsAdjustment } from "../../core/results/luck/all-in.ts";
import type { Job } from "../../core/store/commands/job.ts";
import { byPosition, bySeat, type HandRecord } from "../../core/store/hands/document.ts";
import { annotateHand, findHands } from "../../core/store/hands/queries.ts";
import { gameOf, isPerson, type Seat } from "../../core/store/matches/document.ts";
import { findMatch } from "../../core/store/matches/queries.ts";
import { pauseBetweenBatches } from "../../core/store/pacing/pause-between-batches.ts";
import {
  extendAnalysis,
  findResults,
  finishAnalysis,
  newAnalysis,
  saveAnalysis,
} from "../../core/store/results.ts";
import { ThreadPool } from "../../core/threads/pool.ts";
import type { SidecarContext } from "../context.ts";
import type * as allInTasks from "../threads/all-in-tasks.ts";

/** One job takes no more hands or time than this, and then goes to the back of the queue. */
const HANDS_PER_JOB = 200;
const MS_PER_JOB = 250;
/** A job that has not begun this long after it was queued is taken to be lost. */
const LOST_AFTER_MS = 20_000;

/**
 * The bot at a table whose policy its people are shown as advice, if there is one. A registered bot that has
 * taken a built-in bot's name gives none.
 */
export function adviserOf(
  seats: readonly Seat[],
  registered: readonly { readonly name: string }[],
): BotDefinition | undefined {
  if (!seats.some(isPerson)) return undefined;
  return seats
    .flatMap((seat) => (seat.kind === "bot" ? (ownBotNamed(seat.bot, registered) ?? []) : []))
    .find((bot) => bot.advises);
}

/** Does the `analyse` job: brings a match's running figures up to date, and annotates its hands. */
export class Analyser {
  readonly #context: SidecarContext;
  readonly #queuedAt = new Map<string, number>();
  readonly #boards = new ThreadPool<typeof allInTasks>("#built/sidecar/threads/all-in-tasks.js");

  constructor(context: SidecarContext) {
    this.#context = context;
  }

  /** The job for a match, unless one is queued already. A second would give the match twice its share of time. */
  jobFor(match: string): Job | undefined {
    const now = performance.now();
    for (const [oldest, at] of this.#queuedAt) {
      if (now - at < LOST_AFTER_MS) break;
      this.#queuedAt.delete(oldest);
    }
    if (this.#queuedAt.has(match)) return undefined;
    this.#queuedAt.set(match, now);
    return { name: "analyse", match };
  }

  /** Analyses the next batch of hands. If more remain, it returns a job for them, to be queued. */
  async run(job: Extract<Job, { name: "analyse" }>): Promise<Job | undefined> {
    const { store, settings } = this.#context;
    this.#queuedAt.delete(job.match);
    const results = await findResults(store, job.match);
    const match = results?.wanted === undefined ? null : await findMatch(store, job.match);
    if (match === null) return undefined;
    const game = gameOf(match);
    const analysis = results?.analysis ?? newAnalysis(game);
    const adviser = adviserOf(match.seats, settings.bots);
    const from = analysis.tally.hands;
    const deadline = performance.now() + MS_PER_JOB;
    const wanted = Math.min(results?.wanted ?? 0, from + HANDS_PER_JOB);
    for (const record of await findHands(store, match, from, wanted)) {
      const hand = parseHand(game, record.state);
      const allIn = await this.#adjust(game, hand, record);
      extendAnalysis(game, analysis, { record, hand, estimates: allIn ? { "all-in": allIn } : {} });
      if (adviser) await this.#advise(adviser, game, record);
      if (performance.now() > deadline) break;
    }
    const { hands } = analysis.tally;
    if (hands > from && !(await saveAnalysis(store, job.match, from, analysis))) return undefined;
    if ((await finishAnalysis(store, job.match, hands)) || hands === from) return undefined;
    await pauseBetweenBatches();
    return this.jobFor(job.match);
  }

  close(): Promise<void> {
    return this.#boards.close();
  }

  async #adjust(game: Game, hand: Hand, record: HandRecord): Promise<readonly number[] | null> {
    if (!needsAdjustment(game, hand)) return byPosition(record.payoffs, record.firstSeat);
    const adjusted = await this.#boards.run("adjust", { game, hand });
    if (adjusted)
      await annotateHand(this.#context.store, record._id, { adjusted: bySeat(adjusted, record.firstSeat) });
    return adjusted;
  }

  async #advise(adviser: BotDefinition, game: Game, { _id, slices }: HandRecord): Promise<void> {
    const { store, thinker } = this.#context;
    const advice = await Promise.all(
      slices.map((slice) => (slice === null ? [] : thinker.advise(adviser, game, slice))),
    );
    await annotateHand(store, _id, { advice });
  }
}
