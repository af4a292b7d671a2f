import { once } from "node:events";
import { RemotePlayer } from "../../../core/acpc/remote-player.ts";
import { SeatError } from "../../../core/acpc/seat-error.ts";
import { isDefinition, ownBotNamed } from "../../../core/bots/list.ts";
import type { Dealer } from "../../../core/dealer/dealer.ts";
import { type Player, playMatch } from "../../../core/dealer/play.ts";
import { type Hand, hideCards } from "../../../core/poker/hand.ts";
import { makeHand } from "../../../core/poker/notation/state.ts";
import type { Setup } from "../../../core/poker/setup.ts";
import { needsAdjustment } from "../../../core/results/luck/all-in.ts";
import type { HandRecord } from "../../../core/store/hands/document.ts";
import { isPerson, type Seat } from "../../../core/store/matches/document.ts";
import type { MatchEnding } from "../../../core/store/matches/queries.ts";
import type { Play, Table, TableHost } from "../table.ts";
import { AgentSeat } from "./agent-seat.ts";
import { BoardUpdates } from "./board-updates.ts";
import { seatBuiltInBot, seatRegisteredBot } from "./bot-seat.ts";
import { dealerAt, type HostedSource } from "./chance.ts";
import { Departure } from "./departure.ts";
import { luckOfLiveHand } from "./live-luck.ts";
import { Lobby } from "./lobby.ts";
import { seatPerson } from "./person-seat.ts";
import { everyoneIsOut, StandIn } from "./stand-in.ts";
import { TurnClock } from "./turn-clock.ts";

/**
 * How long a state may go unsaved. `watched` applies while an agent or a slow bot thinks and a person waits to see the state.
 * Otherwise the wait is longer, so that a built-in bot's answer usually goes into the same save.
 */
const SAVE_WITHIN_MS = { watched: 20, otherwise: 200 };

/** Opens a match at our own dealer, at the start or wherever the store says that it was. */
export async function openHosted(table: Table, source: HostedSource): Promise<Play> {
  const hosted = new HostedMatch(table, source);
  await hosted.lobby.open();
  return () => hosted.play();
}

class HostedMatch implements TableHost {
  readonly lobby: Lobby;
  readonly #table: Table;
  readonly #source: HostedSource;
  readonly #dealer: Dealer;
  readonly #clock: TurnClock | null;
  readonly #standIn: StandIn;
  #departure: Departure | undefined;
  boardUpdates: BoardUpdates | null = null;
  /** The person whose turn it is, once their proxy has the state. */
  awaitedPerson: number | undefined;
  #seats: readonly Seat[];
  #players: Player[] = [];
  /** The dealer's end of each person's socket, by seat. */
  readonly #people = new Map<number, RemotePlayer>();
  /** What to do once every proxy has all that the dealer sent it. */
  #whenDelivered: (() => void) | undefined;
  /** Present from a hand's end until it is recorded. */
  #whenRecorded: (() => void)[] | undefined;

  constructor(table: Table, source: HostedSource) {
    const { game, match } = table;
    this.#table = table;
    this.#source = source;
    this.#seats = match.seats;
    this.lobby = new Lobby(table, (seat, phrase) => this.#lose(seat, phrase));
    this.#clock = match.turnSeconds === null ? null : new TurnClock(table, match.turnSeconds);
    this.#standIn = new StandIn(table, source);
    this.#dealer = dealerAt(game, match, source);
    table.onClose(() => this.#whenDelivered?.());
  }

  async play(): Promise<MatchEnding> {
    const { signal } = this.#table;
    if (this.#dealer.finished) return { status: "finished", reason: null };
    this.#seats = await this.lobby.gather();
    this.#players = await Promise.all(this.#seats.map((seat, index) => this.#seat(seat, index)));
    try {
      signal.throwIfAborted();
      this.#table.host = this;
      this.boardUpdates = BoardUpdates.of(this.#table, this.#seats);
      await playMatch(this.#dealer, this.#players, {
        signal,
        onWait: (seat) => this.#awaitSeat(seat),
        onAction: (seat) => this.#noteAction(seat),
        onHand: (hand, _, setup) => this.#finishHand(hand, setup),
      });
    } catch (error) {
      // The lost seat's own handler is about to close the table, and its reason names the player.
      if (error instanceof SeatError && !signal.aborted) await once(signal, "abort");
      throw error;
    }
    return { status: "finished", reason: null };
  }

  leave(reason: string, seat: number): void {
    if (this.#departure !== undefined || this.#dealer.finished) return;
    // The dealer has moved on already, and closing the table now would lose the hand that has just ended.
    if (this.#whenRecorded !== undefined) return void this.#whenRecorded.push(() => this.leave(reason, seat));
    this.#departure = new Departure(this.#table, this.#dealer, this.#seats, reason, seat);
    this.#reviewTurn();
  }

  reseat(seats: readonly Seat[]): void {
    const paused = everyoneIsOut(this.#seats);
    this.#seats = seats;
    if (paused !== everyoneIsOut(seats) && this.awaitedPerson !== undefined) {
      this.#clock?.stop();
      this.#awaitSeat(this.awaitedPerson);
    } else this.#reviewTurn();
  }

  async #seat(seat: Seat, index: number): Promise<Player> {
    const table = this.#table;
    if (isPerson(seat)) {
      const player = await seatPerson(table, index, () => this.#checkDelivery());
      this.#people.set(index, player);
      return player;
    }
    if (seat.kind !== "bot") return this.lobby.agentAt(index);
    const registered = table.context.settings.bots.find(({ name }) => name === seat.bot);
    if (registered && !isDefinition(registered)) {
      table.runsProgram = true;
      return seatRegisteredBot(table, registered, (phrase, stderr) => this.#lose(index, phrase, stderr));
    }
    return seatBuiltInBot(table, index, registered ?? seat.bot, this.#source).catch((error: Error) => {
      this.#lose(index, `could not be seated. ${error.message.replace(/\.$/, "")}`);
      throw error;
    });
  }

  #lose(seat: number, phrase: string, stderr?: string): void {
    if (!this.#dealer.finished)
      this.#table.abort(`${this.#seats[seat].name} ${phrase}.`, stderr ? { detail: stderr } : {});
  }

  #awaitSeat(seat: number): void {
    const { recorder } = this.#table;
    const player = this.#players[seat];
    const timed = player instanceof AgentSeat ? player : this.#people.get(seat);
    const isPaused = (): boolean => this.#people.has(seat) && everyoneIsOut(this.#seats);
    const wasPaused = isPaused();
    if (timed && !wasPaused)
      this.#clock?.start({ seat, player: timed, hand: this.#dealer.hand, game: this.#dealer.setup.game });
    if (timed && (this.#clock !== null || player instanceof AgentSeat))
      this.boardUpdates?.noteSleeplessTurn();
    this.#afterDelivery(() => {
      // Play was paused or resumed while the state was on its way, when `reseat` had no turn to start again.
      if (wasPaused !== isPaused() && !this.#table.signal.aborted) {
        this.#clock?.stop();
        return this.#awaitSeat(seat);
      }
      this.#stage(this.#dealer);
      const watched =
        this.#people.size > 0 &&
        (timed !== undefined || player instanceof RemotePlayer || this.#thinksSlowly(seat));
      if (watched) this.#table.noteAnswered();
      if (this.#people.has(seat)) this.#awaitPerson(seat);
      else recorder.saveWithin(watched ? SAVE_WITHIN_MS.watched : SAVE_WITHIN_MS.otherwise);
    });
  }

  #noteAction(seat: number): void {
    const player = this.#players[seat];
    this.#clock?.stop();
    this.awaitedPerson = undefined;
    if (player instanceof AgentSeat)
      this.#table.recorder.addDecision(
        this.#dealer.hand.betting.moves.length,
        player.forfeited ? "clock" : undefined,
      );
  }

  /**
   * Acts for the person whose turn it is, if they are leaving, sitting out or have acted in advance. If they are to
   * act themselves, the table may go to sleep while it waits.
   */
  #reviewTurn(): void {
    const [table, seat] = [this.#table, this.awaitedPerson];
    const line = seat !== undefined && table.proxies.get(seat)?.slice;
    if (!line || table.signal.aborted) return;
    if (this.#departure !== undefined) {
      this.#departure.takeTurn(line);
      return;
    }
    const taken = this.#standIn.takeTurn(
      this.#seats,
      seat,
      this.#dealer.stateFor(seat),
      line,
      this.#dealer.setup.game,
    );
    const maySleep = !taken && !this.#clock?.deadline && !this.#seats.some(({ kind }) => kind === "agent");
    table.idleSince = maySleep ? performance.now() : null;
  }

  #awaitPerson(seat: number): void {
    const table = this.#table;
    this.awaitedPerson = seat;
    void table.recorder.save();
    this.#reviewTurn();
    // The action that woke the match, or one made during a takeover, is waiting in the store.
    if (table.recorder.table?.shown === table.match.table?.shown) table.context.relayFor(table.match._id);
  }

  #thinksSlowly(index: number): boolean {
    const seat = this.#seats[index];
    return seat.kind === "bot" && ownBotNamed(seat.bot, this.#table.context.settings.bots)?.thread === "slow";
  }

  /** The next hand waits for the proxies, so that each slice is stored with the hand that it ends. */
  #finishHand(hand: Hand, setup: Setup): Promise<void> | undefined {
    const { match, recorder } = this.#table;
    const whenRecorded: (() => void)[] = [];
    this.#whenRecorded = whenRecorded;
    const record = (notes: Pick<HandRecord, "adjusted" | "luck"> = {}): Promise<void> | undefined => {
      if (!this.#isDelivered() || this.#table.signal.aborted) return undefined;
      recorder.addHand(
        { ...this.#table.recordOf(setup, hand, this.#slices()), ...notes },
        needsAdjustment(setup.game, hand),
      );
      this.boardUpdates?.noteHand(recorder.analysesLastHand);
      this.#stage(this.#departure ? { hand, setup } : this.#dealer);
      this.#departure?.finish();
      this.#whenRecorded = undefined;
      if (!this.#dealer.finished) for (const then of whenRecorded) then();
      recorder.saveWithin(SAVE_WITHIN_MS.otherwise);
      return recorder.pace();
    };
    if (this.#people.size === 0) return record();
    if (match.run === undefined)
      return new Promise((resolve) => this.#afterDelivery(() => resolve(record())));
    // A client of Slumbot's API is told a hand's luck with its result.
    this.#table.noteAnswered();
    const delivered = new Promise<void>((resolve) => this.#afterDelivery(resolve));
    return Promise.all([luckOfLiveHand(this.#table, hand, setup), delivered]).then(([notes]) =>
      record(notes),
    );
  }

  #stage({ hand, setup }: { readonly hand: Hand; readonly setup: Setup }): void {
    const { game } = setup;
    this.#table.recorder.setTable({
      shown: makeHand(game, hideCards(game, hand, null)),
      ...this.#table.seatingOf(setup),
      slices: this.#slices(),
      deadline: this.#clock?.deadline ?? null,
    });
  }

  #slices(): (string | null)[] {
    return this.#seats.map((_, seat) => this.#table.proxies.get(seat)?.slice ?? null);
  }

  #afterDelivery(then: () => void): void {
    this.#whenDelivered = then;
    this.#checkDelivery();
  }

  #checkDelivery(): void {
    if (!this.#isDelivered() && !this.#table.signal.aborted) return;
    const then = this.#whenDelivered;
    this.#whenDelivered = undefined;
    then?.();
  }

  #isDelivered(): boolean {
    for (const [seat, { lastSent }] of this.#people)
      if (this.#table.proxies.get(seat)?.slice !== lastSent) return false;
    return true;
  }
}
