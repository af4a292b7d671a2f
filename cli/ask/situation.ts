// Reads the turn that `ask` is asked about, in any of the ways that people write one.
import { type Betting, startBetting } from "../../core/poker/betting.ts";
import { type Card, makeCards, RANKS, rankOf, suitOf } from "../../core/poker/cards.ts";
import { PokerError, pokerError, quote } from "../../core/poker/errors.ts";
import { boardSize, deckOf, type Game } from "../../core/poker/game.ts";
import { holdingsOf } from "../../core/poker/holdings.ts";
import { parseBetting } from "../../core/poker/notation/action.ts";
import { parseMatchState } from "../../core/poker/notation/state.ts";
import { parseTypedCards } from "../../core/poker/notation/typed-cards.ts";
import { SHIPPED_GAMES } from "../../core/poker/shipped-games.ts";
import type { PublicState } from "../../core/solver/policy.ts";
import { UsageError } from "../exit.ts";

/** A turn as it was typed. */
export interface Typed {
  readonly state?: string;
  readonly cards?: string;
  readonly board?: string;
  readonly betting?: string;
  /** Only an address has this: whose cards it gives. */
  readonly position?: string;
}

export interface Situation extends PublicState {
  /** The holdings that were named: one, or those of a kind such as AKs. Null for the whole range. */
  readonly holdings: readonly (readonly Card[])[] | null;
}

const EXPLORED_FIRST = SHIPPED_GAMES[0].name;
const KIND = /^([2-9TJQKA])([2-9TJQKA])([SO]?)$/;

/** Takes the command's argument apart: a MATCHSTATE line, an address of Explore, or cards. Options come before it. */
export function typedIn(argument = "", options: Typed): Typed & { game?: string; gameDefinition?: string } {
  const text = argument.trim();
  const { cards, board, betting } = options;
  if (/^MATCHSTATE/i.test(text)) return { state: text, cards, board, betting };
  if (!/explore(?:\?|$)/.test(text)) return { cards: cards ?? (text || undefined), board, betting };
  const query = Object.fromEntries(new URLSearchParams(text.split(/[?#]/)[1]));
  return {
    ...(query.game === "custom"
      ? { gameDefinition: query.gameDefinition ?? "" }
      : { game: query.game || EXPLORED_FIRST }),
    position: betting === undefined ? query.position : undefined,
    cards: cards ?? (query.cards || undefined),
    board: board ?? query.board,
    betting: betting ?? query.betting,
  };
}

/** `command` is the start of the example with which a refusal ends. */
export function readSituation(game: Game, typed: Typed, command: string): Situation {
  try {
    return typed.state === undefined ? fromParts(game, typed) : fromState(game, typed.state, typed);
  } catch (error) {
    if (!(error instanceof PokerError)) throw error;
    const deck = deckOf(game).sort((a, b) => b - a);
    const cards = deck.map((card) => makeCards([card])).join(" ");
    const isAboutCards = error.code === "invalid_card" || (typed.state !== undefined && deck.length < 52);
    const listing = isAboutCards ? ` The deck is ${cards}.` : "";
    throw refusal(game, `${error.message}${listing}`, command);
  }
}

export function refusal(game: Game, cause: string, command: string): UsageError {
  const deck = deckOf(game).sort((a, b) => b - a);
  const board = makeCards(deck.slice(game.holeCards, game.holeCards + boardSize(game, 0)));
  const example = `${command} --cards ${makeCards(deck.slice(0, game.holeCards))}${board && ` --board ${board}`}`;
  return new UsageError(`${cause}\nFor example: ${example}`);
}

function fromState(game: Game, line: string, { cards, board, betting }: Typed): Situation {
  if ((cards ?? board ?? betting) !== undefined)
    throw pokerError(
      "invalid_state",
      "Give a MATCHSTATE line, or --cards, --board and --betting, and not both.",
    );
  const state = parseMatchState(game, line);
  requireTurn(state.betting, state.position);
  return { betting: state.betting, board: state.board, holdings: [state.hole[state.position]] };
}

/** Like Explore's, the board may run on past the round that the betting has come to. */
function fromParts(game: Game, typed: Typed): Situation {
  const betting = typed.betting ? parseBetting(game, typed.betting.replace(/\s/g, "")) : startBetting(game);
  requireTurn(betting, typed.position ? Number(typed.position) : undefined);
  const given = parseTypedCards(game, typed.board ?? "", boardSize(game), []);
  const size = boardSize(game, betting.round);
  if (given.length < size)
    throw pokerError(
      "invalid_state",
      `That betting has come to round ${betting.round + 1}, so --board needs ${size} cards, and not ${given.length}.`,
    );
  if (given.length > size && !typed.betting)
    throw pokerError(
      "invalid_state",
      "A board needs the --betting that led to it. Its actions are f, c and r or r300, and a / ends each round, as in cc/.",
    );
  const board = given.slice(0, size);
  return {
    betting,
    board,
    holdings: typed.cards === undefined ? null : holdingsNamed(game, typed.cards, board),
  };
}

function requireTurn({ actor }: Betting, position: number | undefined): void {
  if (actor === null) throw pokerError("hand_over", "The hand is over in that state.");
  if (actor !== (position ?? actor))
    throw pokerError("invalid_state", `Position ${actor} is to act in that state, and not ${position}.`);
}

function holdingsNamed(game: Game, text: string, board: readonly Card[]): Card[][] {
  const tidy = text.trim().toUpperCase().replaceAll("10", "T");
  const [, high, low, suits] = (game.holeCards === 2 && KIND.exec(tidy)) || [];
  const ranks = (high === undefined ? [...tidy] : [high, low])
    .map((rank) => RANKS.indexOf(rank))
    .sort((a, b) => a - b);
  if (ranks.length !== game.holeCards || ranks.includes(-1)) {
    const hole = parseTypedCards(game, text, game.holeCards, board);
    if (hole.length === game.holeCards) return [hole];
    throw pokerError(
      "invalid_state",
      `A player holds ${game.holeCards} cards, and ${quote(text)} has ${hole.length}.`,
    );
  }
  const fitting = holdingsOf(game).cards.filter(
    (hole) =>
      hole.every((card, at) => rankOf(card) === ranks[at] && !board.includes(card)) &&
      (!suits || (suitOf(hole[0]) === suitOf(hole[1])) === (suits === "S")),
  );
  if (fitting.length === 0) throw pokerError("invalid_card", `Nobody can hold ${quote(text)} here.`);
  return fitting.map((hole) => [...hole]);
}
