// Card luck in heads-up no-limit hold'em, where what a showdown moves depends on how good both hands are: a strong
// second-best hand pays dearly. The weights were fitted by least squares. Any others would leave no bias either.
import { type Betting, potOf } from "../../poker/betting.ts";
import { type Card, rankOf } from "../../poker/cards.ts";
import { bigBlind, boardSize, type Game } from "../../poker/game.ts";
import type { Hand } from "../../poker/hand.ts";
import { madeLevel, rankCards } from "../../poker/ranking.ts";
import { visitEndings } from "./endings.ts";

/** Means over boards, counted up when position 0 wins and down when it loses: 1, and the strength of each hand. */
interface Outlook {
  win: number;
  weaker: number;
  winner: number;
}

/** Strengths, by `madeLevel`. */
const WEAKER_STRENGTH = [0, 1, 3, 5, 7];
const WINNER_STRENGTH = [0, 1, 3, 5, 6];

/** The part of the pot that goes with winning. */
const POT_WEIGHT = 0.6;
/** The parts of the bets to come that go with each measure: on the whole board, by round, and on a middle round's own. */
const BET_WEIGHTS = {
  first: { win: 0, weaker: 0.15, winner: 0.25 },
  middle: { win: -0.11, weaker: 0.13, winner: 0.07 },
  last: { win: -0.16, weaker: 0.1, winner: 0.05 },
  soFar: { win: 0, weaker: 0.11, winner: 0.03 },
} satisfies Record<string, Outlook>;

const EVEN: Outlook = { win: 0, weaker: 0, winner: 0 };

export function judgesMadeHands({ betting, players, holeCards, boardCards }: Game): boolean {
  return betting === "nolimit" && players === 2 && holeCards === 2 && boardCards[0] === 0;
}

/** Gives a function that is called at the start of each round in turn, and gives what its cards were worth, by position. */
export function luckByMadeHands(game: Game, hand: Hand): (betting: Betting) => number[] {
  let board: readonly Card[] = [];
  let before = EVEN;
  return (betting) => {
    const earlier = board;
    board = hand.board.slice(0, boardSize(game, betting.round));
    const after = outlookOf(game, hand, board, boardSize(game));
    const stage = board.length === 0 ? "first" : board.length < boardSize(game) ? "middle" : "last";
    let gain = weighChange(BET_WEIGHTS[stage], before, after);
    if (stage === "middle")
      gain += weighChange(
        BET_WEIGHTS.soFar,
        outlookOf(game, hand, earlier, board.length),
        outlookOf(game, hand, board, board.length),
      );
    const pot = potOf(betting);
    const behind = 2 * Math.max(0, Math.min(...game.stacks) - betting.bet);
    const betsToCome = Math.min(8 * Math.sqrt(pot * bigBlind(game)), behind);
    const luck = POT_WEIGHT * pot * (after.win - before.win) + betsToCome * gain;
    before = after;
    return [luck, -luck];
  };
}

function weighChange({ win, weaker, winner }: Outlook, before: Outlook, after: Outlook): number {
  return (
    win * (after.win - before.win) +
    weaker * (after.weaker - before.weaker) +
    winner * (after.winner - before.winner)
  );
}

function outlookOf(game: Game, hand: Hand, board: readonly Card[], size: number): Outlook {
  const sums = { ...EVEN };
  const endings = visitEndings(game, hand, board, size, (whole) => {
    const first = rankCards(hand.hole[0], whole);
    const second = rankCards(hand.hole[1], whole);
    const sign = Math.sign(first - second);
    const shared = rankCards(whole);
    const top = rankOf(Math.max(0, ...whole));
    const winner = madeLevel(Math.max(first, second), shared, top);
    const loser = madeLevel(Math.min(first, second), shared, top);
    sums.win += sign;
    sums.weaker += sign * WEAKER_STRENGTH[Math.min(winner, loser)];
    sums.winner += sign * WINNER_STRENGTH[winner];
  });
  return { win: sums.win / endings, weaker: sums.weaker / endings, winner: sums.winner / endings };
}
