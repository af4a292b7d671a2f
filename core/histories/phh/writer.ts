import { isShowdown } from "../../poker/betting.ts";
import { makeCards } from "../../poker/cards.ts";
import { bigBlind, boardSize, type Game } from "../../poker/game.ts";
import type { Hand } from "../../poker/hand.ts";
import { calledBets, handValues } from "../../poker/payoffs.ts";
import { bigBlindPosition, type Setup, smallBlindPosition } from "../../poker/setup.ts";
import { makeValue } from "../acpc-log/format.ts";
import { fieldsOfGame, phhOrder } from "./game.ts";

/**
 * One finished hand of a `.phhs` file, for a game that `fitsPhh` or is under house rules. `payoffs` are by position, and
 * `names` by player. `section` counts the file's hands from 1, because a log may repeat hand numbers and TOML may not
 * repeat a table.
 */
export function makePhhHand(
  setup: Setup,
  hand: Hand,
  payoffs: readonly number[],
  names: readonly string[],
  section: number,
): string {
  const { game, players } = setup;
  const isHouse = game.rules === "house";
  const order = phhOrder(game);
  const list = (item: (position: number) => string | number): string => `[${order.map(item).join(", ")}]`;
  // PokerKit gives the odd chip of a split pot to one player, unless the bets are written as decimals.
  const decimal = !isHouse && game.players > 2 && hasTie(hand) ? ".0" : "";
  const called = calledBets(hand.betting);
  const gameLines = Object.entries({ ...fieldsOfGame(game), ...(isHouse && forcedBets(setup)) }).map(
    ([key, value]) => {
      const suffix = key === "blinds_or_straddles" ? decimal : "";
      return `${key} = ${Array.isArray(value) ? `[${value.map((chips) => chips + suffix).join(", ")}]` : JSON.stringify(value)}`;
    },
  );
  return [
    `[${section}]`,
    ...gameLines,
    `actions = [${actionsOf(game, hand, order, decimal).map(tomlString).join(", ")}]`,
    `hand = ${hand.number}`,
    `seats = ${list((position) => (isHouse ? setup.seats : players)[position] + 1)}`,
    `players = ${list((position) => tomlString(names[players[position]]))}`,
    ...(hand.rake
      ? [`winnings = ${list((position) => makeValue(called[position] + payoffs[position]))}`]
      : []),
    `finishing_stacks = ${list((position) => makeValue(game.stacks[position] + payoffs[position]))}`,
    "\n",
  ].join("\n");
}

/** PHH states what each player owes, and its reader works out who is all-in for less. */
function forcedBets({ game, smallBlind }: Setup): Record<string, number[] | boolean> {
  const [small, big] = [smallBlindPosition(game), bigBlindPosition(game)];
  const blinds = game.blinds.map((posted, position) =>
    position === big ? bigBlind(game) : position === small ? (smallBlind ?? posted) : 0,
  );
  const ante = Math.max(...(game.antes ?? [0]));
  return {
    antes: blinds.map(() => ante),
    blinds_or_straddles: game.players === 2 ? blinds.reverse() : blinds,
    // A player who is short of the ante can win only as much of each other ante.
    ...(ante > 0 && { ante_trimming_status: true }),
    // The others call the whole big blind.
    ...(game.blinds[big] < bigBlind(game) && { full_blind_or_straddle_status: true }),
  };
}

function actionsOf(
  game: Game,
  { betting, hole, board, mucked = [] }: Hand,
  order: readonly number[],
  decimal: string,
): string[] {
  const player = (position: number): string => `p${order.indexOf(position) + 1}`;
  const actions = order.map((position) => `d dh ${player(position)} ${makeCards(hole[position]) || "????"}`);
  let round = 0;
  const dealUpTo = (last: number): void => {
    for (; round < last; round++) {
      actions.push(`d db ${makeCards(board.slice(boardSize(game, round), boardSize(game, round + 1)))}`);
    }
  };
  // ACPC counts a raise over the hand, and PHH over the round.
  let bet = bigBlind(game);
  let earlierRounds = 0;
  for (const move of betting.moves) {
    if (move.round > round) earlierRounds = bet;
    dealUpTo(move.round);
    bet = Math.max(bet, move.spent);
    const word = { fold: "f", call: "cc", raise: `cbr ${move.spent - earlierRounds}${decimal}` }[move.type];
    actions.push(`${player(move.position)} ${word}`);
  }
  for (const position of isShowdown(betting) ? order : []) {
    if (!betting.folded[position] && !mucked.includes(position) && hole[position].length > 0)
      actions.push(`${player(position)} sm ${makeCards(hole[position])}`);
  }
  actions.push(...mucked.map((position) => `${player(position)} sm`));
  dealUpTo(betting.round);
  return actions;
}

function hasTie(hand: Hand): boolean {
  const shown = handValues(hand).filter((value) => value >= 0);
  return new Set(shown).size < shown.length;
}

/** JSON's escapes are TOML's too, but TOML also bars the delete character and half a surrogate pair. */
function tomlString(text: string): string {
  return JSON.stringify(text.replace(/[\x7f\p{Cs}]/gu, "\uFFFD"));
}
