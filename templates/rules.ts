import { anteOf } from "../core/poker/bet-sizes.ts";
import { bigBlind, boardSize, type Game, UNLIMITED_RAISES, UNLIMITED_STACK } from "../core/poker/game.ts";
import { hasHoldemBoard } from "../core/poker/holdem.ts";
import { makeNumber } from "../core/poker/notation/amount.ts";
import { count, listOf } from "./wording.ts";

// A game's rules in plain words, from its definition alone.

export const HOLDEM_ROUNDS = ["Preflop", "Flop", "Turn", "River"];

export function roundName(game: Game, round: number): string {
  return hasHoldemBoard(game) ? HOLDEM_ROUNDS[round] : `Round ${round + 1}`;
}

/** The position that acts last in the last round. In an ACPC game, it has the button. */
export function lastToAct({ firstPlayers, players, rounds }: Game): number {
  return (firstPlayers[rounds - 1] + players - 1) % players;
}

function placeName(game: Game, position: number): string {
  const after = (position - lastToAct(game) + game.players) % game.players;
  if (after === 0) return "the button";
  if (game.players === 2) return "the player without the button";
  return after === 1 ? "the player after the button" : `the player ${after} seats after the button`;
}

export function dealRules(game: Game): string {
  const { players, blinds, stacks } = game;
  const posts = blinds.flatMap((blind, position) =>
    blind > 0 ? [`${makeNumber(blind)} from ${placeName(game, position)}`] : [],
  );
  const sizes = [...new Set(stacks)].map((stack) => makeNumber(stack));
  return [
    `${players} players each get ${count(game.holeCards, "private card")} from a deck of ${game.suits * game.ranks}.`,
    anteOf(game) > 0 && `Everyone first puts in an ante of ${makeNumber(anteOf(game))}.`,
    anteOf(game) === 0 && posts.length > 0 && `The blinds are ${listOf(posts)}.`,
    stacks.every((stack) => stack === UNLIMITED_STACK)
      ? "Nobody runs out of chips."
      : `Stacks start every hand at ${listOf(sizes)}${sizes.length > 1 ? ", by position" : ""}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export function roundRules(game: Game): string[] {
  const rounds = game.boardCards.map((cards, round) => {
    const cap = game.maxRaises[round];
    const parts = [
      cards > 0 && `${count(cards, "shared card")} ${cards === 1 ? "is" : "are"} dealt`,
      `${placeName(game, game.firstPlayers[round])} acts first`,
      game.betting === "limit" && cap > 0 && `a bet or raise is ${makeNumber(game.raiseSizes[round])}`,
      cap < UNLIMITED_RAISES &&
        (cap === 0
          ? "nobody may bet"
          : `there may be ${count(cap, "bet or raise", "bets and raises")} in all`),
    ];
    return `${roundName(game, round)}: ${listOf(parts.filter((part) => part !== false))}.`;
  });
  const sizes = `A bet is anything from ${makeNumber(bigBlind(game))} to your whole stack, and a raise at least as much as the last. You may always go all-in for less, which reopens the raising.`;
  return [
    ...rounds,
    ...(game.betting === "nolimit" ? [sizes] : []),
    "You may fold only when a call would cost you chips.",
  ];
}

export function showdownRules(game: Game): string {
  const { suits, ranks } = game;
  const cards = game.holeCards + boardSize(game);
  const five = cards >= 5 && ranks >= 5;
  const possible = {
    "straight flush": five,
    "four of a kind": cards >= 4 && suits >= 4,
    "full house": cards >= 5 && suits >= 3,
    flush: five && ranks > 5,
    straight: five && suits > 1,
    "three of a kind": cards >= 3 && suits >= 3,
    "two pair": cards >= 4 && suits >= 2,
    pair: cards >= 2 && suits >= 2,
  };
  const order = Object.entries(possible).flatMap(([name, exists]) => (exists ? [name] : []));
  const best =
    cards > 5 ? `the best five of their ${cards} cards` : `their ${cards === 1 ? "card" : `${cards} cards`}`;
  const ranking =
    order.length > 0 ? `From the best down: ${order.join(", ")}, high card.` : "The highest card wins.";
  return `If more than one player is left at the end, each plays ${best}. ${ranking} Equal hands split the pot exactly.`;
}
