import { challengerOf } from "../../../core/store/leaderboard/entries.ts";
import { findMember } from "../../../core/store/leaderboard/members.ts";
import type { Seat } from "../../../core/store/matches/document.ts";
import { wantAnalysis } from "../../../core/store/results.ts";
import type { Table } from "../table.ts";

/** How long a finished hand waits for a batch to fill. Someone who was no member may have joined since. */
const WAIT_MS = { member: 2000, other: 10_000 };
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/**
 * Asks for a member's hands to be counted for the leaderboard in two cases where nothing else would: hands that are
 * waiting for a batch to fill, and a hand that has stalled. Play only sets timers here, so neither an action nor an
 * idle table costs a query.
 */
export class BoardUpdates {
  readonly #table: Table;
  readonly #player: string;
  /** As far as the last query showed. */
  #isMember = true;
  #batchTimer: NodeJS.Timeout | undefined;
  #stallTimer: NodeJS.Timeout | undefined;

  /** Null if the match's hands cannot count. `seats` are those that play, of which a bot may have got one late. */
  static of(table: Table, seats: readonly Seat[]): BoardUpdates | null {
    const hasBot = (some: readonly Seat[]): boolean => some.some(({ kind }) => kind === "bot");
    const gotBotLate = seats.length === 2 && hasBot(seats) && !hasBot(table.match.seats);
    return table.match.uncounted || gotBotLate ? new BoardUpdates(table, seats) : null;
  }

  private constructor(table: Table, seats: readonly Seat[]) {
    this.#table = table;
    this.#player = challengerOf({ ...table.match, seats: [...seats] }).player;
    table.onClose(() => {
      clearTimeout(this.#batchTimer);
      clearTimeout(this.#stallTimer);
    });
  }

  /** Call it when a finished hand has been staged. `isAnalysed` says that it ends a batch. */
  noteHand(isAnalysed: boolean): void {
    if (isAnalysed) {
      clearTimeout(this.#batchTimer);
      this.#batchTimer = undefined;
    } else {
      this.#batchTimer ??= this.#updateIn(WAIT_MS[this.#isMember ? "member" : "other"]);
    }
  }

  /** Call it when play comes to wait for the challenger at a table that cannot sleep. */
  noteSleeplessTurn(): void {
    clearTimeout(this.#stallTimer);
    // The extra second makes sure that the job, too, finds the time to be up.
    this.#stallTimer = this.#updateIn((this.#table.context.settings.sleepSeconds + 1) * 1000);
  }

  /** Asks for the hands so far to be counted, if the challenger is a member. If that fails, they go with the next. */
  update(): Promise<void> {
    return this.#request().catch(this.#table.context.noteRetry);
  }

  async #request(): Promise<void> {
    const { context, match, recorder } = this.#table;
    this.#isMember = (await findMember(context.store, this.#player)) !== null;
    if (!this.#isMember) return;
    const hands = recorder.handsPlayed;
    await recorder.save();
    await wantAnalysis(context.store, match._id, hands);
    context.tryEnqueue({ name: "analyse", match: match._id });
  }

  #updateIn(ms: number): NodeJS.Timeout {
    const timer = setTimeout(
      () => {
        if (timer === this.#batchTimer) this.#batchTimer = undefined;
        void this.update();
      },
      Math.min(ms, LONGEST_TIMER_MS),
    );
    return timer;
  }
}
