// What a decision is filed under, and the actions that it has. Trainer and player both run this code. Strategy
// files depend on it, so a change here needs a new `SUMMARY_VERSION`.
import { deadMoney, FOLD, Hand, lesser, NOBODY, seatOf, stackOf } from "./hand";
import { bets, keys, SIZED_RAISES } from "./room";

/** A raise that would put in more than this part of what is left to bet is not offered, since all-in is. */
const MOST_COMMITTED: f32 = 0.6;

/** Lists the actor's actions: a fold if it faces a bet, a call, raises from the least, all-in. Gives how many. */
export function listActions(hand: Hand, into: usize): i32 {
  const stack = stackOf(hand.actor);
  const spent = hand.spent(hand.actor);
  const effective = hand.effectiveStack();
  let count = 0;
  if (spent < hand.bet) store<f32>(into + 4 * count++, FOLD);
  store<f32>(into + 4 * count++, lesser(hand.bet, stack));
  if (effective <= hand.bet) return count;
  if (hand.raises < SIZED_RAISES) {
    const pot = hand.pot + hand.bet - spent;
    for (let at = bets + 16 * (SIZED_RAISES * hand.round + hand.raises); load<f32>(at) > 0; at += 4) {
      const raise = max(load<f32>(at) * pot, hand.leastRaise);
      if (raise > MOST_COMMITTED * (effective - hand.bet)) break;
      store<f32>(into + 4 * count++, hand.bet + raise);
    }
  }
  store<f32>(into + 4 * count++, stack);
  return count;
}

/**
 * Writes the decision's keys, and gives how many there are. Each key says all that the one before it says, and
 * more. The first says enough to fix the list of actions.
 */
export function summarise(hand: Hand, actions: i32, boardGroup: i32, boardClass: i32): i32 {
  const total = lesser(hand.bet, stackOf(hand.actor));
  const call = total - hand.spent(hand.actor);
  const pot = hand.potUpTo(total) + call;
  const price = priceClass(call / pot);
  const depth = depthClass((hand.effectiveStack() - hand.bet) / pot);
  const size = hand.raises === 0 ? 0 : sizeClass((total - hand.betBefore) / hand.potBefore);
  let key = add(1, hand.round, 2);
  key = add(key, actions, 3);
  key = add(key, i32(call > 0), 1);
  key = add(key, min(hand.raises, 3), 2);
  key = add(key, price >> 1, 2);
  key = add(key, depth >> 3, 2);
  key = add(key, i32(popcnt(hand.live) > 2), 1);
  store<u64>(keys, key);
  key = add(key, price & 1, 1);
  key = add(key, (depth >> 2) & 1, 1);
  key = add(key, ownPart(hand), 2);
  return hand.round === 0
    ? refineFirstRound(hand, key, depth, size, pot)
    : refineLaterRound(hand, key, depth, size, boardGroup, boardClass);
}

function refineFirstRound(hand: Hand, start: u64, depth: i32, size: i32, pot: f32): i32 {
  const others = hand.live & ~(1 << hand.actor);
  const entered = others & (hand.called | hand.raised);
  const waiting = popcnt(others & hand.waiting);
  const seat = seatOf(hand.actor);
  const raised = hand.raiser !== NOBODY;
  const raiserDepth = raised ? depthClass((stackOf(hand.raiser) - hand.bet) / pot) : depth;
  const openerSeat = raised ? min(seatOf(hand.opener), 7) : 0;

  let key = add(start, min(popcnt(entered), 3), 2);
  key = add(key, min((waiting + 1) >> 1, 3), 2);
  key = add(key, min(seat, 2), 2);
  key = add(key, i32((entered !== 0 ? entered : others) >> hand.actor === 0), 1);
  key = add(key, size >> 2, 2);
  key = add(key, i32(raiserDepth === 0), 1);
  store<u64>(keys, key, 8);

  key = add(key, (depth >> 1) & 1, 1);
  key = add(key, (size >> 1) & 1, 1);
  key = add(key, hand.raises === 0 ? waiting : openerSeat >> 1, 4);
  key = add(key, i32(deadMoney > 0.3), 1);
  store<u64>(keys, key, 16);

  key = add(key, depth & 1, 1);
  key = add(key, size & 1, 1);
  key = add(key, openerSeat & 1, 1);
  key = add(key, min(raiserDepth, depth) >> 2, 3);
  key = add(key, min(popcnt(entered & ~hand.waiting), 3), 2);
  store<u64>(keys, key, 24);

  key = add(key, seat, 4);
  key = add(key, raised ? min(seatOf(hand.raiser), 7) : 0, 3);
  key = add(key, edgesBelow(deadMoney, f32x4(0, 0.6, 1.05, 1.6)), 3);
  store<u64>(keys, key, 32);
  return 5;
}

function refineLaterRound(
  hand: Hand,
  start: u64,
  depth: i32,
  size: i32,
  boardGroup: i32,
  boardClass: i32,
): i32 {
  const others = hand.live & ~(1 << hand.actor);
  const round = hand.round;

  let key = add(start, min(popcnt(others) - 1, 3), 2);
  key = add(key, min(popcnt((others & hand.active) >> hand.actor), 2), 2);
  key = add(key, min(popcnt(others & hand.waiting), 2), 2);
  key = add(key, placeOfRaiser(hand, round - 1), 2);
  store<u64>(keys, key, 8);

  key = add(key, hand.raisesIn(0), 2);
  key = add(key, round > 1 ? placeOfRaiser(hand, 0) : 0, 2);
  key = add(key, round > 2 ? placeOfRaiser(hand, 1) : 0, 2);
  key = add(key, size, 4);
  store<u64>(keys, key, 16);

  key = add(key, (depth >> 1) & 1, 1);
  key = add(key, hand.opener === NOBODY ? 0 : min(seatOf(hand.opener) >> 1, 2), 2);
  key = add(key, hand.wasLarge(1), 1);
  key = add(key, hand.wasLarge(2), 1);
  store<u64>(keys, key, 24);

  key = add(key, boardGroup, 3);
  store<u64>(keys, key, 32);
  store<u64>(keys, add(key, boardClass, 6), 40);
  return 6;
}

function add(key: u64, value: i32, bits: i32): u64 {
  return (key << bits) | value;
}

/** The most that the actor has done in this round: nothing, check, call or raise. */
function ownPart(hand: Hand): i32 {
  const bit = 1 << hand.actor;
  if (hand.raised & bit) return 3;
  return hand.called & bit ? 2 : i32((hand.checked & bit) !== 0);
}

/** Who raised last in a finished round: nobody who is still in, the actor, one who sits before it, or one after. */
function placeOfRaiser(hand: Hand, round: i32): i32 {
  const raiser = hand.raiserIn(round);
  if (raiser === NOBODY || (hand.live & (1 << raiser)) === 0) return 0;
  return raiser === hand.actor ? 1 : 2 + i32(raiser > hand.actor);
}

function edgesBelow(value: f32, edges: v128): i32 {
  return popcnt(i32x4.bitmask(f32x4.gt(f32x4.splat(value), edges)));
}

/** From 0 to 7, for a call as a part of the pot that it makes. */
function priceClass(price: f32): i32 {
  return edgesBelow(price, f32x4(0.1, 0.17, 0.23, 0.28)) + edgesBelow(price, f32x4(0.32, 0.36, 0.42, 1));
}

/** From 0 to 15, for a raise as a part of the pot. */
function sizeClass(part: f32): i32 {
  return (
    edgesBelow(part, f32x4(0.15, 0.27, 0.44, 0.56)) +
    edgesBelow(part, f32x4(0.7, 0.87, 1.15, 1.7)) +
    edgesBelow(part, f32x4(2.5, 4, 7, 12)) +
    edgesBelow(part, f32x4(20, 35, 60, f32.MAX_VALUE))
  );
}

/** From 0 to 31, for the pots that are left to bet: three classes to each doubling, from an eighth to 128. */
function depthClass(pots: f32): i32 {
  if (pots < 0.125) return 0;
  // A float's bits rise as its logarithm does, by 2 ** 23 for each doubling.
  const doublings = (reinterpret<i32>(pots) - reinterpret<i32>(f32(0.125))) >> 8;
  return min(1 + ((3 * doublings) >> 15), 31);
}
