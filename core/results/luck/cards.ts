// Card luck. A player's share of the showdowns to come has the same mean after a deal as before it. So its
// change, times any stake that was fixed before the deal, has a mean of 0, and can be taken from the payoff.
import { allHoleCardsKnown } from "../../poker/all-in.ts";
import { actionOf, applyAction, type Betting, potOf, startBetting } from "../../poker/betting.ts";
import type { Card } from "../../poker/cards.ts";
import { bigBlind, boardSize, deckOf, type Game } from "../../poker/game.ts";
import type { Hand } from "../../poker/hand.ts";
import { choose, combinations, without } from "../../poker/holdings.ts";
import { rankCards } from "../../poker/ranking.ts";
import { finishBoard } from "../../solver/cards/deals.ts";
import { samplerAt } from "./seed.ts";

/** Shares are exact if the board has at most this many endings, and otherwise the mean over this many. */
const MOST_ENDINGS = 250;

/**
 * By position, the payoffs with the luck of every deal removed, or null unless all hole cards are known.
 * `afterAllIn` are the all-in estimates, which already allow for the cards that came after the last action.
 */
export function withoutCardLuck(game: Game, hand: Hand, afterAllIn: readonly number[]): number[] | null {
  if (!allHoleCardsKnown(hand)) return null;
  const values = [...afterAllIn];
  const betting = startBetting(game);
  // Before any card is dealt, everyone's share is the same.
  let shares: readonly number[] = values.map(() => 1 / game.players);
  let sharedAmong = game.players;
  let board: Card[] | null = null;
  for (const move of hand.betting.moves) {
    if (board === null || board.length < boardSize(game, move.round)) {
      const before =
        board === null || sharedAmong === betting.remaining ? shares : sharesOf(game, hand, betting, board);
      board = hand.board.slice(0, boardSize(game, move.round));
      shares = sharesOf(game, hand, betting, board);
      sharedAmong = betting.remaining;
      const stake = expectedPot(game, betting);
      for (let position = 0; position < values.length; position++)
        values[position] -= stake * (shares[position] - before[position]);
    }
    applyAction(game, betting, actionOf(game, move));
  }
  return values;
}

/** A guess at what a round's cards are worth: the pot, and the bets still to come. Any guess leaves no bias. */
function expectedPot(game: Game, betting: Betting): number {
  const pot = potOf(betting);
  const stacks = game.stacks.filter((_, position) => !betting.folded[position]).sort((a, b) => b - a);
  const behind = 2 * Math.max(0, stacks[1] - betting.bet);
  const toCome =
    game.betting === "limit"
      ? game.raiseSizes.slice(betting.round).reduce((sum, size) => sum + size)
      : 0.5 * pot + 6 * bigBlind(game);
  return pot + Math.min(toCome, behind);
}

/** By position: the share of a pot that each would win if nobody else folded. It is exact or unbiased. */
function sharesOf(game: Game, { number, hole }: Hand, { folded }: Betting, board: readonly Card[]): number[] {
  const seen = board.concat(...hole);
  const deck = without(deckOf(game), seen);
  const size = boardSize(game);
  const wins = hole.map(() => 0);
  const values = hole.map(() => -1);
  function showDown(whole: readonly Card[]): void {
    let best = -1;
    let winners = 0;
    for (let position = 0; position < hole.length; position++) {
      if (folded[position]) continue;
      values[position] = rankCards(hole[position], whole);
      if (values[position] > best) [best, winners] = [values[position], 1];
      else if (values[position] === best) winners++;
    }
    for (let position = 0; position < hole.length; position++)
      if (values[position] === best) wins[position] += 1 / winners;
  }

  const endings = choose(deck.length, size - board.length);
  if (endings <= MOST_ENDINGS) {
    for (const cards of combinations(deck, size - board.length)) showDown([...board, ...cards]);
    return wins.map((won) => won / endings);
  }
  const random = samplerAt(number, seen);
  const whole = [...board];
  for (let sample = 0; sample < MOST_ENDINGS; sample++) {
    finishBoard(whole, board.length, size, deck, random);
    showDown(whole);
  }
  return wins.map((won) => won / MOST_ENDINGS);
}
