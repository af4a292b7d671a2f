// A hand so far, in a few lines of plain English for a language model's prompt.
import {
  actionOf,
  applyAction,
  type Betting,
  legalActions,
  type Move,
  potOf,
  startBetting,
} from "../poker/betting.ts";
import { type Card, makeCards } from "../poker/cards.ts";
import { boardSize, deckOf, type Game, liveStack, UNLIMITED_STACK } from "../poker/game.ts";
import { hasHoldemBoard, isHoldem } from "../poker/holdem.ts";
import type { PublicState } from "../solver/policy.ts";

const HOLDEM_ROUNDS = ["Before the flop", "Flop", "Turn", "River"];

/** It is told to the player who is to act. Their cards come last, so a program can add that line for any holding. */
export function storyOf(game: Game, state: PublicState, hole: readonly Card[] | null): string {
  const { betting } = state;
  const you = betting.actor ?? 0;
  const nameOf = (position: number): string => (position === you ? "you" : `player ${position + 1}`);
  const byPlayer = (amounts: readonly number[]): string =>
    amounts.flatMap((chips, position) => (chips > 0 ? `${nameOf(position)} ${chips}` : [])).join(", ") ||
    "none";
  const hasStacks = game.stacks.some((stack) => stack < UNLIMITED_STACK);
  return [
    `${rulesOf(game)} You are player ${you + 1} of ${game.players}.`,
    [
      hasStacks && `Starting stacks: ${byPlayer(game.stacks)}.`,
      game.antes?.some((ante) => ante > 0) && `Antes: ${byPlayer(game.antes)}.`,
      `Blinds: ${byPlayer(startBetting(game).spent)}.`,
      "Every bet is given as the player's total for the whole hand.",
    ]
      .filter(Boolean)
      .join(" "),
    ...roundsOf(game, state, nameOf),
    `The pot is ${potOf(betting)}. You may ${choicesOf(game, betting)}.`,
    ...(hole === null ? [] : [`Your cards: ${spaced(hole)}.`]),
  ].join("\n");
}

function rulesOf(game: Game): string {
  const betting = game.betting === "limit" ? "Limit" : "No-limit";
  const deck = deckOf(game).sort((a, b) => b - a);
  if (isHoldem(game) && deck.length === 52) return `${betting} Texas hold'em.`;
  const cards = `${game.holeCards} private and ${boardSize(game)} shared`;
  return `${betting} poker in ${game.rounds} ${game.rounds === 1 ? "round" : "rounds"}, with ${cards} cards. The deck is ${spaced(deck)}.`;
}

function roundsOf(
  game: Game,
  { betting, board }: PublicState,
  nameOf: (position: number) => string,
): string[] {
  const replayed = startBetting(game);
  const told = betting.moves.map((move) => {
    const verb = verbFor(game, replayed, move);
    applyAction(game, replayed, actionOf(game, move));
    return `${nameOf(move.position)} ${verb}`;
  });
  return game.boardCards.slice(0, betting.round + 1).map((count, round) => {
    const title = hasHoldemBoard(game) ? HOLDEM_ROUNDS[round] : `Round ${round + 1}`;
    const dealt = board.slice(boardSize(game, round) - count, boardSize(game, round));
    const moves = told.filter((_, at) => betting.moves[at].round === round).join(", ") || "you act first";
    return `${title}${count > 0 ? ` (${spaced(dealt)})` : ""}: ${moves}.`;
  });
}

function verbFor(game: Game, before: Betting, { type, position, spent }: Move): string {
  if (type === "fold") return "folded";
  const allIn = spent === liveStack(game, position) ? " (all-in)" : "";
  if (type === "raise") return `raised to ${spent}${allIn}`;
  return spent === before.spent[position] ? "checked" : `called${allIn}`;
}

function choicesOf(game: Game, betting: Betting): string {
  const { fold, call, raise } = legalActions(game, betting);
  const choices = fold ? ["fold (f)", `call ${call} more (c)`] : ["check (c)"];
  if (raise !== null) {
    const { min, max } = raise;
    if (game.betting === "limit") choices.push(`raise to ${min} (r)`);
    else if (min === max) choices.push(`raise to ${max} (r${max})`);
    else choices.push(`raise to any total from ${min} to ${max} (r${min} to r${max})`);
  }
  return new Intl.ListFormat("en", { type: "disjunction" }).format(choices);
}

function spaced(cards: readonly Card[]): string {
  return cards.map((card) => makeCards([card])).join(" ");
}
