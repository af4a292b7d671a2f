import { seatFillerFor } from "../../../core/bots/list.ts";
import type { Player } from "../../../core/dealer/play.ts";
import { type Action, checkOrFold } from "../../../core/poker/betting.ts";
import type { Game } from "../../../core/poker/game.ts";
import { makeAction } from "../../../core/poker/notation/action.ts";
import { parseMatchState } from "../../../core/poker/notation/state.ts";
import type { PlayerState } from "../../../core/poker/setup.ts";
import { submitCommand } from "../../../core/store/commands/queries.ts";
import type { Decision } from "../../../core/store/hands/document.ts";
import { plannedAction } from "../../../core/store/matches/advance.ts";
import { isPerson, type PersonSeat, type Seat } from "../../../core/store/matches/document.ts";
import { throughOutage } from "../../outage.ts";
import type { Table } from "../table.ts";
import { seatBuiltInBot } from "./bot-seat.ts";
import type { HostedSource } from "./chance.ts";

/**
 * Acts for a person by submitting a command, just as their own action would be. If their own was accepted first, that
 * one is played, and this gives false.
 */
export function actFor(
  table: Table,
  seat: number,
  state: string,
  action: Action,
  by?: Decision["by"],
): Promise<boolean> {
  const job = { name: "act", match: table.match._id, seat, state, action: makeAction(action), by } as const;
  return submitCommand(table.context.store, job);
}

/** Whether play is paused, because nobody is left to see it. */
export function everyoneIsOut(seats: readonly Seat[]): boolean {
  const people = seats.filter(isPerson);
  return people.length > 0 && people.every(({ absence }) => absence !== undefined);
}

interface PersonsTurn {
  readonly person: PersonSeat;
  readonly seat: number;
  readonly state: PlayerState;
  /** The state as their proxy has it. */
  readonly line: string;
  /** What plays for them, if they are absent. All but a bot check or fold. */
  readonly by: Decision["by"];
}

/** Takes the turns of people who sit out, who have left, or who chose their action in advance. */
export class StandIn {
  readonly #table: Table;
  readonly #source: HostedSource;
  readonly #bots = new Map<number, Promise<Player>>();

  constructor(table: Table, source: HostedSource) {
    this.#table = table;
    this.#source = source;
  }

  /** Gives whether it takes this turn. */
  takeTurn({ person, seat, state, line, by }: PersonsTurn, game: Game): boolean {
    const { context, signal, match, recorder } = this.#table;
    const send = async (action: Action): Promise<void> => {
      // After a crash, a hand that was not stored may be dealt to other players. A command for it would then block theirs.
      if (match.house !== undefined) await recorder.save();
      if (!signal.aborted)
        await throughOutage(context, () => actFor(this.#table, seat, line, action, by), signal);
    };
    const planned = by
      ? checkOrFold(game, state.betting)
      : person.advance && plannedAction(game, person.advance, state);
    const sending =
      by === "bot"
        ? this.#botAt(seat).then(async (bot) =>
            send(await bot.decide({ ...parseMatchState(game, line), players: state.players }, game)),
          )
        : planned && send(planned);
    if (!sending) return false;
    sending.catch((error: unknown) => {
      if (signal.aborted) return;
      // Housekeeping opens the table again, and the turn is tried afresh.
      context.noteRetry(error);
      this.#table.release();
    });
    return true;
  }

  #botAt(seat: number): Promise<Player> {
    const bot =
      this.#bots.get(seat) ??
      seatBuiltInBot(
        this.#table,
        this.#table.match.seats,
        seat,
        seatFillerFor(this.#table.game),
        this.#source,
      );
    this.#bots.set(seat, bot);
    return bot;
  }
}
