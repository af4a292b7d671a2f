// The showdowns that a hand may come to, when one player holds a range and everyone else their real cards.
import type { Betting } from "../../poker/betting.ts";
import type { Card } from "../../poker/cards.ts";
import { boardSize, deckOf, type Game } from "../../poker/game.ts";
import { choose, combinations, holdingsOf, without } from "../../poker/holdings.ts";
import { calledBets, potsOf } from "../../poker/payoffs.ts";
import { type Random, randomFraction } from "../../poker/random.ts";
import { rankCards } from "../../poker/ranking.ts";
import { finishBoard } from "../../solver/cards/deals.ts";
import { weightOf } from "../../solver/cards/range.ts";

export interface Showdown {
  readonly chance: number;
  /** By position, or -1 for someone who has folded. */
  readonly ranks: readonly number[];
}

/** All that is known of the cards. */
export interface Knowledge {
  /** By position. That of `position` is not read. */
  readonly hole: readonly (readonly Card[])[];
  readonly folded: readonly boolean[];
  readonly board: readonly Card[];
  readonly position: number;
  /** It has no holding with a card that the others or the board have. */
  readonly range: Float64Array;
}

/** Every showdown if there are at most `most`, and otherwise a fair sample of so many. */
export function showdownsOf(game: Game, known: Knowledge, most: number, random: Random): Showdown[] {
  const { hole, folded, board, position, range } = known;
  const { cards } = holdingsOf(game);
  const deck = without(deckOf(game), board.concat(...hole.filter((_, other) => other !== position)));
  const toCome = boardSize(game) - board.length;
  const held = [...cards.keys()].filter((holding) => range[holding] > 0);
  const total = weightOf(range);
  const endings = choose(deck.length - game.holeCards, toCome);
  const showdowns: Showdown[] = [];
  const add = (holding: number, chance: number, whole: readonly Card[]): void => {
    const ranks = hole.map((own, at) =>
      folded[at] ? -1 : rankCards(at === position ? cards[holding] : own, whole),
    );
    showdowns.push({ chance, ranks });
  };
  if (held.length * endings <= most) {
    for (const holding of held)
      for (const rest of combinations(without(deck, cards[holding]), toCome))
        add(holding, range[holding] / total / endings, [...board, ...rest]);
    return showdowns;
  }
  // Holdings are taken at even steps through the range's weight, and each gets a board of its own.
  const whole = [...board];
  let due = -randomFraction(random);
  for (const holding of held) {
    for (due += (most * range[holding]) / total; due > 0; due--) {
      do finishBoard(whole, board.length, boardSize(game), deck, random);
      while (cards[holding].some((card) => whole.includes(card)));
      add(holding, 1 / most, whole);
    }
  }
  return showdowns;
}

/** By position: the mean share of a pot that these contenders play for. */
export function sharesIn(
  showdowns: readonly Showdown[],
  players: number,
  contenders: readonly number[],
): number[] {
  const shares = new Array<number>(players).fill(0);
  for (const { chance, ranks } of showdowns) {
    let [best, winners] = [-1, 0];
    for (const position of contenders) {
      if (ranks[position] > best) [best, winners] = [ranks[position], 1];
      else if (ranks[position] === best) winners++;
    }
    for (const position of contenders) if (ranks[position] === best) shares[position] += chance / winners;
  }
  return shares;
}

/** By position: the mean payoff if no more is bet, with every pot split exactly. */
export function meanPayoffs(
  showdowns: readonly Showdown[],
  putIn: Pick<Betting, "spent" | "folded" | "antes">,
): number[] {
  const payoffs = calledBets(putIn).map((chips, position) => -chips - (putIn.antes?.[position].chips ?? 0));
  for (const { chips, contenders } of potsOf(putIn))
    for (const [position, share] of sharesIn(showdowns, payoffs.length, contenders).entries())
      payoffs[position] += chips * share;
  return payoffs;
}
