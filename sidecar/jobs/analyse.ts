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
import type { Parts } from "../parts.ts";
import { ThinkerThread } from "../threads/thinker-thread.ts";

/** One job takes no more hands or time than this, and then goes to the back of the queue. */
const HANDS_A_JOB = 200;
const MS_A_JOB = 250;
const LOST_AFTER_MS = 20_000;

/** Whether a table's people are shown how the equilibrium would have played. */
export function wantsAdvice(seats: readonly Seat[]): boolean {
  return seats.some(isPerson) && seats.some((seat) => seat.kind === "bot" && seat.bot === "equilibrium");
}

/** Does the `analyse` job: brings a match's running figures up to date, and annotates its hands. */
export class Analyst {
  readonly #parts: Parts;
  readonly #queuedAt = new Map<string, number>();
  readonly #boards = new ThinkerThread<{ game: Game; hand: Hand }, readonly number[] | null>(
    "#built/sidecar/threads/all-in-thread.js",
  );

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** The job for a match, unless one is in the queue already, which would make two take turns with the others. */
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

  /** Gives the job again, as its own follow-up, while hands remain. */
  async run(job: Extract<Job, { name: "analyse" }>): Promise<Job | undefined> {
    const { store } = this.#parts;
    this.#queuedAt.delete(job.match);
    const results = await findResults(store, job.match);
    const match = results?.wanted === undefined ? null : await findMatch(store, job.match);
    if (match === null) return undefined;
    const game = gameOf(match);
    const analysis = results?.analysis ?? newAnalysis(game);
    const from = analysis.tally.hands;
    const deadline = performance.now() + MS_A_JOB;
    const wanted = Math.min(results?.wanted ?? 0, from + HANDS_A_JOB);
    for (const record of await findHands(store, match, from, wanted)) {
      const hand = parseHand(game, record.state);
      extendAnalysis(game, analysis, { record, hand, adjusted: await this.#adjust(game, hand, record) });
      if (wantsAdvice(match.seats)) await this.#advise(game, record);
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
    const adjusted = await this.#boards.ask({ game, hand });
    if (adjusted)
      await annotateHand(this.#parts.store, record._id, { adjusted: bySeat(adjusted, record.firstSeat) });
    return adjusted;
  }

  async #advise(game: Game, { _id, slices }: HandRecord): Promise<void> {
    const { store, thinker, settings } = this.#parts;
    // An operator's bot of that name may play games that ours cannot solve.
    if (settings.bots.some(({ name }) => name === "equilibrium")) return;
    const advice = await Promise.all(
      slices.map((slice) => (slice === null ? [] : thinker.advise(game, slice))),
    );
    await annotateHand(store, _id, { advice });
  }
}
