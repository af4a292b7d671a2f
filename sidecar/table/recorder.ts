import { isDeepStrictEqual } from "node:util";
import { type Decision, type HandRecord, totalsAfter } from "../../core/store/hands/document.ts";
import { archiveHands } from "../../core/store/hands/queries.ts";
import type { Match, TableState } from "../../core/store/matches/document.ts";
import {
  type Claim,
  claimOf,
  endMatch,
  type MatchEnding,
  saveMatch,
} from "../../core/store/matches/queries.ts";
import { pauseBetweenBatches } from "../../core/store/pacing/pause-between-batches.ts";
import { wantAnalysis } from "../../core/store/results.ts";
import { wantReview } from "../../core/store/reviews.ts";
import { type DecisionCounts, NO_DECISIONS } from "../../core/store/studies/document.ts";
import { countsAfter } from "../../core/store/studies/timeouts.ts";
import type { SidecarContext } from "../context.ts";
import { throughOutage } from "../outage.ts";

/** Play waits for a save once this many hands are unsaved, which keeps the document of a fast match small. */
const HANDS_PER_SAVE = 40;
/** Hands that need no all-in value are analysed in batches of this many. */
const HANDS_PER_ANALYSIS = 100;
/** Pages show a hand and the one before it. */
const HANDS_KEPT = 2;

/**
 * The only writer of an owned match. What a table stages goes into the match's document in one update, under its
 * claim; finished hands are copied to their own documents afterwards. Saves run one at a time, and outlast an outage.
 */
export class Recorder {
  handsPlayed: number;
  totals: readonly number[];
  /** The table as last staged, and as last stored. */
  table: TableState | null;
  storedTable: TableState | null;
  activeAt: Date;
  /** Whether each hand is analysed as soon as it is stored, and not in a batch. */
  analysesEveryHand = false;
  /** Whether the coach reviews the hands that are analysed. */
  reviewsHands = false;
  readonly #context: SidecarContext;
  readonly #claim: Claim;
  readonly #onFailure: (error: unknown) => void;
  readonly #stopped = new AbortController();
  #saves: number;
  #recent: HandRecord[];
  /** How many at the end of `#recent` have no document yet. */
  #unarchived: number;
  #analyseTo = 0;
  #decisions: Decision[];
  /** Whether its hands are played as they are recorded, and not read from a log. */
  readonly #isLive: boolean;
  /** Whether its end has to be counted for the leaderboard. */
  readonly #mayCount: boolean;
  readonly #isStudy: boolean;
  /** Present in a study that has a turn clock. */
  #decisionCounts: DecisionCounts | undefined;
  #fields: Record<string, unknown> = {};
  #seen: Record<string, number> | undefined;
  #dirty = false;
  #saving: Promise<void> | undefined;
  #timer: NodeJS.Timeout | undefined;
  #dueAt = 0;

  /** `onFailure` is told once if the recorder can write no more: with `ClaimLostError`, or with a fault of the store. */
  constructor(context: SidecarContext, match: Match, onFailure: (error: unknown) => void) {
    this.#context = context;
    this.#claim = claimOf(match);
    this.#onFailure = onFailure;
    this.#saves = match.saves;
    this.#decisions = match.table?.decisions ?? [];
    this.#mayCount = match.uncounted ?? false;
    this.#isStudy = match.study !== undefined;
    if (match.study && match.turnSeconds !== null)
      this.#decisionCounts = match.study.decisions ?? NO_DECISIONS;
    this.#isLive = match.source.kind !== "imported";
    this.#recent = [...match.recent];
    this.#unarchived = match.recent.length;
    this.handsPlayed = match.handsPlayed;
    this.totals = match.totals;
    this.table = this.storedTable = match.table;
    this.activeAt = match.activeAt;
  }

  /** Stages fields of the match's document, by their paths. */
  set(fields: Readonly<Record<string, unknown>>): void {
    Object.assign(this.#fields, fields);
    this.#dirty = true;
  }

  /** Notes how a move of the hand in play came about. Call it before the table that shows the move is staged. */
  addDecision(move: number, by?: Decision["by"]): void {
    const ms = Math.max(0, Date.now() - this.activeAt.getTime());
    this.#decisions = [
      ...this.#decisions,
      { move, ms, ...(this.#isStudy && { at: Date.now() }), ...(by && { by }) },
    ];
  }

  setTable({ decisions: _, ...state }: TableState): void {
    const table = { ...state, ...this.#decided() };
    if (table.shown !== this.table?.shown) this.activeAt = new Date();
    // A resumed table begins as it was stored, and saving that would redraw everyone's page.
    else if (isDeepStrictEqual(table, this.table)) return;
    this.table = table;
    this.set({ status: "playing" });
  }

  /** Marks all earlier hands' results as seen by a seat, because its player has acted in the present hand. */
  setSeen(seat: number): void {
    this.#seen = { ...this.#seen, [`seats.${seat}.seen`]: this.handsPlayed };
  }

  /** `analyse` asks for the hand's all-in value at once. */
  addHand(record: HandRecord, analyse: boolean): void {
    this.#recent.push(this.#isLive ? { ...record, at: Date.now(), ...this.#decided() } : record);
    if (this.#decisionCounts?.hands === this.handsPlayed) {
      this.#decisionCounts = countsAfter(this.#decisionCounts, this.#decided());
      this.set({ "study.decisions": this.#decisionCounts });
    }
    this.#decisions = [];
    this.#unarchived++;
    this.handsPlayed++;
    this.totals = totalsAfter(record, this.totals);
    this.activeAt = new Date();
    this.#dirty = true;
    if (analyse || this.analysesEveryHand || this.handsPlayed % HANDS_PER_ANALYSIS === 0)
      this.#analyseTo = this.handsPlayed;
  }

  /** Has the hands so far analysed with the next save, because play has stopped and their batch may never fill. */
  analyseSoFar(): void {
    if (this.#unarchived > 0) this.#analyseTo = this.handsPlayed;
  }

  /** Just after `addHand`: whether that hand will be analysed without waiting for more. */
  get analysesLastHand(): boolean {
    return this.#analyseTo === this.handsPlayed;
  }

  /** Holds up a match that has run far enough ahead of the store, and lets other tables have their turn. */
  pace(): Promise<void> | undefined {
    return this.#unarchived >= HANDS_PER_SAVE ? this.save().then(pauseBetweenBatches) : undefined;
  }

  /** Resolves once all that is staged is stored, or the recorder has failed. */
  save(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#dirty && !this.#stopped.signal.aborted) this.#saving ??= this.#saveAll();
    return this.#saving ?? Promise.resolve();
  }

  /** Saves within this long, in the hope that more can go into the same write. */
  saveWithin(ms: number): void {
    const dueAt = performance.now() + ms;
    if (this.#stopped.signal.aborted || (this.#timer && this.#dueAt <= dueAt)) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.save(), ms);
    this.#dueAt = dueAt;
  }

  async end(ending: MatchEnding): Promise<void> {
    const { store } = this.#context;
    this.#analyseTo = this.handsPlayed;
    await this.save();
    await this.#persist(() => this.#archive());
    await this.#persist(() => endMatch(store, this.#claim, ending));
    if (this.#mayCount) this.#context.tryEnqueue({ name: "analyse", match: this.#claim._id });
  }

  /** Gives up on whatever is not stored. */
  stop(): void {
    clearTimeout(this.#timer);
    this.#stopped.abort();
  }

  #decided(): { decisions?: Decision[] } {
    return this.#decisions.length > 0 ? { decisions: this.#decisions } : {};
  }

  async #saveAll(): Promise<void> {
    try {
      while (this.#dirty) await this.#saveOnce();
    } catch (error) {
      if (!this.#stopped.signal.aborted) this.#onFailure(error);
      this.stop();
    } finally {
      this.#saving = undefined;
    }
  }

  async #saveOnce(): Promise<void> {
    const { table, handsPlayed, totals, activeAt } = this;
    this.#recent = this.#recent.slice(-Math.max(this.#unarchived, HANDS_KEPT));
    const $set = { ...this.#fields, table, handsPlayed, totals, activeAt, recent: [...this.#recent] };
    const update = { $set, $max: this.#seen };
    const saves = ++this.#saves;
    this.#fields = {};
    this.#seen = undefined;
    this.#dirty = false;
    if (!(await this.#persist(() => saveMatch(this.#context.store, this.#claim, saves, update))))
      throw new ClaimLostError();
    this.storedTable = table;
    await this.#persist(() => this.#archive(handsPlayed));
  }

  /** Gives saved hands their own documents. `stored` is the number of hands that the match's saves have covered. */
  async #archive(stored = this.handsPlayed): Promise<void> {
    const { store, tryEnqueue } = this.#context;
    const from = this.handsPlayed - this.#unarchived;
    await archiveHands(
      store,
      this.#recent.filter(({ index }) => index >= from && index < stored),
    );
    this.#unarchived = this.handsPlayed - stored;
    const wanted = this.#analyseTo;
    if (wanted === 0) return;
    await wantAnalysis(store, this.#claim._id, Math.min(wanted, stored));
    if (this.reviewsHands) await wantReview(store, this.#claim._id, Math.min(wanted, stored));
    if (this.#analyseTo <= stored) this.#analyseTo = 0;
    tryEnqueue({ name: "analyse", match: this.#claim._id });
    if (this.reviewsHands) tryEnqueue({ name: "review", match: this.#claim._id });
  }

  #persist<Result>(work: () => Promise<Result>): Promise<Result> {
    return throughOutage(this.#context, work, this.#stopped.signal);
  }
}

/** Another sidecar owns the match now, or it has been ended without us. */
export class ClaimLostError extends Error {}
