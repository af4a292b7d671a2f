import type { BotDefinition } from "../../core/bots/definition.ts";
import { ownBotNamed } from "../../core/bots/list.ts";
import type { Game } from "../../core/poker/game.ts";
import { parseHand } from "../../core/poker/notation/state.ts";
import { winningsOf } from "../../core/results/figures/tally.ts";
import { needsAdjustment } from "../../core/results/luck/all-in.ts";
import type { Estimates } from "../../core/results/luck/estimates.ts";
import type { Job } from "../../core/store/commands/job.ts";
import { bySeat, type HandRecord, type StoredAdvice } from "../../core/store/hands/document.ts";
import { annotateHand, findHands } from "../../core/store/hands/queries.ts";
import { gameOf, isPerson, type Match, type Seat } from "../../core/store/matches/document.ts";
import { findMatch } from "../../core/store/matches/queries.ts";
import { pauseBetweenBatches } from "../../core/store/pacing/pause-between-batches.ts";
import {
  type Analysis,
  extendAnalysis,
  findResults,
  finishAnalysis,
  newAnalysis,
  saveAnalysis,
} from "../../core/store/results.ts";
import type { SidecarContext } from "../context.ts";
import { tallyByDeals } from "./duplicate.ts";
import { estimateRecords } from "./luck.ts";
import { PlayerRota } from "./player-rota.ts";

/** One job takes no more hands or time than this, and then goes to the back of the queue. */
const HANDS_PER_JOB = 200;
const MS_PER_JOB = 250;
const HANDS_PER_PAUSE = 25;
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
  readonly #running = new Map<string, "running" | "asked again">();
  readonly #rota = new PlayerRota();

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

  /** Analyses a batch of a match's hands, if it is that match's turn. Gives the host's next job, to be queued. */
  async run({ match: id }: Extract<Job, { name: "analyse" }>): Promise<Job | undefined> {
    this.#queuedAt.delete(id);
    if (this.#running.has(id)) {
      this.#running.set(id, "asked again");
      return undefined;
    }
    this.#running.set(id, "running");
    try {
      const match = await findMatch(this.#context.store, id);
      const host = match?.host ?? this.#rota.holderOf(id);
      if (host === undefined || !this.#rota.begin(host, id)) return undefined;
      const hasMore = match !== null && (await this.#analyse(match));
      const next = this.#rota.end(host, id, hasMore || this.#running.get(id) === "asked again");
      return next === undefined ? undefined : this.jobFor(next);
    } finally {
      this.#running.delete(id);
    }
  }

  /** Gives whether more hands remain. */
  async #analyse(match: Match): Promise<boolean> {
    const { store, settings } = this.#context;
    const results = await findResults(store, match._id);
    if (results?.wanted === undefined) return false;
    const game = gameOf(match);
    const analysis = results.analysis ?? newAnalysis(match.seats.length);
    const adviser = adviserOf(match.seats, settings.bots);
    const from = analysis.tally.hands;
    const wanted = Math.min(results.wanted, from + HANDS_PER_JOB);
    const records = await findHands(store, match, from, wanted);
    const batch = await estimateRecords(this.#context, match, game, records, MS_PER_JOB);
    for (const [at, found] of batch.entries()) {
      const record = records[at];
      const hand = parseHand(game, record.state);
      const estimates = keepingAivat(analysis, found);
      extendAnalysis(game, analysis, { record, hand, estimates });
      const advice = adviser && (await this.#advise(adviser, game, record, match.host));
      const notes = { ...notesOf(record, estimates, needsAdjustment(game, hand)), ...(advice && { advice }) };
      if (Object.keys(notes).length > 0) await annotateHand(store, record._id, notes);
      if (at % HANDS_PER_PAUSE === HANDS_PER_PAUSE - 1) await pauseBetweenBatches();
    }
    const { hands } = analysis.tally;
    if (hands > from && hands === match.hands && match.source.kind === "imported" && match.source.restarts)
      analysis.tally = await tallyByDeals(store, match);
    if (hands > from && !(await saveAnalysis(store, match._id, from, analysis))) return false;
    if ((await finishAnalysis(store, match._id, hands)) || hands === from) return false;
    await pauseBetweenBatches();
    return true;
  }

  #advise(
    adviser: BotDefinition,
    game: Game,
    { slices }: HandRecord,
    player: string,
  ): Promise<StoredAdvice[][]> {
    const { thinker } = this.#context;
    return Promise.all(
      slices.map((slice) => (slice === null ? [] : thinker.advise(adviser, game, slice, player))),
    );
  }
}

/**
 * After an upgrade, a few hands may have been played with a strategy that is no longer here. They count at their
 * all-in values, which need no strategy, so that the match keeps the AIVAT figures of all its other hands.
 */
function keepingAivat({ tally }: Analysis, estimates: Estimates): Estimates {
  const hadAivat = tally.hands > 0 && winningsOf(tally.players[0], "aivat") !== null;
  return hadAivat && estimates.aivat === undefined ? { ...estimates, aivat: estimates["all-in"] } : estimates;
}

function notesOf(
  { firstSeat }: HandRecord,
  { "all-in": allIn, cards, aivat }: Estimates,
  wentAllIn: boolean,
): Pick<HandRecord, "adjusted" | "luck"> {
  return {
    ...(wentAllIn && allIn && { adjusted: bySeat(allIn, firstSeat) }),
    ...(cards && {
      luck: { cards: bySeat(cards, firstSeat), ...(aivat && { aivat: bySeat(aivat, firstSeat) }) },
    }),
  };
}
