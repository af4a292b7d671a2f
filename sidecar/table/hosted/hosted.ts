import { once } from "node:events";
import { SeatError } from "../../../core/acpc/seat-error.ts";
import { isDefinition } from "../../../core/bots/list.ts";
import type { Dealer } from "../../../core/dealer/dealer.ts";
import type { Player } from "../../../core/dealer/play.ts";
import { isPerson, type Match, type Seat } from "../../../core/store/matches/document.ts";
import type { MatchEnding } from "../../../core/store/matches/queries.ts";
import type { Play, Table, TableHost } from "../table.ts";
import { BoardUpdates } from "./board-updates.ts";
import { seatBuiltInBot, seatRegisteredBot } from "./bot-seat.ts";
import { dealerAt, type HostedSource } from "./chance.ts";
import { Departure } from "./departure.ts";
import { type DealtHand, HostedTable } from "./hosted-table.ts";
import { Lobby } from "./lobby.ts";
import { seatPolicyProgram } from "./policy-seat.ts";
import { everyoneIsOut, StandIn } from "./stand-in.ts";

/** Opens an ACPC match at our own dealer, at the start or wherever the store says that it was. */
export async function openHosted(table: Table, source: HostedSource): Promise<Play> {
  const hosted = new HostedMatch(table, source);
  await hosted.lobby.open();
  return () => hosted.play();
}

class HostedMatch extends HostedTable implements TableHost {
  readonly lobby: Lobby;
  protected readonly dealer: Dealer;
  readonly #source: HostedSource;
  readonly #standIn: StandIn;
  #departure: Departure | undefined;

  constructor(table: Table, source: HostedSource) {
    super(table);
    this.#source = source;
    this.lobby = new Lobby(table, (seat, phrase) => this.#lose(seat, phrase));
    this.#standIn = new StandIn(table, source);
    this.dealer = dealerAt(table.match, source);
  }

  async play(): Promise<MatchEnding> {
    const { signal } = this.table;
    if (this.dealer.finished) return { status: "finished", reason: null };
    this.seats = await this.lobby.gather();
    this.players = await Promise.all(this.seats.map((seat, index) => this.#seat(seat, index)));
    try {
      signal.throwIfAborted();
      this.table.host = this;
      this.boardUpdates = BoardUpdates.of(this.table, this.seats);
      await this.playHands();
    } catch (error) {
      // The lost seat's own handler is about to close the table, and its reason names the player.
      if (error instanceof SeatError && !signal.aborted) await once(signal, "abort");
      throw error;
    }
    return { status: "finished", reason: null };
  }

  leave(reason: string, seat: number): void {
    if (this.#departure !== undefined || this.dealer.finished) return;
    if (this.putOffUntilRecorded(() => this.leave(reason, seat))) return;
    this.#departure = new Departure(this.table, this.dealer, this.seats, reason, seat);
    this.reviewTurn();
  }

  reseat({ seats }: Match): void {
    const wasPaused = this.isPaused;
    this.seats = seats;
    if (wasPaused !== this.isPaused && this.awaitedPerson !== undefined) this.restartTurn(this.awaitedPerson);
    else this.reviewTurn();
  }

  protected get isPaused(): boolean {
    return everyoneIsOut(this.seats);
  }

  protected standInFor(seat: number, line: string): boolean {
    const { dealer } = this;
    const person = this.seats[seat];
    this.#departure?.takeTurn(line);
    if (this.#departure !== undefined) return true;
    if (!isPerson(person) || this.isPaused) return false;
    const by = person.absence === "left" ? "bot" : person.absence;
    return this.#standIn.takeTurn(
      { person, seat, state: dealer.stateFor(seat), line, by },
      dealer.setup.game,
    );
  }

  protected handRecorded(finished: DealtHand): void {
    this.stage(this.#departure ? finished : this.dealer);
    this.#departure?.finish();
  }

  async #seat(seat: Seat, index: number): Promise<Player> {
    const table = this.table;
    if (isPerson(seat)) return this.connectPerson(index);
    if (seat.kind !== "bot") return this.lobby.agentAt(index);
    const registered = table.context.settings.bots.find(({ name }) => name === seat.bot);
    if (registered && !isDefinition(registered)) {
      const onFault = (phrase: string, stderr: string): void => this.#lose(index, phrase, stderr);
      return registered.isPolicy
        ? seatPolicyProgram(table, registered, index, this.#source, onFault)
        : seatRegisteredBot(table, registered, onFault);
    }
    return seatBuiltInBot(table, this.seats, index, registered ?? seat.bot, this.#source).catch(
      (error: Error) => {
        this.#lose(index, `could not be seated. ${error.message.replace(/\.$/, "")}`);
        throw error;
      },
    );
  }

  #lose(seat: number, phrase: string, stderr?: string): void {
    if (!this.dealer.finished)
      this.table.abort(`${this.seats[seat].name} ${phrase}.`, stderr ? { detail: stderr } : {});
  }
}
