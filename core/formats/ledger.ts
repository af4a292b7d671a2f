// The books of a cash game or a tournament. Chips enter only by `buyIn` and leave only by `cashOut`, so the stacks
// always add up to what was bought less what was cashed out.
import type { Setup } from "../poker/setup.ts";

/** One player's part in the books. They keep it after they have left. */
export interface Account {
  readonly boughtIn: number;
  readonly cashedOut: number;
  /** As it was when the hand in play was dealt. */
  readonly stack: number;
  /** Their seat or, if they are not `seated`, the last that they had. */
  readonly seat: number | null;
  readonly seated: boolean;
  /** Whether the big blind has passed them by. They are then not dealt in until it reaches them. */
  readonly owesBlind: boolean;
  /** How much of their `Rebuys` has been dealt with. */
  readonly rebuys: Rebuys;
  /** The first hand that they were dealt into. */
  readonly firstHand: number | null;
  /** In a tournament, once it is known. The winner's is 1. */
  readonly place: number | null;
}

/** All the rebuys that a player has ever asked for. These only go up, so reading them twice buys nothing twice. */
export interface Rebuys {
  /** The sum of those that named an amount. */
  readonly chips: number;
  /** The number of those that go back up to the starting stack. */
  readonly topUps: number;
}

/** The seats that had the blinds in a hand. The small blind's may have been empty. */
export interface BlindSeats {
  readonly small: number;
  readonly big: number;
}

export interface Books {
  /** By player. */
  readonly accounts: readonly Account[];
  /** Those of the last hand dealt. Null before the first. */
  readonly blindSeats: BlindSeats | null;
}

export const NO_REBUYS: Rebuys = { chips: 0, topUps: 0 };

export const NEW_ACCOUNT: Account = {
  boughtIn: 0,
  cashedOut: 0,
  stack: 0,
  seat: null,
  seated: false,
  owesBlind: false,
  rebuys: NO_REBUYS,
  firstHand: null,
  place: null,
};

export const NEW_BOOKS: Books = { accounts: [], blindSeats: null };

export function buyIn(account: Account, chips: number): Account {
  return { ...account, boughtIn: account.boughtIn + chips, stack: account.stack + chips };
}

/** Stands a player up, with whatever they have. */
export function cashOut(account: Account): Account {
  return { ...account, cashedOut: account.cashedOut + account.stack, stack: 0, seated: false };
}

/** Gives a player a seat, and `stack` unless they are seated already. A change of seat could dodge the big blind. */
export function sitDown(account: Account, seat: number, stack: number): Account {
  const hasMoved = account.firstHand !== null && account.seat !== seat;
  const funded = account.seated ? account : buyIn(account, stack);
  return { ...funded, seat, seated: true, owesBlind: account.owesBlind || hasMoved };
}

/** The books once a hand is paid. `payoffs` are by position. */
export function payHand(books: Books, { players }: Setup, payoffs: readonly number[]): Books {
  const accounts = books.accounts.map((account, player) => {
    const position = players.indexOf(player);
    return position < 0 ? account : { ...account, stack: account.stack + payoffs[position] };
  });
  return { ...books, accounts };
}

export function netOf({ boughtIn, cashedOut, stack }: Account): number {
  return cashedOut + stack - boughtIn;
}
