import { BOT_FOR } from "../../../core/bots/list.ts";
import type { Player } from "../../../core/dealer/play.ts";
import { type Action, checkOrFold } from "../../../core/poker/betting.ts";
import type { Game } from "../../../core/poker/game.ts";
import { makeAction } from "../../../core/poker/notation/action.ts";
import { parseMatchState } from "../../../core/poker/notation/state.ts";
import type { PlayerState } from "../../../core/poker/setup.ts";
import { submitCommand } from "../../../core/store/commands/queries.ts";
import type { Decision } from "../../../core/store/hands/document.ts";
import { plannedAction } from "../../../core/store/matches/advance.ts";
import { isPerson, type Seat } from "../../../core/store/matches/document.ts";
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

/** Takes the turns of people who sit out, who have left their seat to a bot, or who chose their action in advance. */
export class StandIn {
  readonly #table: Table;
  readonly #source: HostedSource;
  readonly #bots = new Map<number, Promise<Player>>();

  constructor(table: Table, source: HostedSource) {
    this.#table = table;
    this.#source = source;
  }

  /** Gives whether it takes this turn. `line` is the state as the person's proxy has it. */
  takeTurn(seats: readonly Seat[], seat: number, state: PlayerState, line: string, game: Game): boolean {
    const person = seats[seat];
    if (!isPerson(person) || everyoneIsOut(seats)) return false;
    const { context, signal } = this.#table;
    const send = (action: Action, by?: Decision["by"]): Promise<boolean> =>
      throughOutage(context, () => actFor(this.#table, seat, line, action, by), signal);
    const planned = person.advance && plannedAction(game, person.advance, state);
    const sending =
      person.absence === "left"
        ? this.#botAt(seat).then(async (bot) =>
            send(await bot.decide({ ...parseMatchState(game, line), players: state.players }, game), "bot"),
          )
        : person.absence === "sitting-out"
          ? send(checkOrFold(game, state.betting), "sitting-out")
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
    const bot = this.#bots.get(seat) ?? seatBuiltInBot(this.#table, seat, BOT_FOR.standIn, this.#source);
    this.#bots.set(seat, bot);
    return bot;
  }
}
