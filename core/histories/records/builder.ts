import { type Card, makeCards } from "../../poker/cards.ts";
import { quote } from "../../poker/errors.ts";
import { MAX_PLAYERS } from "../../poker/game.ts";
import { cutShort, HandFault, unreadable } from "./found.ts";
import { makeMoney } from "./money.ts";
import { BOARD_SIZES, type HandRecord, type Heading, isDead, isMove, type StepType } from "./record.ts";
import { type Account, type Fees, settle } from "./settle.ts";

/** A player while their hand is being read. */
export interface Player extends Account {
  readonly seat: number;
  readonly stack: number | null;
  /** Whether they took any part. A site also lists players who sit out. */
  dealtIn: boolean;
  /** Whether the site said that they are all-in, whatever their stack seems to be. */
  allIn: boolean;
  /** Their bet in this round. */
  bet: number;
  cards: Card[];
}

interface OpenStep {
  readonly type: StepType;
  readonly player: Player;
  readonly round: number;
  amount: number;
}

/**
 * Takes what a site says of one hand, in order, checks that it can have happened, and makes its record. Every reader
 * of hand histories uses it. Each method throws a `HandFault` for what cannot be so.
 */
export class RecordBuilder {
  readonly players: Player[] = [];
  /** The button's seat, which may be empty. */
  button: number | null = null;
  owner: Player | null = null;
  /** Money that the house put in the pot. */
  added = 0;
  readonly boards: Card[][] = [[]];
  readonly #heading: Heading;
  readonly #steps: OpenStep[] = [];
  #round = 0;
  /** The highest bet of this round. */
  #bet = 0;
  #small: Player | null = null;
  #big: Player | null = null;

  constructor(heading: Heading) {
    this.#heading = heading;
  }

  /** The round of the latest move. Any cards after it were dealt with nobody left to bet. */
  get lastBettingRound(): number {
    return this.#steps.findLast(({ type }) => isMove(type))?.round ?? 0;
  }

  seat(seat: number, name: string, stack: number | null): Player {
    if (this.players.some((other) => other.seat === seat || other.name === name))
      throw unreadable(`Seat ${seat} or the name ${quote(name)} is listed twice.`);
    if (this.players.length === MAX_PLAYERS)
      throw unreadable(`The hand has more than ${MAX_PLAYERS} players.`);
    const player: Player = {
      name,
      seat,
      stack,
      dealtIn: false,
      folded: false,
      allIn: false,
      bet: 0,
      cards: [],
      live: 0,
      dead: 0,
      uncalled: 0,
      returned: 0,
      collected: 0,
      fromHouse: 0,
      cashedOut: false,
    };
    this.players.push(player);
    return player;
  }

  /** A small blind that is posted out of turn, to make up for a missed one, is dead. */
  post(
    player: Player,
    type: "ante" | "dead blind" | "small blind" | "big blind" | "straddle",
    amount: number,
  ): void {
    if (type === "small blind" && !this.#isSmallBlind(player)) type = "dead blind";
    if (type === "small blind") this.#small = player;
    if (type === "big blind") this.#big ??= player;
    this.#pay(player, type, amount);
  }

  /** Both blinds in one sum, of which only the big blind's part is live. */
  postBoth(player: Player, amount: number): void {
    const live = Math.min(amount, this.#bigBlind());
    if (amount > live) this.#pay(player, "dead blind", amount - live);
    this.#pay(player, "big blind", live);
  }

  fold(player: Player): void {
    if (player.folded) return;
    this.#add(player, "fold", 0);
    player.folded = true;
  }

  /** What a call would add, as far as the player's stack goes. Before the flop, a short big blind is called in full. */
  toCall(player: Player): number {
    const rivals = this.players.some(
      (other) => other !== player && !other.folded && this.chipsLeft(other) > 0,
    );
    const bet = this.#round === 0 && rivals ? Math.max(this.#bet, this.#heading.bigBlind) : this.#bet;
    return Math.min(bet - player.bet, this.chipsLeft(player));
  }

  /** A call of nothing is a check. */
  call(player: Player, amount: number): void {
    const most = this.#round === 0 ? Math.max(this.#bet, this.#bigBlind()) : this.#bet;
    if (player.bet + amount > most)
      throw this.#unbalanced(
        `${quote(player.name)} calls ${this.#money(amount)}, which is more than was bet.`,
      );
    this.#pay(player, amount === 0 ? "check" : "call", amount);
  }

  /** A bet or a raise, by the chips that it adds. Some sites also call an all-in for less a raise. */
  raise(player: Player, amount: number): void {
    if (amount <= 0) throw this.#unbalanced(`${quote(player.name)} raises to no more than they had bet.`);
    this.#pay(player, player.bet + amount <= this.#bet ? "call" : this.#bet === 0 ? "bet" : "raise", amount);
  }

  chipsLeft(player: Player): number {
    return player.stack === null ? Number.POSITIVE_INFINITY : player.stack - player.live - player.dead;
  }

  /** The cards of round 1, 2 or 3. A round that every board has had already starts another run. */
  dealBoard(round: number, cards: readonly Card[]): void {
    const before = BOARD_SIZES[round - 1];
    if (cards.length !== BOARD_SIZES[round] - before)
      throw unreadable("The board has a wrong number of cards.");
    let board = this.boards.find(({ length }) => length <= before);
    if (board === undefined) {
      board = this.boards[0].slice(0, before);
      this.boards.push(board);
    }
    if (board.length < before) throw unreadable("A round of the board is missing.");
    board.push(...cards);
    if (round <= this.#round) return;
    this.closeRound();
    this.#round = round;
  }

  /** Notes some or all of a player's cards. */
  know(player: Player, cards: readonly Card[]): void {
    for (const card of cards) if (!player.cards.includes(card)) player.cards.push(card);
    if (player.cards.length > 2)
      throw unreadable(`${quote(player.name)} has more than two cards: ${makeCards(player.cards)}.`);
  }

  reveal(player: Player, type: "show" | "muck", cards: readonly Card[]): void {
    this.know(player, cards);
    if (player.dealtIn) this.#add(player, type, 0);
  }

  collect(player: Player, amount: number): void {
    player.collected += amount;
    if (amount > 0) this.#add(player, "collect", amount);
  }

  /** Money that passes between a player and the house, outside the pot. */
  withHouse(player: Player, type: "cash out" | "insurance", amount: number): void {
    player.fromHouse += type === "cash out" ? amount : -amount;
    player.cashedOut ||= type === "cash out";
    this.#add(player, type, amount);
  }

  /** Checks that every bet was matched, and gives back what nobody called. It is safe to repeat. */
  closeRound(): void {
    const bet = this.#bet;
    if (bet === 0) return;
    let top = this.players[0];
    let called = 0;
    for (const player of this.players) if (player.bet > top.bet) top = player;
    for (const player of this.players) {
      if (player !== top) called = Math.max(called, player.bet);
      if (player.dealtIn && !player.folded && player.bet < bet && !player.allIn && this.chipsLeft(player) > 0)
        throw this.#unbalanced(
          `${quote(player.name)} neither folds nor calls the bet of ${this.#money(bet)}.`,
        );
      player.bet = 0;
    }
    this.#bet = 0;
    if (called === bet) return;
    top.live -= bet - called;
    top.uncalled += bet - called;
    // Sites tell of the showdown before we learn that the betting is over.
    const at = this.#steps.findLastIndex(({ type }) => !AFTER_BETTING.has(type)) + 1;
    this.#steps.splice(at, 0, { type: "return", player: top, round: this.#round, amount: bet - called });
  }

  finish(fees: Fees): HandRecord {
    const players = this.#inOrder();
    const remaining = players.filter(({ folded }) => !folded).length;
    const [board] = this.boards;
    if (players.length < 2) throw unreadable("The hand has fewer than two players.");
    // A big blind to whom everyone folds, with no small blind, has nothing to collect.
    const isEmpty =
      remaining === 1 && players.every(({ folded, live, dead }) => dead === 0 && (!folded || live === 0));
    if (!isEmpty && !players.some(({ collected, cashedOut }) => collected > 0 || cashedOut)) throw cutShort();
    this.closeRound();
    if (remaining > 1 && this.boards.some(({ length }) => length < 5))
      throw unreadable("Several players are left in the hand, but the board is not complete.");
    checkDistinct(players, board.length === 0 ? [] : this.boards);
    const heading = this.#heading;
    const bigBlind = this.#bigBlind();
    if (bigBlind <= 0) throw unreadable("The hand has no big blind.");

    const claimed = players.map(({ collected }) => collected);
    const taken = settle(players, this.added, fees, heading.unit);
    for (const [position, player] of players.entries())
      this.#correct(player, player.collected - claimed[position]);
    return {
      site: heading.site,
      id: heading.id,
      table: heading.table,
      time: heading.time,
      betting: heading.betting,
      unit: heading.unit,
      buyIn: heading.buyIn,
      smallBlind: heading.smallBlind,
      bigBlind,
      players: players.map(({ name, seat, stack, cards, collected, fromHouse, live, dead }) => ({
        name,
        seat,
        stack,
        cards: cards.length === 2 ? cards : [],
        net: collected + fromHouse - live - dead,
      })),
      owner: this.owner?.dealtIn ? players.indexOf(this.owner) : null,
      steps: this.#steps.map(({ type, player, round, amount }) => ({
        type,
        position: players.indexOf(player),
        round,
        amount,
      })),
      boards: this.boards,
      pot: players.reduce((pot, { live, dead }) => pot + live + dead, this.added),
      fees: taken,
    };
  }

  /** Changes what a player collected, from their last pot back, and drops any pot of which nothing is left. */
  #correct(player: Player, change: number): void {
    for (let at = this.#steps.length - 1; at >= 0 && change !== 0; at--) {
      const step = this.#steps[at];
      if (step.type !== "collect" || step.player !== player) continue;
      const part = Math.max(change, -step.amount);
      step.amount += part;
      change -= part;
      if (step.amount === 0) this.#steps.splice(at, 1);
    }
  }

  /** A limit game's header gives its bets, which only suggest the big blind. So one that was posted in full comes first. */
  #bigBlind(): number {
    const { betting, bigBlind } = this.#heading;
    if (betting !== "limit" && bigBlind > 0) return bigBlind;
    const step = this.#steps.find(({ type }) => type === "big blind");
    const whole = step !== undefined && step.amount < (step.player.stack ?? Infinity) - step.player.dead;
    return whole ? step.amount : bigBlind || (step?.amount ?? 0);
  }

  #isSmallBlind(player: Player): boolean {
    if (this.#small !== null) return false;
    if (this.#big === null) return true;
    const next = this.players[(this.players.indexOf(player) + 1) % this.players.length];
    return next === this.#big;
  }

  #inOrder(): Player[] {
    const players = this.players.filter(({ dealtIn }) => dealtIn).sort((a, b) => a.seat - b.seat);
    const { button } = this;
    // The blinds are surer than the button, which may be dead, missing or wrong.
    const first = players.length === 2 ? this.#big : button === null ? (this.#small ?? this.#big) : null;
    const start = first
      ? players.indexOf(first)
      : players.findIndex(({ seat }) => seat > (button ?? Infinity));
    return start <= 0 ? players : [...players.slice(start), ...players.slice(0, start)];
  }

  #pay(player: Player, type: StepType, amount: number): void {
    if (amount < 0) throw this.#unbalanced(`${quote(player.name)} takes back a part of their bet.`);
    if (player.folded) throw unreadable(`${quote(player.name)} acts after folding.`);
    if (amount > this.chipsLeft(player))
      throw this.#unbalanced(
        `${quote(player.name)} puts in more than their stack of ${this.#money(player.stack ?? 0)}.`,
      );
    this.#add(player, type, amount);
    if (isDead(type)) player.dead += amount;
    else {
      player.live += amount;
      player.bet += amount;
      this.#bet = Math.max(this.#bet, player.bet);
    }
  }

  #add(player: Player, type: StepType, amount: number): void {
    player.dealtIn = true;
    this.#steps.push({ type, player, round: this.#round, amount });
  }

  #unbalanced(reason: string): HandFault {
    return new HandFault("unbalanced", reason);
  }

  #money(amount: number): string {
    return makeMoney(amount, this.#heading.unit);
  }
}

const AFTER_BETTING = new Set<StepType>(["show", "muck", "collect", "cash out", "insurance"]);

/** Boards of several runs share their first cards, so those are counted once. */
function checkDistinct(players: readonly Player[], boards: readonly (readonly Card[])[]): void {
  const seen: Card[] = [];
  const note = (card: Card): void => {
    if (seen.includes(card)) throw unreadable(`The card ${makeCards([card])} is dealt twice.`);
    seen.push(card);
  };
  for (const { cards } of players) cards.forEach(note);
  for (const board of boards) {
    const parted = board === boards[0] ? 0 : board.findIndex((card, at) => card !== boards[0][at]);
    board.slice(Math.max(0, parted)).forEach(note);
  }
}
