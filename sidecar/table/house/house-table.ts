import { isDeepStrictEqual } from "node:util";
import { isDefinition, ownBotNamed } from "../../../core/bots/list.ts";
import type { Dealer } from "../../../core/dealer/dealer.ts";
import type { Player } from "../../../core/dealer/play.ts";
import type { Dealing } from "../../../core/formats/button.ts";
import { CASH } from "../../../core/formats/cash.ts";
import type { HouseFormat, Situation } from "../../../core/formats/house.ts";
import { type Books, NEW_BOOKS } from "../../../core/formats/ledger.ts";
import { TOURNAMENT } from "../../../core/formats/tournament.ts";
import type { Hand } from "../../../core/poker/hand.ts";
import { mucksOf } from "../../../core/poker/mucking.ts";
import type { Setup } from "../../../core/poker/setup.ts";
import { isPerson, type Match } from "../../../core/store/matches/document.ts";
import { blindsAt, type HouseMatch, isHouse, levelAt, wishOf } from "../../../core/store/matches/house.ts";
import type { MatchEnding } from "../../../core/store/matches/queries.ts";
import { seatBuiltInBot } from "../hosted/bot-seat.ts";
import { dealerAt, type HostedSource } from "../hosted/chance.ts";
import { type DealtHand, HostedTable } from "../hosted/hosted-table.ts";
import { seatPolicyProgram } from "../hosted/policy-seat.ts";
import { StandIn } from "../hosted/stand-in.ts";
import type { Play, Table, TableHost } from "../table.ts";
import { LevelClock } from "./level-clock.ts";

/** Opens a cash game or a tournament, at the start or wherever the store says that it was. */
export function openHouse(table: Table, match: HouseMatch, source: HostedSource): Play {
  const house = new HouseTable(table, match, source);
  return () => house.play();
}

/**
 * Handlers store what the players and the host want. This table honours that between hands, and keeps the books. They
 * are stored in the same update as the hand that they belong to, so a sidecar that takes over finds both or neither.
 */
class HouseTable extends HostedTable implements TableHost {
  protected readonly dealer: Dealer;
  /** The host's pause waits for the end of the hand. */
  protected readonly isPaused = false;
  readonly #source: HostedSource;
  readonly #format: HouseFormat;
  readonly #standIn: StandIn;
  readonly #levelClock: LevelClock | null;
  /** As last read. */
  #match: HouseMatch;
  #books: Books;
  #stagedBooks: Books;
  /** The players of the hand that has been dealt, until it is paid. */
  #inHand: readonly number[] = [];
  /** The setup of the next hand, from when it is decided until that hand is first staged. */
  #dealing: Setup | undefined;
  #wake: (() => void) | undefined;

  constructor(table: Table, match: HouseMatch, source: HostedSource) {
    super(table);
    const { house, books = NEW_BOOKS } = match;
    this.#match = match;
    this.#source = source;
    this.#format = house.format === "cash" ? CASH : TOURNAMENT;
    this.#standIn = new StandIn(table, source);
    this.#levelClock = house.minutesPerLevel === undefined ? null : new LevelClock(table, house);
    this.#books = this.#stagedBooks = books;
    // The dealer waits after every hand, since new players may have to be connected before the next.
    const nextSetup = (): Setup | "wait" => (this.#inHand.length === 0 && this.#dealing) || "wait";
    this.dealer = dealerAt(match, source, { players: match.seats.length, nextSetup });
    if (this.dealer.status === "playing") this.#inHand = this.dealer.setup.players;
    table.onClose(() => this.#wake?.());
  }

  async play(): Promise<MatchEnding> {
    const { table, dealer } = this;
    table.host = this;
    // Someone may have asked for something while the match was being claimed.
    table.context.relayFor(this.#match._id);
    this.reseat(this.#match);
    while (dealer.status === "playing" || (await this.#dealNext())) {
      await this.#connectPlayers();
      table.signal.throwIfAborted();
      this.#runLevelClock();
      await this.playHands((hand, setup) => this.#mucks(hand, setup));
    }
    return { status: "finished", reason: null };
  }

  /** People stand up without this. It is for a table that was left idle, or whose last player has deleted it. */
  leave(reason: string): void {
    if (!this.putOffUntilRecorded(() => this.leave(reason))) this.table.abort(reason);
  }

  reseat(match: Match): void {
    if (!isHouse(match) || this.table.signal.aborted) return;
    const { recorder } = this.table;
    if (this.#inHand.length === 0 && match.house.revision > this.#match.house.revision)
      recorder.activeAt = new Date();
    this.#match = match;
    this.seats = match.seats;
    this.table.idleSince = null;
    recorder.totals = match.seats.map((_, player) => recorder.totals[player] ?? 0);
    this.#honourWishes();
    this.#runLevelClock();
    // Books in which the blinds have moved on must not be stored before the hand for which they did.
    if (this.#dealing === undefined) this.#stageBooks();
    void recorder.save();
    this.reviewTurn();
    this.#wake?.();
  }

  /** Once the game is to end, nobody is kept waiting by a player who is away. */
  protected standInFor(player: number, line: string): boolean {
    const { dealer, seats } = this;
    const person = seats[player];
    if (!isPerson(person)) return false;
    const isOut = person.absence !== undefined || (person.away && this.#match.house.ending);
    const by = person.sitsAt === undefined ? "leaving" : isOut ? "sitting-out" : undefined;
    return this.#standIn.takeTurn(
      { person, seat: player, state: dealer.stateFor(player), line, by },
      dealer.setup.game,
    );
  }

  /** A sleeping table would lose the time on its level's clock. */
  protected override get maySleep(): boolean {
    return super.maySleep && !this.#levelClock?.isRunning;
  }

  protected handRecorded(finished: DealtHand, payoffs: readonly number[]): void {
    this.#books = this.#format.pay(this.#books, finished.setup, payoffs);
    if (!this.#inHand.some((player) => this.people.has(player))) this.#levelClock?.countHandAmongBots();
    this.#inHand = [];
    this.#honourWishes();
    this.stage(finished);
  }

  protected override stage(dealt: DealtHand): void {
    super.stage(dealt);
    this.#dealing = undefined;
    this.#stageBooks();
    this.#levelClock?.stage();
  }

  /** Waits until there is a hand to deal, and deals it. Gives false if the game is over. */
  async #dealNext(): Promise<boolean> {
    const { table, dealer } = this;
    for (;;) {
      const level = this.#levelClock
        ? await this.#levelClock.level()
        : levelAt(this.#match.house, dealer.handsPlayed, 0);
      table.signal.throwIfAborted();
      this.#disconnectLeavers();
      const next = this.#next(level);
      if (next === "end") return false;
      if (next !== "wait") {
        this.#books = next.books;
        this.#dealing = next.setup;
        dealer.dealIfReady();
        this.#inHand = next.setup.players;
        return true;
      }
      this.#levelClock?.setRunning(false);
      table.noteAnswered();
      table.recorder.analyseSoFar();
      void table.recorder.save();
      table.idleSince = performance.now();
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
  }

  #next(level: number): Dealing | "wait" | "end" {
    const { house, hands } = this.#match;
    if (house.ending || (hands !== null && this.dealer.handsPlayed >= hands)) return "end";
    if (!house.started) return "wait";
    const next = this.#format.next(this.#books, this.#situation(), blindsAt(this.#match, level));
    return house.paused && next !== "end" ? "wait" : next;
  }

  #situation(): Situation {
    const { seats, house } = this.#match;
    return { wishes: seats.map(wishOf), stack: house.stakes.stack, handNumber: this.dealer.handsPlayed };
  }

  #honourWishes(): void {
    const books = this.#format.honour(this.#books, this.#situation(), this.#inHand);
    // Books that are the same object as the staged ones are not saved again.
    if (this.#books !== this.#stagedBooks || !isDeepStrictEqual(books, this.#books)) this.#books = books;
  }

  #stageBooks(): void {
    if (this.#books !== this.#stagedBooks) this.table.recorder.set({ books: this.#books });
    this.#stagedBooks = this.#books;
  }

  #runLevelClock(): void {
    if (this.#inHand.length > 0) this.#levelClock?.setRunning(!this.#match.house.paused);
  }

  #mucks(hand: Hand, { game, players }: Setup): number[] {
    const left = [...players.keys()].filter((position) => {
      const entry = this.seats[players[position]];
      return isPerson(entry) && entry.sitsAt === undefined;
    });
    return mucksOf(game, hand, left);
  }

  async #connectPlayers(): Promise<void> {
    const lacking = this.#inHand.filter((player) =>
      isPerson(this.seats[player]) ? !this.people.has(player) : this.players[player] === undefined,
    );
    await Promise.all(
      lacking.map(async (player) => {
        this.players[player] = await this.#connect(player);
      }),
    );
  }

  async #connect(player: number): Promise<Player> {
    const { table } = this;
    const entry = this.seats[player];
    if (entry.kind !== "bot") return this.connectPerson(player);
    const registered = table.context.settings.bots.find(({ name }) => name === entry.bot);
    if (registered && !isDefinition(registered) && registered.isPolicy)
      return seatPolicyProgram(table, registered, player, this.#source, (phrase, detail) =>
        table.abort(`${entry.name} ${phrase}.`, detail ? { detail } : {}),
      );
    const bot = ownBotNamed(entry.bot, table.context.settings.bots) ?? entry.bot;
    return seatBuiltInBot(table, this.seats, player, bot, this.#source).catch((error: Error) => {
      table.abort(`${entry.name} could not be seated. ${error.message}`);
      throw error;
    });
  }

  #disconnectLeavers(): void {
    const { proxies } = this.table;
    for (const [player, dealersEnd] of this.people) {
      if (this.#books.accounts[player].seated) continue;
      proxies.get(player)?.close();
      proxies.delete(player);
      dealersEnd.close();
      this.people.delete(player);
    }
  }
}
