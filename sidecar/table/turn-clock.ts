import { type Action, type Betting, CALL, FOLD, legalActions } from "../../core/poker/betting.ts";
import { makeAction } from "../../core/poker/notation/action.ts";
import { submitCommand } from "../../core/store/commands.ts";
import type { RemotePlayer } from "../dealer/remote-player.ts";
import { throughOutage } from "../outage.ts";
import type { Table } from "./table.ts";

/** Checks or folds for a person or an agent who has taken too long. */
export class TurnClock {
  /** In milliseconds since 1970, while the clock runs. */
  deadline: number | null = null;
  readonly #table: Table;
  readonly #ms: number;
  #timer: NodeJS.Timeout | undefined;

  constructor(table: Table, seconds: number) {
    this.#table = table;
    this.#ms = seconds * 1000;
    table.onClose(() => this.stop());
  }

  start(seat: number, player: RemotePlayer, betting: Betting): void {
    const action = legalActions(this.#table.game, betting).fold ? FOLD : CALL;
    this.deadline = Date.now() + this.#ms;
    this.#timer = setTimeout(() => this.#runOut(seat, player, action), this.#ms);
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.deadline = null;
  }

  #runOut(seat: number, player: RemotePlayer, action: Action): void {
    const { proxies, parts, match, signal } = this.#table;
    const state = player.lastSent;
    if (!proxies.has(seat) || state === null) {
      player.forfeit(action);
      return;
    }
    // As a command, so that an action which was accepted at the last moment is the one that counts.
    const job = { name: "act", match: match._id, seat, state, action: makeAction(action) } as const;
    throughOutage(() => submitCommand(parts.store, job), signal).catch(() => player.forfeit(action));
  }
}
