// The betting of no-limit hold'em, in big blinds. Position 0 acts first after the flop. A set of players is a
// number with a bit for each position.
import { copy } from "../../kernel/assembly/vectors";
import { MOST_PLAYERS, ROUNDS, seats, take } from "./room";

export const NOBODY = -1;
/** An action is the player's total for the hand afterwards, or this. */
export const FOLD: f32 = -1;

const SPENT = 80;
const HAND_BYTES = 128;
/** A raise of more than this part of the pot is remembered as large. */
const LARGE_RAISE: f32 = 0.6;

export let players = 0;
/** The antes. They are no part of anyone's stack or total. */
export let deadMoney: f32 = 0;
let firstToAct = 0;

/** The stacks and blinds must be in `seats`. */
export function setTable(count: i32, first: i32, antes: f32): void {
  players = count;
  firstToAct = first;
  deadMoney = antes;
}

export function stackOf(position: i32): f32 {
  return load<f32>(seats + 4 * position);
}

/** How many act after a position before the flop: 0 for the big blind, 2 for the button of a full table. */
export function seatOf(position: i32): i32 {
  return position < firstToAct ? firstToAct - 1 - position : firstToAct - 1 - position + players;
}

@unmanaged
export class Hand {
  round: i32;
  /** `NOBODY` once the betting is over. */
  actor: i32;
  /** Those who have not folded; of them, those who are not all-in; and of those, the ones who are still to act. */
  live: i32;
  active: i32;
  waiting: i32;
  /** Those who have checked, called and raised in this round. */
  checked: i32;
  called: i32;
  raised: i32;
  bet: f32;
  leastRaise: f32;
  pot: f32;
  /** This round's raises, who made the last, and the bet and the pot that a call would have left instead. */
  raises: i32;
  raiser: i32;
  betBefore: f32;
  potBefore: f32;
  /** Who made the hand's first raise, if it was before the flop. */
  opener: i32;
  /** A byte for each finished round: see `raiserIn`, `raisesIn` and `wasLarge`. */
  past: i32;

  spent(position: i32): f32 {
    return load<f32>(changetype<usize>(this) + 4 * position, SPENT);
  }

  setSpent(position: i32, total: f32): void {
    this.pot += total - this.spent(position);
    store<f32>(changetype<usize>(this) + 4 * position, total, SPENT);
    if (total >= stackOf(position)) this.active &= ~(1 << position);
  }

  raiserIn(round: i32): i32 {
    return ((this.past >> (8 * round)) & 15) - 1;
  }

  /** At most 3. */
  raisesIn(round: i32): i32 {
    return (this.past >> (8 * round + 4)) & 3;
  }

  wasLarge(round: i32): i32 {
    return (this.past >> (8 * round + 6)) & 1;
  }

  /** The most that the actor can lose: its stack, or the largest of the others' if that is less. */
  effectiveStack(): f32 {
    let largest: f32 = 0;
    for (let others = this.live & ~(1 << this.actor); others !== 0; others &= others - 1) {
      const stack = stackOf(ctz(others));
      if (stack > largest) largest = stack;
    }
    return lesser(largest, stackOf(this.actor));
  }

  /** The antes, and what everyone has put in up to a total. */
  potUpTo(total: f32): f32 {
    if (total >= this.bet) return this.pot;
    let pot = deadMoney;
    for (let position = 0; position < players; position++) pot += lesser(this.spent(position), total);
    return pot;
  }
}

/** Quicker than `min`, which must allow for NaN. */
export function lesser(a: f32, b: f32): f32 {
  return a < b ? a : b;
}

export function newHand(): Hand {
  return changetype<Hand>(take(HAND_BYTES));
}

export function postBlinds(hand: Hand): void {
  memory.fill(changetype<usize>(hand), 0, HAND_BYTES);
  hand.live = hand.active = (1 << players) - 1;
  hand.pot = deadMoney;
  hand.leastRaise = 1;
  hand.raiser = hand.opener = NOBODY;
  for (let position = 0; position < players; position++) {
    hand.setSpent(position, lesser(load<f32>(seats + 4 * (MOST_PLAYERS + position)), stackOf(position)));
  }
  hand.waiting = hand.active;
  settleBlind(hand);
  passTurn(hand, firstToAct);
}

/** Makes `into` the hand after one more action. */
export function play(into: Hand, hand: Hand, action: f32): void {
  const actor = hand.actor;
  copy(changetype<usize>(into), changetype<usize>(hand), HAND_BYTES);
  record(into, action);
  passTurn(into, actor + 1);
}

/** Notes the actor's action, but leaves the turn with it. */
export function record(hand: Hand, action: f32): void {
  const actor = hand.actor;
  const bit = 1 << actor;
  if (action === FOLD) {
    hand.live &= ~bit;
    hand.active &= ~bit;
  } else {
    if (action > hand.bet) noteRaise(hand, action);
    else if (action > hand.spent(actor)) hand.called |= bit;
    else hand.checked |= bit;
    hand.setSpent(actor, action);
  }
  hand.waiting &= hand.active & ~bit;
  if (hand.round === 0 && hand.raises === 0) settleBlind(hand);
}

/** Before any raise, the bet is a full big blind however short its payer was, unless only one player has chips left. */
function settleBlind(hand: Hand): void {
  hand.bet = f32(popcnt(hand.active) > 1);
  for (let position = 0; position < players; position++) {
    if (hand.spent(position) > hand.bet) hand.bet = hand.spent(position);
  }
}

function noteRaise(hand: Hand, total: f32): void {
  if (hand.round === 0 && hand.raises === 0) hand.opener = hand.actor;
  if (total - hand.bet > hand.leastRaise) hand.leastRaise = total - hand.bet;
  hand.betBefore = hand.bet;
  hand.potBefore = hand.pot + hand.bet - hand.spent(hand.actor);
  hand.bet = total;
  hand.raises++;
  hand.raiser = hand.actor;
  hand.raised |= 1 << hand.actor;
  hand.waiting = hand.active;
}

export function startNextRound(hand: Hand): void {
  const large =
    hand.raises > 1 || (hand.raises > 0 && hand.bet - hand.betBefore > LARGE_RAISE * hand.potBefore);
  hand.past |= ((hand.raiser + 1) | (min(hand.raises, 3) << 4) | (i32(large) << 6)) << (8 * hand.round);
  hand.round++;
  hand.checked = hand.called = hand.raised = hand.raises = 0;
  hand.raiser = NOBODY;
  hand.leastRaise = 1;
  hand.waiting = hand.active;
}

function passTurn(hand: Hand, from: i32): void {
  const contested = popcnt(hand.active) > 1;
  // The last player with chips is not asked to check.
  if (
    hand.waiting !== 0 &&
    popcnt(hand.live) > 1 &&
    (contested || hand.spent(ctz(hand.waiting)) < hand.bet)
  ) {
    const later = hand.waiting & (-1 << from);
    hand.actor = ctz(later !== 0 ? later : hand.waiting);
  } else if (contested && hand.round < ROUNDS - 1) {
    startNextRound(hand);
    hand.actor = ctz(hand.waiting);
  } else {
    hand.actor = NOBODY;
  }
}
