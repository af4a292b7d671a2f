import type { RemotePlayer } from "../../../core/acpc/remote-player.ts";
import { checkOrFold } from "../../../core/poker/betting.ts";
import type { Hand } from "../../../core/poker/hand.ts";
import { personAt } from "../../../core/store/matches/document.ts";
import { findMatch } from "../../../core/store/matches/queries.ts";
import { changeSeatInPlay } from "../../../core/store/matches/seats.ts";
import type { Table } from "../table.ts";
import type { AgentSeat } from "./agent-seat.ts";
import { actFor } from "./stand-in.ts";

/** Added to a person's first turn of a hand, while their page shows how the last one ended. */
const RESULT_GRACE_MS = 8000;
/** A save that takes this long has waited for the store, and so the player could neither see nor act. */
const OUTAGE_MS = 1000;

interface TimedTurn {
  readonly seat: number;
  readonly player: RemotePlayer | AgentSeat;
  readonly hand: Hand;
}

/** Checks or folds for a person or an agent who has taken too long. */
export class TurnClock {
  /** In milliseconds since 1970, while the clock runs. */
  deadline: number | null = null;
  readonly #table: Table;
  readonly #ms: number;
  #turn: TimedTurn | null = null;
  #timer: NodeJS.Timeout | undefined;

  constructor(table: Table, seconds: number) {
    this.#table = table;
    this.#ms = seconds * 1000;
    table.onClose(() => this.stop());
  }

  start(turn: TimedTurn): void {
    const { number, betting } = turn.hand;
    const followsResult = number > 0 && !betting.moves.some(({ position }) => position === betting.actor);
    const ms = this.#ms + (followsResult && this.#table.proxies.has(turn.seat) ? RESULT_GRACE_MS : 0);
    this.#turn = turn;
    this.deadline = Date.now() + ms;
    this.#timer = setTimeout(() => this.#runOut(turn).catch(() => this.#restart(turn)), ms);
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#turn = this.deadline = null;
  }

  async #runOut(turn: TimedTurn): Promise<void> {
    const { seat, player, hand } = turn;
    const { game, proxies, context, match, recorder } = this.#table;
    const action = checkOrFold(game, hand.betting);
    const state = proxies.get(seat)?.slice;
    if (!state) return player.forfeit(action);
    // A save proves that the match is still ours to act in: if it is not, the table closes and the clock stops.
    const started = performance.now();
    recorder.set({});
    await recorder.save();
    if (this.#turn !== turn || performance.now() - started > OUTAGE_MS) return this.#restart(turn);
    if (!(await actFor(this.#table, seat, state, action, "clock"))) return;
    recorder.set({ [`seats.${seat}.timedOutIn`]: hand.number });
    // Someone whose page has gone would use up the clock at every turn.
    const latest = await findMatch(context.store, match._id);
    if (latest !== null && personAt(latest, seat)?.away)
      await changeSeatInPlay(context.store, match, seat, "absence", "sitting-out");
  }

  /** Gives the player their time again, if it is still their turn. */
  #restart(turn: TimedTurn): void {
    const { recorder } = this.#table;
    if (this.#turn !== turn || recorder.table === null) return;
    this.start(turn);
    recorder.setTable({ ...recorder.table, deadline: this.deadline });
    void recorder.save();
  }
}
