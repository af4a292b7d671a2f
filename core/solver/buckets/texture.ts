import { type Card, rankOf, suitOf } from "../../poker/cards.ts";
import { boardSize, type Game } from "../../poker/game.ts";
import { sizeOf } from "../../poker/ranking.ts";

/** The ranks of each straight, from the wheel up. */
const STRAIGHTS = [0b1_0000_0000_1111, ...Array.from({ length: 9 }, (_, low) => 0b11111 << low)];
/** What the board was a round ago says whose hands the new cards helped, but matters less than what it is. */
const EARLIER_WEIGHT = 0.55;

/**
 * Describes a board by numbers, so that boards which play alike are near each other. Strategy files group boards
 * by these, so a change here needs a new version of their format.
 */
export function textureOf(game: Game, round: number, board: readonly Card[]): number[] {
  const now = describe(game, board);
  const earlier = board.slice(0, boardSize(game, round - 1));
  if (earlier.length === 0 || earlier.length === board.length) return now;
  const newest = Math.max(...board.slice(earlier.length).map(rankOf));
  const overcard = earlier.filter((card) => rankOf(card) < newest).length / earlier.length;
  return [...now, ...describe(game, earlier).map((feature) => EARLIER_WEIGHT * feature), 0.5 * overcard];
}

function describe(game: Game, board: readonly Card[]): number[] {
  const bySuit = [0, 0, 0, 0];
  for (const card of board) bySuit[suitOf(card)] |= 1 << rankOf(card);
  const present = bySuit[0] | bySuit[1] | bySuit[2] | bySuit[3];
  const ranks = board.map(rankOf).sort((a, b) => b - a);
  const repeats = board.length - sizeOf(present);
  const trips = ranks.some((rank, at) => rank === ranks[at + 2]);
  const pairedRank = ranks.find((rank, at) => rank === ranks[at + 1]) ?? 0;
  const suited = Math.max(...bySuit.map(sizeOf));
  const straightsWith = (cards: number): number =>
    STRAIGHTS.filter((straight) => sizeOf(straight & present) >= cards).length;
  const enough = 5 - game.holeCards;
  const moreToCome = Number(board.length < boardSize(game));
  return [
    1.2 * Number(suited >= enough),
    1.6 * Number(suited >= 4),
    1.5 * Number(suited >= 5),
    0.6 * moreToCome * Number(suited >= enough - 1),
    1.2 * Number(repeats >= 1),
    1.3 * Number(repeats >= 2),
    1.3 * Number(trips),
    0.06 * pairedRank,
    0.45 * Math.sqrt(straightsWith(enough)),
    0.9 * Math.sqrt(straightsWith(4)),
    1.5 * Math.min(1, straightsWith(5)),
    0.07 * moreToCome * straightsWith(enough - 1),
    0.3 * Number(ranks[0] === 12),
    0.11 * ranks[0],
    0.08 * (ranks[1] ?? 0),
    0.05 * (ranks[2] ?? 0),
  ];
}
