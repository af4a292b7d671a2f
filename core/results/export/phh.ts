import { isShowdown } from "../../poker/betting.ts";
import { makeCards } from "../../poker/cards.ts";
import { bigBlind, boardSize, deckOf, type Game } from "../../poker/game.ts";
import type { Hand } from "../../poker/hand.ts";
import { makeValue } from "../../poker/notation/log/format.ts";
import { handValues } from "../../poker/payoffs.ts";
import type { HandResult } from "../figures/tally.ts";

const HOLDEM_BOARD = "0,3,1,1";
const FULL_DECK = 52;
/** PHH has no field for the cap on a limit round, and its readers take this one. */
const LIMIT_CAP = 4;

/** Whether PHH can state the game: Texas hold'em, with the order of play and the bet sizes that PHH implies. */
export function canExportPhh(game: Game): boolean {
  if (game.holeCards !== 2 || game.boardCards.join() !== HOLDEM_BOARD) return false;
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

/**
 * One finished hand of a `.phhs` file, for a game that `canExportPhh`. `names` are by seat. `section` counts the
 * file's hands from 1, because a log may repeat hand numbers and TOML may not repeat a table.
 */
export function makePhhHand(
  game: Game,
  hand: Hand,
  { seats, payoffs }: Pick<HandResult, "seats" | "payoffs">,
  names: readonly string[],
  section: number,
): string {
  const order = phhOrder(game);
  const list = (item: (position: number) => string | number): string => `[${order.map(item).join(", ")}]`;
  // PokerKit gives the odd chip of a split pot to one player, unless the bets are written as decimals.
  const decimal = game.players > 2 && hasTie(hand) ? ".0" : "";
  const blinds = order.map((position) => game.blinds[position] + decimal);
  const deck = deckOf(game);
  return [
    `[${section}]`,
    `variant = "${game.betting === "limit" ? "FT" : "NT"}"`,
    `antes = ${list(() => 0)}`,
    // Heads-up, PHH lists the button's blind first although the button is the second player.
    `blinds_or_straddles = [${(game.players === 2 ? blinds.reverse() : blinds).join(", ")}]`,
    ...(game.betting === "limit"
      ? [`small_bet = ${game.raiseSizes[0]}`, `big_bet = ${game.raiseSizes[2]}`]
      : [`min_bet = ${bigBlind(game)}`]),
    `starting_stacks = ${list((position) => game.stacks[position])}`,
    `actions = [${actionsOf(game, hand, order, decimal).map(tomlString).join(", ")}]`,
    `hand = ${hand.number}`,
    `seats = ${list((position) => seats[position] + 1)}`,
    `players = ${list((position) => tomlString(names[seats[position]]))}`,
    `finishing_stacks = ${list((position) => makeValue(game.stacks[position] + payoffs[position]))}`,
    ...(deck.length < FULL_DECK ? [`_deck = "${makeCards(deck)}"`] : []),
    "\n",
  ].join("\n");
}

/** The positions of PHH's players, the first of whom opens the flop. */
function phhOrder({ blinds, firstPlayers, players }: Game): number[] {
  return blinds.map((_, index) => (firstPlayers[1] + index) % players);
}

function actionsOf(
  game: Game,
  { betting, hole, board }: Hand,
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
    if (!betting.folded[position]) actions.push(`${player(position)} sm ${makeCards(hole[position])}`);
  }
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
