import { RemotePlayer } from "../../../core/acpc/remote-player.ts";
import { ownBotNamed } from "../../../core/bots/list.ts";
import type { Dealer } from "../../../core/dealer/dealer.ts";
import { type Player, type PlayOptions, playMatch } from "../../../core/dealer/play.ts";
import { type Hand, hideCards } from "../../../core/poker/hand.ts";
import { makeHand } from "../../../core/poker/notation/state.ts";
import type { Setup } from "../../../core/poker/setup.ts";
import { needsAdjustment } from "../../../core/results/luck/all-in.ts";
import type { HandRecord } from "../../../core/store/hands/document.ts";
import type { Seat } from "../../../core/store/matches/document.ts";
import type { Table } from "../table.ts";
import { AgentSeat } from "./agent-seat.ts";
import type { BoardUpdates } from "./board-updates.ts";
import { luckOfLiveHand } from "./live-luck.ts";
import { seatPerson } from "./person-seat.ts";
import { TurnClock } from "./turn-clock.ts";

/**
 * How long a state may go unsaved. `watched` applies while an agent or a slow bot thinks and a person waits to see the state.
 * Otherwise the wait is longer, so that a built-in bot's answer usually goes into the same save.
 */
const SAVE_WITHIN_MS = { watched: 20, otherwise: 200 };

/** A hand with its setup. */
export interface DealtHand {
  readonly hand: Hand;
  readonly setup: Setup;
}

/**
 * Plays hands at our own dealer, in any format: it waits for each player, runs their clock, and stages what they were
 * sent. Who plays, and what happens between hands, is left to the format's own table.
 */
export abstract class HostedTable {
  boardUpdates: BoardUpdates | null = null;
  /** The person whose turn it is, once their proxy has the state. */
  awaitedPerson: number | undefined;
  protected readonly table: Table;
  protected abstract readonly dealer: Dealer;
  protected seats: readonly Seat[];
  /** By player, for at least those who are dealt in. */
  protected players: Player[] = [];
  /** The dealer's end of each person's socket, by player. */
  protected readonly people = new Map<number, RemotePlayer>();
  readonly #clock: TurnClock | null;
  /** What to do once every proxy has all that the dealer sent it. */
  #whenDelivered: (() => void) | undefined;
  /** Present from a hand's end until it is recorded. */
  #whenRecorded: (() => void)[] | undefined;

  constructor(table: Table) {
    const { seats, turnSeconds } = table.match;
    this.table = table;
    this.seats = seats;
    this.#clock = turnSeconds === null ? null : new TurnClock(table, turnSeconds);
    table.onClose(() => this.#whenDelivered?.());
  }

  /** Whether play has stopped in mid-hand, so that no person's clock runs. */
  protected abstract get isPaused(): boolean;

  /** Acts for the person whose turn it is, if something other than they should. Gives whether it did. */
  protected abstract standInFor(seat: number, line: string): boolean;

  /** Called once a finished hand has been added to the recorder. It must stage the table. */
  protected abstract handRecorded(finished: DealtHand, payoffs: readonly number[]): void;

  /** Plays for as long as the dealer has a hand. */
  protected playHands(mucks?: PlayOptions["mucks"]): Promise<void> {
    return playMatch(this.dealer, this.players, {
      signal: this.table.signal,
      mucks,
      onWait: (seat) => this.#awaitSeat(seat),
      onAction: (seat) => this.#noteAction(seat),
      onHand: (hand, payoffs, setup) => this.#finishHand({ hand, setup }, payoffs),
    });
  }

  protected async connectPerson(seat: number): Promise<Player> {
    const player = await seatPerson(this.table, seat, () => this.#checkDelivery());
    this.people.set(seat, player);
    return player;
  }

  /**
   * Puts some work off if a hand has ended and is not recorded yet, and gives whether it did. Closing the table in that
   * moment would lose the hand.
   */
  protected putOffUntilRecorded(work: () => void): boolean {
    this.#whenRecorded?.push(work);
    return this.#whenRecorded !== undefined;
  }

  /** Starts a turn afresh, because play was paused or resumed in it. */
  protected restartTurn(seat: number): void {
    this.#clock?.stop();
    this.#awaitSeat(seat);
  }

  /** Lets a stand-in act for the person whose turn it is. If they are to act themselves, the table may go to sleep. */
  protected reviewTurn(): void {
    const { table, awaitedPerson: seat } = this;
    const line = seat !== undefined && table.proxies.get(seat)?.slice;
    if (!line || table.signal.aborted) return;
    const taken = this.standInFor(seat, line);
    table.idleSince = !taken && this.maySleep ? performance.now() : null;
  }

  protected get maySleep(): boolean {
    return !this.#clock?.deadline && !this.seats.some(({ kind }) => kind === "agent");
  }

  protected stage({ hand, setup }: DealtHand): void {
    const { game } = setup;
    this.table.recorder.setTable({
      shown: makeHand(game, hideCards(game, hand, null)),
      ...(hand.mucked && { mucked: [...hand.mucked] }),
      ...this.table.seatingOf(setup),
      slices: this.#slices(setup),
      deadline: this.#clock?.deadline ?? null,
    });
  }

  #awaitSeat(seat: number): void {
    const { recorder } = this.table;
    const player = this.players[seat];
    const timed = player instanceof AgentSeat ? player : this.people.get(seat);
    const isPaused = (): boolean => this.people.has(seat) && this.isPaused;
    const wasPaused = isPaused();
    if (timed && !wasPaused)
      this.#clock?.start({ seat, player: timed, hand: this.dealer.hand, game: this.dealer.setup.game });
    if (timed && (this.#clock !== null || player instanceof AgentSeat))
      this.boardUpdates?.noteSleeplessTurn();
    this.#afterDelivery(() => {
      // Play was paused or resumed while the state was on its way, when `reseat` had no turn to start again.
      if (wasPaused !== isPaused() && !this.table.signal.aborted) return this.restartTurn(seat);
      this.stage(this.dealer);
      const watched =
        this.people.size > 0 &&
        (timed !== undefined || player instanceof RemotePlayer || this.#thinksSlowly(seat));
      if (watched) this.table.noteAnswered();
      if (this.people.has(seat)) this.#awaitPerson(seat);
      else recorder.saveWithin(watched ? SAVE_WITHIN_MS.watched : SAVE_WITHIN_MS.otherwise);
    });
  }

  #noteAction(seat: number): void {
    const player = this.players[seat];
    this.#clock?.stop();
    this.awaitedPerson = undefined;
    if (player instanceof AgentSeat)
      this.table.recorder.addDecision(
        this.dealer.hand.betting.moves.length,
        player.forfeited ? "clock" : undefined,
      );
  }

  #awaitPerson(seat: number): void {
    const table = this.table;
    this.awaitedPerson = seat;
    void table.recorder.save();
    this.reviewTurn();
    // The action that woke the match, or one made during a takeover, is waiting in the store.
    if (table.recorder.table?.shown === table.match.table?.shown) table.context.relayFor(table.match._id);
  }

  #thinksSlowly(index: number): boolean {
    const seat = this.seats[index];
    return seat.kind === "bot" && ownBotNamed(seat.bot, this.table.context.settings.bots)?.thread === "slow";
  }

  /** The next hand waits for the proxies, so that each slice is stored with the hand that it ends. */
  #finishHand(finished: DealtHand, payoffs: readonly number[]): Promise<void> | undefined {
    const { hand, setup } = finished;
    const { match, recorder } = this.table;
    const whenRecorded: (() => void)[] = [];
    this.#whenRecorded = whenRecorded;
    const record = (notes: Pick<HandRecord, "adjusted" | "luck"> = {}): Promise<void> | undefined => {
      if (!this.#isDelivered() || this.table.signal.aborted) return undefined;
      recorder.addHand(
        { ...this.table.recordOf(setup, hand, this.#slices(setup)), ...notes },
        needsAdjustment(setup.game, hand),
      );
      this.boardUpdates?.noteHand(recorder.analysesLastHand);
      this.handRecorded(finished, payoffs);
      this.#whenRecorded = undefined;
      if (!this.dealer.finished) for (const then of whenRecorded) then();
      recorder.saveWithin(SAVE_WITHIN_MS.otherwise);
      return recorder.pace();
    };
    if (this.people.size === 0) return record();
    if (match.run === undefined)
      return new Promise((resolve) => this.#afterDelivery(() => resolve(record())));
    // A client of Slumbot's API is told a hand's luck with its result.
    this.table.noteAnswered();
    const delivered = new Promise<void>((resolve) => this.#afterDelivery(resolve));
    return Promise.all([luckOfLiveHand(this.table, hand, setup), delivered]).then(([notes]) => record(notes));
  }

  /** By player. Someone who is not in this hand has none. */
  #slices({ players }: Setup): (string | null)[] {
    const { proxies } = this.table;
    return this.seats.map((_, seat) => (players.includes(seat) && proxies.get(seat)?.slice) || null);
  }

  #afterDelivery(then: () => void): void {
    this.#whenDelivered = then;
    this.#checkDelivery();
  }

  #checkDelivery(): void {
    if (!this.#isDelivered() && !this.table.signal.aborted) return;
    const then = this.#whenDelivered;
    this.#whenDelivered = undefined;
    then?.();
  }

  #isDelivered(): boolean {
    for (const [seat, { lastSent }] of this.people)
      if (this.table.proxies.get(seat)?.slice !== lastSent) return false;
    return true;
  }
}
