// What the Poker Hand History format (https://phh.readthedocs.io) says of a game, and the way back.

import { makeCards, parseCards, rankOf, suitOf } from "../../poker/cards.ts";
import { type PokerError, pokerError, quote } from "../../poker/errors.ts";
import {
  bigBlind,
  deckOf,
  type Game,
  MAX_PLAYERS,
  UNLIMITED_RAISES,
  UNLIMITED_STACK,
} from "../../poker/game.ts";
import { HOLDEM_BOARD, isHoldem } from "../../poker/holdem.ts";

/** The fields of one hand, as TOML gives them. */
export type PhhFields = Readonly<Record<string, unknown>>;

const FULL_DECK = 52;
/** PHH has no field for the cap on a limit round, and its readers take this one. */
const LIMIT_CAP = 4;
/** The ACPC's, which is taken where a file has no `_max_raises`. */
const USUAL_RAISES = { limit: [3, 4, 4, 4], nolimit: HOLDEM_BOARD.map(() => UNLIMITED_RAISES) };

/** Whether PHH can state the game: Texas hold'em, with the order of play and the bet sizes that PHH implies. */
export function fitsPhh(game: Game): boolean {
  if (!isHoldem(game)) return false;
  const order = phhOrder(game);
  const big = bigBlind(game);
  const bigBlindAt = order.findLastIndex((position) => game.blinds[position] === big);
  const [small, flop, turn, river] = game.raiseSizes;
  return (
    bigBlindAt >= 0 &&
    game.firstPlayers[0] === order[(bigBlindAt + 1) % game.players] &&
    game.firstPlayers.slice(1).every((position) => position === order[0]) &&
    game.stacks.every((stack) => stack > big) &&
    (game.betting === "nolimit" ||
      (small === flop && turn === river && Math.max(...game.maxRaises) <= LIMIT_CAP))
  );
}

/** The positions of PHH's players, the first of whom opens the flop. */
export function phhOrder({ blinds, firstPlayers, players }: Game): number[] {
  return blinds.map((_, index) => (firstPlayers[1] + index) % players);
}

/** The fields that state a game which `fitsPhh`, in the order that they are written. */
export function fieldsOfGame(game: Game): Record<string, string | number | number[]> {
  const order = phhOrder(game);
  const blinds = order.map((position) => game.blinds[position]);
  const deck = deckOf(game);
  return {
    variant: game.betting === "limit" ? "FT" : "NT",
    antes: order.map(() => 0),
    // Heads-up, PHH lists the button's blind first although the button is the second player.
    blinds_or_straddles: game.players === 2 ? blinds.reverse() : blinds,
    ...(game.betting === "limit"
      ? { small_bet: game.raiseSizes[0], big_bet: game.raiseSizes[2] }
      : { min_bet: bigBlind(game) }),
    starting_stacks: order.map((position) => game.stacks[position]),
    ...(deck.length < FULL_DECK && { _deck: makeCards(deck) }),
    ...(game.maxRaises.join() !== USUAL_RAISES[game.betting].join() && { _max_raises: [...game.maxRaises] }),
  };
}

/** The ACPC game that a hand's fields state. Throws, naming the field, if there is none. */
export function gameOfFields(fields: PhhFields): Game {
  const { variant, _deck, _max_raises } = fields;
  if (variant === undefined) throw misfit(fields, "variant", "every hand must state it");
  if (variant !== "NT" && variant !== "FT")
    throw misfit(fields, "variant", "only Texas hold'em, NT or FT, is an ACPC game");
  const betting = variant === "FT" ? "limit" : "nolimit";
  const stacks = chipsIn(fields, "starting_stacks");
  const blinds = chipsIn(fields, "blinds_or_straddles");
  const players = stacks.length;
  if (players < 2 || players > MAX_PLAYERS)
    throw misfit(fields, "starting_stacks", `an ACPC game has 2 to ${MAX_PLAYERS} players`);
  if (blinds.length !== players) throw misfit(fields, "blinds_or_straddles", `there are ${players} players`);
  if (players === 2) blinds.reverse();
  const [small, big] =
    betting === "limit" ? ["small_bet", "big_bet"].flatMap((key) => chipsIn(fields, key)) : [];
  const deck = typeof _deck === "string" ? parseCards(_deck) : null;
  const game: Game = {
    betting,
    players,
    rounds: HOLDEM_BOARD.length,
    stacks,
    blinds,
    raiseSizes: betting === "limit" ? [small, small, big, big] : [],
    firstPlayers: [(blinds.lastIndexOf(Math.max(...blinds)) + 1) % players, 0, 0, 0],
    maxRaises: _max_raises === undefined ? USUAL_RAISES[betting] : chipsIn(fields, "_max_raises"),
    suits: deck ? new Set(deck.map(suitOf)).size : 4,
    ranks: deck ? new Set(deck.map(rankOf)).size : 13,
    holeCards: 2,
    boardCards: HOLDEM_BOARD,
  };
  checkFields(fields, game, "an ACPC game with these blinds has");
  return game;
}

/** Throws, naming the field, unless a hand is of this game. `whose` leads into the value that is due. */
export function checkFields(fields: PhhFields, game: Game, whose: string): void {
  for (const [key, due] of Object.entries(fieldsOfGame(game))) {
    if (fields[key] === undefined && key.startsWith("_")) continue;
    const stated = typeof due === "string" ? fields[key] : chipsIn(fields, key);
    if (String(stated) !== String(due)) throw misfit(fields, key, `${whose} ${shown(due)}`);
  }
}

/** A field's amounts. A stack without a limit is `inf`. */
function chipsIn(fields: PhhFields, key: string): number[] {
  return numbersIn(fields, key).map((value) => {
    const chips = value === Number.POSITIVE_INFINITY ? UNLIMITED_STACK : value;
    if (Number.isInteger(chips) && chips >= 0 && chips <= UNLIMITED_STACK) return chips;
    throw misfit(fields, key, "an ACPC game has whole numbers of chips");
  });
}

/** A field's number, or its list of numbers. */
export function numbersIn(fields: PhhFields, key: string): number[] {
  return [fields[key]].flat().map((value) => {
    if (typeof value === "number" && !Number.isNaN(value)) return value;
    if (typeof value !== "string") throw misfit(fields, key, "it must be given in numbers");
    const verb = Array.isArray(fields[key]) ? "holds" : "is";
    throw pokerError(
      "invalid_history",
      `The field ${key} ${verb} text, ${quote(value)}, but must be a number, without quotes.`,
    );
  });
}

export function misfit(fields: PhhFields, key: string, rule: string): PokerError {
  const value = fields[key] === undefined ? "missing" : shown(fields[key]);
  return pokerError("invalid_history", `The field ${key} is ${value}, but ${rule}.`);
}

function shown(value: unknown): string {
  return (Array.isArray(value) ? `[${value.join(", ")}]` : String(value)).slice(0, 200);
}
