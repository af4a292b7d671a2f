// One thread's own part of the memory, which is handed out like a stack.

export const MOST_PLAYERS = 10;
export const ROUNDS = 4;
export const MOST_ACTIONS = 6;
/** A menu lists sizes for a bet and for this many raises, less one. After those, the only raise is all-in. */
export const SIZED_RAISES = 4;

/** By position, a stack; and then by position, a blind. All amounts are in big blinds. */
export let seats: usize = 0;
/** By round and by the raises so far: four parts of the pot, from the least. Those not used are 0. */
export let bets: usize = 0;
/** The keys of the decision that was last summarised, from the coarsest. */
export let keys: usize = 0;
/** The actions of the decision that the player last asked about. */
export let menu: usize = 0;
let top: usize = 0;

export function setRoom(address: usize): void {
  top = address;
  seats = take(2 * MOST_PLAYERS * 4);
  bets = take(ROUNDS * SIZED_RAISES * 16);
  keys = take(64);
  menu = take(MOST_ACTIONS * 4);
}

export function take(bytes: usize): usize {
  const address = top;
  top += (bytes + 63) & ~63;
  return address;
}

/** Gives back what was taken at this address, and everything since. */
export function release(address: usize): void {
  top = address;
}

export function seatsAddress(): usize {
  return seats;
}

export function betsAddress(): usize {
  return bets;
}

export function keysAddress(): usize {
  return keys;
}

export function menuAddress(): usize {
  return menu;
}
