import { ownBotNamed } from "../../../core/bots/list.ts";
import type { Dealer } from "../../../core/dealer/dealer.ts";
import { checkOrFold } from "../../../core/poker/betting.ts";
import { makeAction } from "../../../core/poker/notation/action.ts";
import type { Seat } from "../../../core/store/matches/document.ts";
import type { Table } from "../table.ts";

/** How long the bots have to finish the hand, before it is given up after all. */
const PLAY_OUT_MS = 10_000;

/**
 * A person's leaving, which ends the match. So that it cannot erase a losing hand, one in which they have acted is
 * first played out, with checks and folds, if only our own bots are still in it.
 */
export class Departure {
  readonly #table: Table;
  readonly #dealer: Dealer;
  readonly #reason: string;
  readonly #seat: number;

  constructor(table: Table, dealer: Dealer, seats: readonly Seat[], reason: string, seat: number) {
    this.#table = table;
    this.#dealer = dealer;
    this.#reason = reason;
    this.#seat = seat;
    const { players } = dealer.setup;
    const { moves, folded } = dealer.hand.betting;
    // They may have sent an action that the dealer has not played yet. It belongs to this hand only if it is still
    // their turn.
    const isActing = dealer.actingPlayer === seat && table.proxies.get(seat)?.hasAnswered === true;
    const acted = isActing || moves.some(({ position }) => players[position] === seat);
    const waitsForNobody = folded.every((out, position) => {
      const other = seats[players[position]];
      const isOurs =
        other.kind === "bot" && ownBotNamed(other.bot, table.context.settings.bots) !== undefined;
      return out || isOurs || players[position] === seat;
    });
    if (acted && waitsForNobody) {
      const timer = setTimeout(() => this.#end(true), PLAY_OUT_MS);
      table.onClose(() => clearTimeout(timer));
    } else this.#end(acted || (moves.length > 0 && !waitsForNobody));
  }

  /** Checks or folds for the leaver. `line` is the state as their proxy has it. */
  takeTurn(line: string): void {
    const action = makeAction(checkOrFold(this.#dealer.setup.game, this.#dealer.hand.betting));
    this.#table.act({ seat: this.#seat, state: line, action, by: "leaving" });
  }

  /** Call it when the hand has been recorded. */
  finish(): void {
    if (!this.#dealer.finished) this.#end(false);
  }

  #end(abandonedHand: boolean): void {
    this.#table.abort(this.#reason, { leaver: { seat: this.#seat, abandonedHand } });
  }
}
