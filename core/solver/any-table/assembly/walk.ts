// Monte Carlo CFR in which every player holds a whole range. One player, the walker, tries all its actions and
// learns. An opponent's actions that end the hand are all counted, and one of its others is drawn.
//
// Each function adds to `value`, by the walker's bucket, what the hand wins from there, times `chance`. That is
// the chance that the opponents play this way since the round began, over the chance that it was drawn. `own` is
// the chance that the walker does.
import { addProducts, clear, sumOf } from "../../kernel/assembly/vectors";
import { rangeLeft } from "./board";
import { bringBack, carryOpponents, carryWalker } from "./carry";
import { FOLD, Hand, lesser, NOBODY, newHand, play, players, postBlinds, seatOf, stackOf } from "./hand";
import { draw, randomFraction, seedRandom } from "./random";
import { addRegrets, addToSums, matchRegrets, setChance } from "./regrets";
import { MOST_ACTIONS, ROUNDS, release, take } from "./room";
import { findRow, foundLevel, meetFinerKey } from "./rows";
import { showDown } from "./showdown";
import { Stage, stageOf } from "./stage";
import { listActions, summarise } from "./summary";
import { addScaled, fill, multiply, scale, TINY, weightedSum } from "./vectors";

/** Opponents act at random this often, so that lines which the strategy never plays get a sound answer. */
const TREMBLE: f32 = 0.002;
/** Added to the chance of an opponent's action when one is drawn, so that rare lines are still learnt. */
const CURIOSITY: f32 = 0.02;
/** Once the walker is all-in, a line that is likelier than this is counted, and not left to a draw. */
const LIKELY_LINE: f32 = 0.1;
/** A call's place among the actions of a player who is first in, and how often an opponent takes it, with any cards. */
const LIMP = 1;
const OPPONENTS_LIMP: f32 = 0.03;
/** How often an opponent's raise is up to twice or half its size, and how often up to six times or a sixth. */
const JITTER: f32 = 0.4;
const WILD_JITTER: f32 = 0.04;
/** Added to the walker's own chance in the sums, so that a bucket which never comes to a turn still has a play. */
const LEAST_SUMMED: f32 = 0.001;

let walker = 0;
let regretWeight: f32 = 0;
/** 0 in a walk that adds nothing to the sums. */
let sumWeight: f32 = 0;
/** How much a key must be met to get a row. */
let enough: f32 = 0;

export function setIteration(weightOfRegrets: f32, meetings: f32, seed: u32): void {
  regretWeight = weightOfRegrets;
  enough = meetings;
  seedRandom(seed);
}

/** Walks one hand at the table that was last set. */
export function learn(position: i32, weightOfSums: f32): void {
  walker = position;
  sumWeight = weightOfSums;
  const stage = stageOf(0);
  const value = take(stage.bytes);
  const ones = take(stage.bytes);
  const hand = newHand();
  clear(value, stage.bytes);
  fill(ones, 1, stage.bytes);
  postBlinds(hand);
  stage.weight = 1;
  for (let other = 0; other < players; other++) stage.setRange(other, stage.startRanges);
  walk(stage, hand, ones, ones, value);
  release(value);
}

function walk(stage: Stage, hand: Hand, own: usize, chance: usize, value: usize): void {
  if (hand.live === 1 << walker) {
    endWith(hand.pot - hand.spent(walker), stage, own, chance, value);
  } else if (hand.actor === NOBODY) {
    if (stage.round === ROUNDS - 1 || (stage.round === 0 && popcnt(hand.live) === 2))
      showDown(stage, hand, walker, chance, value);
    else dealNext(stage, hand, own, chance, value);
  } else if (hand.round > stage.round) dealNext(stage, hand, own, chance, value);
  else if (hand.actor === walker) tryEveryAction(stage, hand, own, chance, value);
  else followOpponent(stage, hand, own, chance, value);
}

function endWith(payoff: f32, stage: Stage, own: usize, chance: usize, value: usize): void {
  addScaled(value, chance, payoff, stage.bytes);
  if (stage.isBetween) addProducts(stage.bucketValues, own, chance, payoff, stage.bytes);
}

/**
 * Whether the actor may be the first to enter the pot, from outside the blinds. The strategy raises or folds there:
 * a limp gains next to nothing, and would spread the training over many more pots. It is walked only for its value.
 */
function isFirstIn(hand: Hand, actions: i32): bool {
  return (
    hand.round === 0 && (hand.called | hand.raised) === 0 && seatOf(hand.actor) > 1 && actions > LIMP + 1
  );
}

function tryEveryAction(stage: Stage, hand: Hand, own: usize, chance: usize, value: usize): void {
  const bytes = stage.bytes;
  const menu = take(4 * MOST_ACTIONS);
  const actions = listActions(hand, menu);
  const levels = summarise(hand, actions, stage.boardGroup, stage.boardClass);
  const row = findRow(levels, stage.round, actions, bytes);
  const range = stage.startRange(walker);
  const scratch = take(bytes);
  if (foundLevel < levels - 1) {
    multiply(scratch, own, chance, bytes);
    const atStake = stage.weight * weightedSum(scratch, range, bytes) * hand.pot;
    meetFinerKey(bytes, lesser(1, atStake), enough);
  }
  const strategy = take(actions * bytes);
  const values = take(actions * bytes);
  const next = newHand();
  matchRegrets(strategy, row, actions, bytes, 0);
  const opens = isFirstIn(hand, actions);
  if (opens) setChance(strategy, LIMP, 0, actions, bytes);
  clear(values, actions * bytes);
  for (let index = 0; index < actions; index++) {
    const action = load<f32>(menu + 4 * index);
    multiply(scratch, own, strategy + index * bytes, bytes);
    if (action === FOLD) {
      endWith(-hand.spent(walker), stage, scratch, chance, values);
    } else if (!opens || index !== LIMP || sumWeight > 0) {
      play(next, hand, action);
      walk(stage, next, scratch, chance, values + index * bytes);
    }
  }
  const weight = (regretWeight * stage.weight) / hand.pot;
  addRegrets(row, strategy, values, value, range, weight, actions, bytes);
  if (opens) clear(row + LIMP * bytes, bytes);
  if (sumWeight > 0) {
    scale(scratch, range, LEAST_SUMMED * sumWeight * stage.weight, bytes);
    addProducts(scratch, range, own, sumWeight * stage.weight, bytes);
    addToSums(row, strategy, values, scratch, chance, hand.spent(walker), hand.pot, actions, bytes);
  }
  release(menu);
}

function followOpponent(stage: Stage, hand: Hand, own: usize, chance: usize, value: usize): void {
  const bytes = stage.bytes;
  const menu = take(4 * MOST_ACTIONS);
  const actions = listActions(hand, menu);
  const row = findRow(
    summarise(hand, actions, stage.boardGroup, stage.boardClass),
    stage.round,
    actions,
    bytes,
  );
  const strategy = take(actions * bytes);
  const shares = take(4 * MOST_ACTIONS);
  const next = newHand();
  const range = stage.range(hand.actor);
  const whole = sumOf(range, bytes);
  matchRegrets(strategy, row, actions, bytes, TREMBLE);
  if (isFirstIn(hand, actions)) setChance(strategy, LIMP, OPPONENTS_LIMP, actions, bytes);
  // Once the walker is all-in, the rest of the hand is quick to walk, and a whole stack rides on each draw.
  const isAllIn = (hand.active & (1 << walker)) === 0;
  const lineChance: f32 = isAllIn
    ? weightedSum(chance, stage.startRange(walker), bytes) / sumOf(stage.startRange(walker), bytes)
    : 0;
  let total: f32 = 0;
  for (let index = 0; index < actions; index++) {
    const action = load<f32>(menu + 4 * index);
    const taken = strategy + index * bytes;
    const actionChance = weightedSum(range, taken, bytes) / whole;
    let counted = lineChance * actionChance > LIKELY_LINE;
    if (counted || action <= hand.bet) {
      play(next, hand, action);
      counted = counted || next.actor === NOBODY;
    }
    if (counted) followAction(stage, hand.actor, next, taken, 1, own, chance, value);
    const share: f32 = counted ? 0 : shareOf(hand, action, actionChance);
    store<f32>(shares + 4 * index, share);
    total += share;
  }
  // Where nearly all of a range ends the hand, as by a call or fold on the river, the rest is walked less often.
  const walked: f32 = isAllIn ? 1 : lesser(1, sqrt(total / sqrt(hand.pot)));
  if (total > 0 && randomFraction() < walked) {
    const drawn = draw(shares, actions, total);
    play(next, hand, jittered(hand, load<f32>(menu + 4 * drawn)));
    const weight = total / (walked * load<f32>(shares + 4 * drawn));
    followAction(stage, hand.actor, next, strategy + drawn * bytes, weight, own, chance, value);
  }
  release(menu);
}

/** How much of the draws an action gets. One that builds the pot gets more, since more of the value rides on it. */
function shareOf(hand: Hand, action: f32, chance: f32): f32 {
  const added: f32 = action === FOLD ? 0 : lesser(action - hand.spent(hand.actor), 2 * hand.pot);
  return (chance + (CURIOSITY * hand.pot) / (hand.pot + added)) * sqrt(hand.pot + 2 * added);
}

/** Narrows an opponent's range to the holdings that take an action, and walks on. */
function followAction(
  stage: Stage,
  opponent: i32,
  next: Hand,
  taken: usize,
  weight: f32,
  own: usize,
  chance: usize,
  value: usize,
): void {
  const bytes = stage.bytes;
  const before = stage.range(opponent);
  const after = take(3 * bytes);
  const nextChance = after + 2 * bytes;
  multiply(after, before, taken, bytes);
  rangeLeft(stage, after);
  for (let at: usize = 0; at < bytes; at += 16) {
    const part = f32x4.div(
      v128.load(after + bytes + at),
      f32x4.add(v128.load(before + bytes + at), f32x4.splat(TINY)),
    );
    v128.store(nextChance + at, f32x4.mul(f32x4.mul(part, f32x4.splat(weight)), v128.load(chance + at)));
  }
  stage.setRange(opponent, after);
  walk(stage, next, own, nextChance, value);
  stage.setRange(opponent, before);
  release(after);
}

/** Real opponents bet any amount, so now and then a raise is made larger or smaller than the menu says. */
function jittered(hand: Hand, action: f32): f32 {
  const stack = stackOf(hand.actor);
  if (action <= hand.bet || action === stack) return action;
  const luck = randomFraction();
  if (luck >= JITTER) return action;
  const factor: f32 = 1 + randomFraction() * f32(luck < WILD_JITTER ? 5 : 1);
  const raise = (action - hand.bet) * (randomFraction() < 0.5 ? factor : 1 / factor);
  return lesser(hand.bet + max(raise, hand.leastRaise), stack);
}

/** Carries every range into the next round, walks that, and brings its values back. */
function dealNext(stage: Stage, hand: Hand, own: usize, chance: usize, value: usize): void {
  const next = stage.next;
  const ones = take(next.bytes);
  const nextValue = take(next.bytes);
  const likelihood = carryOpponents(stage, hand, walker);
  // A showdown on the whole board needs nothing of the walker's range.
  if (hand.actor !== NOBODY || next.isBetween) {
    next.weight = stage.weight * likelihood * carryWalker(stage, walker, own, chance);
  }
  fill(ones, 1, next.bytes);
  clear(nextValue, next.bytes);
  if (next.isBetween) next.clearValues();
  walk(next, hand, ones, ones, nextValue);
  bringBack(stage, walker, next.isBetween ? next.valuesByCell() : nextValue, own, chance, likelihood, value);
  release(ones);
}
