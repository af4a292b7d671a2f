import type { RemotePlayer } from "../../../core/acpc/remote-player.ts";
import { checkOrFold } from "../../../core/poker/betting.ts";
import type { Game } from "../../../core/poker/game.ts";
import type { Hand } from "../../../core/poker/hand.ts";
import { personAt } from "../../../core/store/matches/document.ts";
import { findMatch } from "../../../core/store/matches/queries.ts";
import { changeSeatInPlay } from "../../../core/store/matches/seats.ts";
import type { Outage } from "../../lost-time.ts";
import type { Table } from "../table.ts";
import type { AgentSeat } from "./agent-seat.ts";
import { actFor } from "./stand-in.ts";

/** Added to a person's first turn of a hand, while their page shows how the last one ended. */
const RESULT_GRACE_MS = 8000;
/** Added after an outage, since a page may wait this long before it tries the site again. */
const PAGE_RETRY_MS = 4000;
/** While the store is away, a clock that has run out looks again this often. */
const RECHECK_MS = 500;

interface TimedTurn {
  readonly seat: number;
  readonly player: RemotePlayer | AgentSeat;
  readonly hand: Hand;
  readonly game: Game;
}

/** Checks or folds for a person or an agent who has taken too long. */
export class TurnClock {
  /** In milliseconds since 1970, while the clock runs. */
  deadline: number | null = null;
  readonly #table: Table;
  readonly #ms: number;
  #turn: TimedTurn | null = null;
  #timer: NodeJS.Timeout | undefined;
  #stopListening: (() => void) | undefined;

  constructor(table: Table, seconds: number) {
    this.#table = table;
    this.#ms = seconds * 1000;
    table.onClose(() => this.stop());
  }

  start(turn: TimedTurn): void {
    const { number, betting } = turn.hand;
    const followsResult = number > 0 && !betting.moves.some(({ position }) => position === betting.actor);
    const ms = this.#ms + (followsResult && this.#table.proxies.has(turn.seat) ? RESULT_GRACE_MS : 0);
    const startedAt = Date.now();
    this.stop();
    this.#turn = turn;
    this.deadline = startedAt + ms;
    this.#checkIn(turn, ms);
    // An agent acts over its own socket, whatever the state of the store.
    if (this.#table.proxies.has(turn.seat))
      this.#stopListening = this.#table.context.lostTime.listen((outage) =>
        this.#giveBack(turn, startedAt, outage),
      );
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#stopListening?.();
    this.#turn = this.deadline = null;
  }

  #checkIn(turn: TimedTurn, ms: number): void {
    if (this.#turn !== turn) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#runOut(turn).catch(() => this.#checkIn(turn, RECHECK_MS)), ms);
  }

  async #runOut(turn: TimedTurn): Promise<void> {
    const { seat, player, hand, game } = turn;
    const { proxies, context, match, recorder } = this.#table;
    const action = checkOrFold(game, hand.betting);
    const state = proxies.get(seat)?.slice;
    if (!state) return player.forfeit(action);
    const { deadline } = this;
    // A save proves that the match is still ours to act in: if it is not, the table closes and the clock stops.
    recorder.set({});
    await recorder.save();
    const isStoreWorking = await context.lostTime.isStoreWorking();
    if (this.#turn !== turn || this.deadline !== deadline) return;
    if (!isStoreWorking) return this.#checkIn(turn, RECHECK_MS);
    if (!(await actFor(this.#table, seat, state, action, "clock"))) return;
    recorder.set({ [`seats.${seat}.timedOutIn`]: hand.number });
    // Someone whose page has gone would use up the clock at every turn. Nobody watches for a study's participant,
    // so any timeout sits them out, which pauses their match.
    const latest = await findMatch(context.store, match._id);
    if (match.study !== undefined || (latest !== null && personAt(latest, seat)?.away))
      await changeSeatInPlay(context.store, match, seat, "absence", "sitting-out");
  }

  /** Moves the deadline back by the part of the turn that an outage took. */
  #giveBack(turn: TimedTurn, startedAt: number, { from, to }: Outage): void {
    const { recorder } = this.#table;
    if (this.deadline === null || recorder.table === null) return;
    const timeLeft = Math.max(0, this.deadline - Math.max(from, startedAt));
    this.deadline = to + timeLeft + PAGE_RETRY_MS;
    this.#checkIn(turn, this.deadline - Date.now());
    recorder.setTable({ ...recorder.table, deadline: this.deadline });
    void recorder.save();
  }
}
