import type { RemotePlayer } from "../../../core/acpc/remote-player.ts";
import { SeatError } from "../../../core/acpc/seat-error.ts";
import type { Player } from "../../../core/dealer/play.ts";
import type { Action } from "../../../core/poker/betting.ts";
import type { MatchState } from "../../../core/poker/hand.ts";

interface Turn {
  readonly state: MatchState;
  resolve(action: Action): void;
  reject(reason: unknown): void;
}

/** An agent's place in a match, which outlasts its connections. A turn waits while it has none. */
export class AgentSeat implements Player {
  #connection: RemotePlayer | undefined;
  #turn: Turn | null = null;
  /** Whether its latest turn was settled by `forfeit`. */
  forfeited = false;

  constructor(signal: AbortSignal) {
    signal.addEventListener("abort", () => this.#takeTurn()?.reject(signal.reason));
  }

  get isConnected(): boolean {
    return this.#connection !== undefined;
  }

  /** If it is the seat's turn, the new connection is asked at once. */
  connect(connection: RemotePlayer): void {
    this.#connection = connection;
    this.#ask();
  }

  disconnect(): void {
    this.#connection = undefined;
  }

  see(state: MatchState): void {
    this.#connection?.see(state);
  }

  observe(state: MatchState): void {
    this.#connection?.observe(state);
  }

  decide(state: MatchState): Promise<Action> {
    return new Promise((resolve, reject) => {
      this.forfeited = false;
      this.#turn = { state, resolve, reject };
      this.#ask();
    });
  }

  /** Settles the turn, if there is one, with a legal action. The agent's late answer is ignored. */
  forfeit(action: Action): void {
    this.forfeited = true;
    this.#takeTurn()?.resolve(action);
    this.#connection?.forfeit(action);
  }

  #ask(): void {
    const turn = this.#turn;
    if (turn === null) return;
    this.#connection?.decide(turn.state).then(
      (action) => this.#turn === turn && this.#takeTurn()?.resolve(action),
      // A lost connection is the lobby's to deal with: it waits for another, or closes the table.
      (error: unknown) => error instanceof SeatError || turn.reject(error),
    );
  }

  #takeTurn(): Turn | null {
    const turn = this.#turn;
    this.#turn = null;
    return turn;
  }
}
