// Card luck. A player's share of the showdowns to come has the same mean after a deal as before it. So its
// change, times any stake that was fixed before the deal, has a mean of 0, and can be taken from the payoff.
import { allHoleCardsKnown } from "../../poker/all-in.ts";
import { actionOf, applyAction, type Betting, potOf, startBetting } from "../../poker/betting.ts";
import type { Card } from "../../poker/cards.ts";
import { bigBlind, boardSize, type Game } from "../../poker/game.ts";
import type { Hand } from "../../poker/hand.ts";
import { rankCards } from "../../poker/ranking.ts";
import { visitEndings } from "./endings.ts";
import { judgesMadeHands, luckByMadeHands } from "./made-hands.ts";

/**
 * By position, the payoffs with the luck of every deal removed, or null unless all hole cards are known.
 * `afterAllIn` are the all-in estimates, which already allow for the cards that came after the last action.
 */
export function withoutCardLuck(game: Game, hand: Hand, afterAllIn: readonly number[]): number[] | null {
  if (!allHoleCardsKnown(hand)) return null;
  const values = [...afterAllIn];
  const betting = startBetting(game);
  const luckOfDeal = (judgesMadeHands(game) ? luckByMadeHands : luckByShares)(game, hand);
  let dealt = -1;
  for (const move of hand.betting.moves) {
    if (dealt < boardSize(game, move.round)) {
      dealt = boardSize(game, move.round);
      for (const [position, luck] of luckOfDeal(betting).entries()) values[position] -= luck;
    }
    applyAction(game, betting, actionOf(game, move));
  }
  return values;
}

/** Gives a function that is called at the start of each round in turn, and gives what its cards were worth, by position. */
function luckByShares(game: Game, hand: Hand): (betting: Betting) => number[] {
  // Before any card is dealt, everyone's share is the same.
  let shares: readonly number[] = hand.hole.map(() => 1 / game.players);
  let sharedAmong = game.players;
  let board: Card[] = [];
  return (betting) => {
    const before = sharedAmong === betting.remaining ? shares : sharesOf(game, hand, betting, board);
    board = hand.board.slice(0, boardSize(game, betting.round));
    shares = sharesOf(game, hand, betting, board);
    sharedAmong = betting.remaining;
    const stake = expectedPot(game, betting);
    return shares.map((share, position) => stake * (share - before[position]));
  };
}

/** A guess at what a round's cards are worth: the pot, and the bets still to come. Any guess leaves no bias. */
export function expectedPot(game: Game, betting: Betting): number {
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
function sharesOf(game: Game, hand: Hand, { folded }: Betting, board: readonly Card[]): number[] {
  const { hole } = hand;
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

  const endings = visitEndings(game, hand, board, boardSize(game), showDown);
  return wins.map((won) => won / endings);
}
