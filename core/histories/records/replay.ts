// The way from a record to a hand of our own rules, for whatever judges play.
import {
  applyAction,
  type Betting,
  CALL,
  FOLD,
  legalActions,
  raiseTo,
  startBetting,
} from "../../poker/betting.ts";
import { PokerError } from "../../poker/errors.ts";
import { type Game, UNLIMITED_STACK } from "../../poker/game.ts";
import type { Hand } from "../../poker/hand.ts";
import { noLimitHoldem } from "../../poker/holdem.ts";
import type { Setup } from "../../poker/setup.ts";
import { bigBlindPosition } from "./positions.ts";
import { type HandRecord, isDead, isLive, isMove } from "./record.ts";

/** A record as our rules play it. Its positions are the record's, and a player's number is their position. */
export interface Replay {
  readonly setup: Setup;
  /** It has the first board, and the cards that are known. The result is the record's: rake is not in this hand. */
  readonly hand: Hand;
  /** The hundredths in one chip: 100 if every amount is whole, and otherwise 1. */
  readonly chip: number;
}

/** The record under house rules or, as a sentence, why they cannot replay it. */
export function replayOf(record: HandRecord): Replay | string {
  const { players, steps } = record;
  if (record.betting === "potlimit") return "Our rules have no pot-limit betting.";
  const amounts = [
    record.bigBlind,
    ...players.map(({ stack }) => stack ?? 0),
    ...steps.filter(({ type }) => isLive(type) || isDead(type)).map(({ amount }) => amount),
  ];
  const chip = amounts.every((amount) => amount % 100 === 0) ? 100 : 1;
  const game = gameOf(record, chip);
  if (game.stacks.some((stack) => stack > UNLIMITED_STACK)) return "A stack is larger than our rules allow.";
  const betting = startBetting(game);
  try {
    const fault = play(record, game, betting, chip);
    if (fault !== null) return fault;
  } catch (error) {
    if (error instanceof PokerError) return `Our rules do not allow one of its actions. ${error.message}`;
    throw error;
  }
  const hole = players.map(({ cards }) => cards);
  const paid = (position: number): boolean =>
    steps.some((step) => step.type === "collect" && step.position === position);
  const mucks = (position: number): boolean =>
    hole[position].length === 0 || steps.some((step) => step.type === "muck" && step.position === position);
  const mucked = [...players.keys()].filter(
    (at) => betting.remaining > 1 && !betting.folded[at] && !paid(at) && mucks(at),
  );
  const order = players.map(({ seat }) => seat).sort((a, b) => a - b);
  return {
    setup: { game, seats: players.map(({ seat }) => order.indexOf(seat)), players: [...players.keys()] },
    hand: { number: 0, betting, hole, board: record.boards[0], ...(mucked.length > 0 && { mucked }) },
    chip,
  };
}

/** Straddles and posted blinds are blinds, and dead blinds are antes. */
function gameOf(record: HandRecord, chip: number): Game {
  const { players, steps } = record;
  const blinds = players.map(() => 0);
  const antes = players.map(() => 0);
  let last = bigBlindPosition(record);
  for (const { type, position, amount } of steps) {
    if (isDead(type)) antes[position] += amount / chip;
    else if (isLive(type) && !isMove(type)) blinds[position] += amount / chip;
    if (type === "straddle") last = position;
  }
  const big = record.bigBlind / chip;
  const plain = noLimitHoldem(players.length, { smallBlind: 0, bigBlind: big, stack: 0 });
  return {
    ...plain,
    stacks: players.map(({ stack }) => (stack === null ? UNLIMITED_STACK : stack / chip)),
    blinds,
    bigBlind: big,
    rules: "house",
    firstPlayers: [(last + 1) % players.length, 0, 0, 0],
    ...(antes.some((ante) => ante > 0) && { antes }),
    ...(record.betting === "limit" && {
      betting: "limit",
      raiseSizes: [big, big, 2 * big, 2 * big],
      maxRaises: limitCaps(record),
    }),
  };
}

/** The usual cap is four bets a round. Some sites lift it when two players are left. */
function limitCaps({ steps }: HandRecord): number[] {
  const raisesIn = (round: number): number =>
    steps.filter((step) => step.round === round && (step.type === "bet" || step.type === "raise")).length;
  return [3, 4, 4, 4].map((cap, round) => Math.max(cap, raisesIn(round)));
}

/** Gives null if every move was played as it was recorded. */
function play({ steps }: HandRecord, game: Game, betting: Betting, chip: number): string | null {
  for (const { type, position, round, amount } of steps) {
    if (!isMove(type)) continue;
    // Sites differ on whether a player who has nobody left to bet against is asked to check.
    if (betting.actor === null && type === "check") continue;
    if (betting.actor !== position || betting.round !== round)
      return "A player acts out of the order that our rules have.";
    const total = betting.spent[position] + amount / chip;
    applyAction(
      game,
      betting,
      type === "fold" ? FOLD : type === "bet" || type === "raise" ? raiseTo(game, total) : CALL,
    );
    if (betting.spent[position] !== total) return "A bet is not of the size that our rules require.";
  }
  if (betting.actor !== null && betting.active === 1 && legalActions(game, betting).call === 0)
    applyAction(game, betting, CALL);
  return betting.actor === null ? null : "It ends while our rules still have a player to act.";
}
