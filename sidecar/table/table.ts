import { setMaxListeners } from "node:events";
import { type Game, MAX_PLAYERS } from "../../core/poker/game.ts";
import type { Hand } from "../../core/poker/hand.ts";
import type { Setup } from "../../core/poker/setup.ts";
import type { Job } from "../../core/store/commands/job.ts";
import { requestAnalysis } from "../../core/store/commands/queries.ts";
import { type HandRecord, recordHand } from "../../core/store/hands/document.ts";
import { type Seating, seatingOf } from "../../core/store/hands/seating.ts";
import { gameOf, type Match, type TableState } from "../../core/store/matches/document.ts";
import { MOST_PLAYERS_EVER } from "../../core/store/matches/house-fields.ts";
import { claimOf, findMatch, type MatchEnding } from "../../core/store/matches/queries.ts";
import { putToSleep } from "../../core/store/matches/sleep.ts";
import { deleteUpload } from "../../core/store/uploads.ts";
import type { SidecarContext } from "../context.ts";
import type { PlayerProxy } from "./proxy.ts";
import { ClaimLostError, Recorder } from "./recorder.ts";

type ActJob = Extract<Job, { name: "act" }>;

/** Plays a match to its end. Whatever it opens must close when the table's signal aborts. */
export type Play = () => Promise<MatchEnding>;

/** What a hosted match does about its people, beyond passing their actions on. */
export interface TableHost {
  /** The person whom play waits for, if any. */
  readonly awaitedPerson: number | undefined;
  /** Present if its hands may count for the leaderboard. */
  readonly boardUpdates: { update(): Promise<void> } | null;
  leave(reason: string, seat: number): void;
  /** Is given the match as it stands, after a handler has changed who plays or how. */
  reseat(match: Match): void;
}

/** One match in the sidecar that owns it: what hosted, joined and imported matches have in common. */
export class Table {
  readonly context: SidecarContext;
  /** As it was when it was claimed. */
  readonly match: Match;
  /** The match's game. A hand's own is in its setup. */
  readonly game: Game;
  readonly recorder: Recorder;
  /** By seat. */
  readonly proxies = new Map<number, PlayerProxy>();
  /** Since when, by `performance.now()`, it has waited for nothing but people. Null while it could not sleep. */
  idleSince: number | null = null;
  /** Whether it runs a registered bot's program, which sleep would make start afresh. */
  runsProgram = false;
  /** Set once a hosted match is being played. */
  host: TableHost | undefined;
  /** The version of the match whose seats it last read. */
  seatsVersion: number;
  #sleeps = false;
  /** When a person acted. It is cleared once play is waiting for someone else. */
  #actedAt: number | undefined;
  readonly #closing = new AbortController();
  readonly #cleanUps: Promise<void>[] = [];
  /** How it was closed: with an ending, or with null to leave the match for another owner. */
  #outcome: MatchEnding | null | undefined;

  constructor(context: SidecarContext, match: Match) {
    this.context = context;
    this.match = match;
    this.game = gameOf(match);
    this.seatsVersion = match.version;
    this.recorder = new Recorder(context, match, (error) => {
      if (!(error instanceof ClaimLostError))
        context.log.error({ err: error, match: match._id }, "A match could not be saved");
      this.release();
    });
    setMaxListeners(4 * (match.house ? MOST_PLAYERS_EVER : MAX_PLAYERS), this.signal);
  }

  /** Aborts when the table closes, for whatever reason. */
  get signal(): AbortSignal {
    return this.#closing.signal;
  }

  /** Runs a clean-up when the table closes, or now if it has. */
  onClose(cleanUp: () => void | Promise<void>): void {
    const run = (): void => void this.#cleanUps.push(Promise.resolve(cleanUp()));
    if (this.signal.aborted) run();
    else this.signal.addEventListener("abort", run);
  }

  /** Plays the match until the table closes, and stores how that left it. Gives its ending, if it has ended. */
  async run(play: Play): Promise<MatchEnding | null> {
    const { log, store } = this.context;
    const { _id, source } = this.match;
    try {
      this.#close(await play());
    } catch (error) {
      if (!this.signal.aborted) log.error({ err: error, match: _id }, "A match failed");
      this.abort("The sidecar failed while running this match.");
    }
    try {
      await (this.#outcome ? this.recorder.end(this.#outcome) : this.recorder.save());
      if (this.#outcome && source.kind === "imported") await deleteUpload(store, _id);
      // A session of Slumbot's API has no end, so its last hands are analysed now. They might otherwise wait for ever
      // for a batch to fill.
      if (this.#sleeps && this.match.run) await requestAnalysis(store, _id, this.recorder.handsPlayed);
      if (this.#sleeps) await putToSleep(store, claimOf(this.match));
      // The hand in play has stalled.
      if (this.#sleeps) await this.host?.boardUpdates?.update();
      return this.#outcome ?? null;
    } catch (error) {
      log.warn({ err: error, match: _id }, "A match's ending was not stored");
      return null;
    } finally {
      this.recorder.stop();
    }
  }

  /** Once the table has closed, resolves when its bots' processes have gone. */
  async cleanedUp(): Promise<void> {
    await Promise.all(this.#cleanUps);
  }

  /** The fields that store a hand's setup in this match. */
  seatingOf(setup: Setup): Seating {
    return seatingOf(this.game, this.match.seats.length, setup);
  }

  /** The record of the hand that has just ended. `slices` are by player. */
  recordOf(setup: Setup, hand: Hand, slices: TableState["slices"] = []): HandRecord {
    const { handsPlayed: index, totals } = this.recorder;
    return recordHand(setup, hand, {
      match: this.match._id,
      index,
      seating: this.seatingOf(setup),
      totals,
      slices,
    });
  }

  /** Ends the match early. The first reason given is the one that counts. */
  abort(reason: string, more: Pick<MatchEnding, "detail" | "leaver"> = {}): void {
    this.#close({ status: "aborted", reason, ...more });
  }

  get awaitedPerson(): number | undefined {
    return this.host?.awaitedPerson;
  }

  /** Ends the match, once the hand of the person who leaves is settled. */
  leave(reason: string, seat: number | undefined): void {
    if (seat === undefined) this.abort(reason);
    else if (this.host !== undefined) this.host.leave(reason, seat);
    // A resumed match has no `host` until its players are seated again. Nothing is done then, and the job is repeated
    // later.
    else if (
      this.match.table === null ||
      this.match.source.kind !== "hosted" ||
      this.match.seats.some(({ kind }) => kind === "agent")
    )
      this.abort(reason, { leaver: { seat, abandonedHand: false } });
  }

  async readSeats(): Promise<void> {
    const match = await findMatch(this.context.store, this.match._id);
    // A table that is going to sleep must leave the command pending, so that it wakes the match again.
    if (this.signal.aborted || this.host === undefined) return;
    if (match === null || match.version <= this.seatsVersion) return;
    this.seatsVersion = match.version;
    this.host.reseat(match);
  }

  /** Closes the table without ending the match, for another sidecar to take up. */
  release(): void {
    this.#close(null);
  }

  /** Closes the table, and leaves the match without one until a person acts or takes a seat. */
  sleep(): void {
    this.#sleeps = !this.signal.aborted;
    this.#close(null);
  }

  /** Whether the person's proxy is at the dealer, so that an action can be sent. */
  canAct({ seat }: ActJob): boolean {
    return typeof this.proxies.get(seat)?.slice === "string";
  }

  act({ seat, state, action, by }: Omit<ActJob, "name" | "match">): void {
    if (this.signal.aborted || !this.proxies.get(seat)?.answer(state, action)) return;
    this.idleSince = null;
    this.#actedAt = performance.now();
    this.recorder.addDecision(state.split(":")[3].replace(/[\d/]/g, "").length, by);
    if (by === undefined) this.recorder.setSeen(seat);
  }

  /** Call it when play comes to wait for someone else: a person, an agent, a slow bot or a hand's luck. */
  noteAnswered(): void {
    if (this.#actedAt !== undefined)
      this.context.strain.noteAnswer(this.match.participants[0], performance.now() - this.#actedAt);
    this.#actedAt = undefined;
  }

  /**
   * Whether the stored match has moved past the state that an action answers. The action is then never needed again,
   * even after a crash.
   */
  hasStored({ seat, state }: ActJob): boolean {
    const { slices = [], shown = "-1:" } = this.recorder.storedTable ?? {};
    // Someone who is not dealt into the stored hand has no slice.
    const [storedHand, storedBetting] = slices[seat]?.split(":").slice(2) ?? shown.split(":");
    const [, , hand, betting] = state.split(":");
    return storedHand === hand ? storedBetting.length > betting.length : Number(storedHand) > Number(hand);
  }

  #close(outcome: MatchEnding | null): void {
    if (this.signal.aborted) return;
    this.#outcome = outcome;
    this.idleSince = null;
    for (const proxy of this.proxies.values()) proxy.close();
    this.#closing.abort(CLOSED);
  }
}

const CLOSED = new Error("The table has closed.");
