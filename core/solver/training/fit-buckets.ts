import type { Card } from "../../poker/cards.ts";
import { shuffler } from "../../poker/deal.ts";
import { boardSize, type Game } from "../../poker/game.ts";
import { holdingsOf } from "../../poker/holdings.ts";
import { type Random, randomBelow, seededRandom } from "../../poker/random.ts";
import { cluster } from "../buckets/clusters.ts";
import { LEVELS, Prospector } from "../buckets/prospects.ts";
import type { BucketScheme, RoundPlan } from "../buckets/scheme.ts";
import { distinctSets } from "../buckets/suits.ts";
import { textureOf } from "../buckets/texture.ts";

const MOST_TABLE_BYTES = 32_000_000;
/** How many times a holding may be ranked: for a whole table, and for one board where there is no table. */
const RANKINGS_FOR_A_TABLE = 3e9;
const RANKINGS_FOR_A_BOARD = 500_000;
const LEAST_RUNOUTS = 24;
const MOST_RUNOUTS = 2000;
/** The samples that each class, and each bucket, is fitted to. */
const BOARDS_PER_CLASS = 200;
const BOARDS_PER_BUCKET = 2;
const HOLDINGS_PER_BOARD = 200;

/** Fits a round's classes and buckets to a sample of its cards. The same game always gives the same scheme. */
export function fitScheme(game: Game, round: number, plan: RoundPlan): BucketScheme {
  const { kind } = plan;
  if (kind === "suits" || kind === "exact") return { ...plan, kind };
  const random = seededRandom(round);
  const boards = sampleBoards(game, round, BOARDS_PER_CLASS * plan.classes, random);
  const described = boards.map((board) =>
    Float64Array.from(board.length === 0 ? [0] : textureOf(game, round, board)),
  );
  const textures = cluster(described, plan.classes, random);
  if (kind === "strength") return { kind, classes: textures.length, buckets: LEVELS, textures };

  const holdings = holdingsOf(game).cards.length;
  const tabledBoards = distinctSets(game, boardSize(game, round), MOST_TABLE_BYTES / holdings)?.size ?? 0;
  const rankings = tabledBoards === 0 ? RANKINGS_FOR_A_BOARD : RANKINGS_FOR_A_TABLE / tabledBoards;
  const runouts = Math.max(LEAST_RUNOUTS, Math.min(MOST_RUNOUTS, Math.floor(rankings / holdings)));
  const sample = boards.slice(0, tabledBoards === 1 ? 1 : BOARDS_PER_BUCKET * plan.buckets);
  const points: Float64Array[] = [];
  for (const board of sample) {
    new Prospector(game).forEach(board, runouts, (_, prospects) => {
      if (sample.length === 1 || randomBelow(random, holdings) < HOLDINGS_PER_BOARD)
        points.push(prospects.slice());
    });
  }
  const prospects = cluster(points, plan.buckets, random);
  return {
    kind,
    classes: textures.length,
    buckets: prospects.length,
    textures,
    prospects,
    runouts,
    tabledBoards,
  };
}

function sampleBoards(game: Game, round: number, count: number, random: Random): Card[][] {
  const shuffle = shuffler(game);
  return Array.from({ length: count }, () => shuffle(random).board.slice(0, boardSize(game, round)));
}
