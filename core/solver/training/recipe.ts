// What `train` decides for a game before it starts: which bets to allow, and how finely to group the cards.
import { pokerError } from "../../poker/errors.ts";
import { boardSize, type Game } from "../../poker/game.ts";
import { holdingsOf } from "../../poker/holdings.ts";
import {
  type BettingTree,
  MOST_TRAINED_NODES,
  type RoundBets,
  type TreeBets,
  treeOfBets,
} from "../betting/tree.ts";
import { LEVELS } from "../buckets/prospects.ts";
import { MOST_BUCKETS, type RoundPlan } from "../buckets/scheme.ts";
import { distinctSets } from "../buckets/suits.ts";
import { countHoldings, countViews } from "../exact/views.ts";
import { planMemory } from "./memory.ts";

export interface Recipe {
  readonly bets: TreeBets;
  readonly tree: BettingTree;
  readonly rounds: readonly RoundPlan[];
}

/** Bets for the first round, the second, those after it, and the last. */
type BetMenu = readonly [RoundBets, RoundBets, RoundBets, RoundBets];

const alike = (bets: RoundBets): BetMenu => [bets, bets, bets, bets];

/** From the richest down. A game gets the first whose tree is small enough. */
// biome-ignore format: a table.
const NO_LIMIT_MENUS: readonly BetMenu[] = [
  alike([[0.33, 0.5, 0.75, 1, 1.5, 2], [0.5, 1], [1], [1]]),
  [[[0.5, 0.75, 1], [0.75, 1.25], [0.75], [0.75]], [[0.33, 0.66, 1], [0.75], [0.75]], [[0.5, 1, 1.5], [1], [1]], [[0.33, 0.66, 1, 2], [1], [1]]],
  [[[0.5, 1], [1], [0.75], [0.75]], [[0.33, 1], [0.75], [0.75]], [[0.5, 1], [1], [1]], [[0.5, 1, 2], [1], [1]]],
  [[[0.75], [1], [1], [1]], [[0.5, 1], [1]], [[0.5, 1], [1]], [[0.5, 1], [1]]],
  alike([[1], [1], [1]]),
  alike([[1], [1]]),
];
const LIMIT_MENUS: readonly BetMenu[] = [alike([[1], [1], [1], [1]])];

/** A checkpoint may have at most 2 GiB, and the kernel 4 GiB, with the values and the threads' room. */
const MOST_TABLE_BYTES = 1.5e9;
const MOST_EXACT_BOARDS = 128;
/** Classes and buckets of the first round that has a board, and of later ones. */
const EARLY = { classes: 64, buckets: 96 };
const LATE = { classes: 64, buckets: 64 };

export function recipeFor(game: Game): Recipe {
  if (game.players !== 2) {
    throw pokerError(
      "unsupported_game",
      `The trainer takes games for two players, and this one is for ${game.players}. For more, it takes only no-limit Texas hold'em.`,
    );
  }
  const rounds = game.boardCards.map((_, round) => planRound(game, round));
  const menus = game.betting === "limit" ? LIMIT_MENUS : NO_LIMIT_MENUS;
  const choices = menus.map((menu) => game.boardCards.map((_, round) => betsIn(game, menu, round)));
  for (const bets of ["all" as const, ...choices]) {
    const tree = treeOfBets(game, bets);
    if (tree === null) continue;
    const { learnt } = planMemory(game, tree, rounds, 1);
    if (learnt.end - learnt.start <= MOST_TABLE_BYTES) return { bets, tree, rounds };
  }
  throw pokerError(
    "unsupported_game",
    `This game's betting does not fit in a tree of ${MOST_TRAINED_NODES} nodes and 1.5 GB of tables.`,
  );
}

function betsIn(game: Game, [first, second, later, last]: BetMenu, round: number): RoundBets {
  if (round === game.rounds - 1) return last;
  return [first, second][round] ?? later;
}

function planRound(game: Game, round: number): RoundPlan {
  const size = boardSize(game, round);
  const unlike = size === 0 ? distinctSets(game, game.holeCards, MOST_BUCKETS) : null;
  if (unlike !== null) return { kind: "suits", classes: 1, buckets: unlike.size };
  const boards = countViews(game, round) / countHoldings(game, round);
  const holdings = holdingsOf(game).cards.length;
  if (boards <= MOST_EXACT_BOARDS && holdings <= MOST_BUCKETS)
    return { kind: "exact", classes: boards, buckets: holdings };
  const { classes, buckets } = boardSize(game, round - 1) === 0 ? EARLY : LATE;
  if (size === boardSize(game))
    return { kind: "strength", classes: Math.min(classes, boards), buckets: LEVELS };
  return { kind: "prospects", classes: Math.min(classes, boards), buckets };
}
