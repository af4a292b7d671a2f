// How strong a holding is on a whole board, and how strong it may become on a board that is not yet whole.
// Strategy files depend on these, so a change here needs a new version of their format.
import type { Card } from "../../poker/cards.ts";
import type { Game } from "../../poker/game.ts";
import { holdingsOf } from "../../poker/holdings.ts";
import { seededRandom } from "../../poker/random.ts";
import { runoutsOf } from "../cards/runouts.ts";
import { strengthsOn } from "../cards/strengths.ts";
import type { Centres } from "./clusters.ts";
import { renamed, renamedHoldings, renameSuits } from "./suits.ts";

/**
 * In thousandths, the share of all holdings that a hand must beat to pass each level. The steps shrink towards
 * the top, where the large pots are decided.
 */
// biome-ignore format: a table.
const LEVEL_ENDS = [
  60, 120, 180, 240, 300, 360, 415, 470, 520, 570, 615, 655, 695, 730, 762, 792,
  818, 842, 864, 884, 902, 918, 932, 944, 955, 965, 974, 982, 988, 993, 997, 1000,
];

export const LEVELS = LEVEL_ENDS.length;

/** By place among the hands on a board: its level. Ties count as half beaten. */
export function levelsOfPlaces(counts: readonly number[]): number[] {
  let total = 0;
  for (let place = 0; place < counts.length; place++) total += counts[place];
  const levels = counts.slice();
  for (let place = 0, beaten = 0, level = 0; place < counts.length; beaten += counts[place++]) {
    while (1000 * (beaten + counts[place] / 2) > LEVEL_ENDS[level] * total) level++;
    levels[place] = level;
  }
  return levels;
}

/** Works out holdings' prospects. Boards share their endings, so it remembers those, in up to `memoryBytes`. */
export class Prospector {
  readonly #game: Game;
  readonly #levels = new Map<number, Uint8Array>();
  readonly #capacity: number;

  constructor(game: Game, memoryBytes = 0) {
    this.#game = game;
    this.#capacity = memoryBytes / holdingsOf(game).cards.length;
  }

  /**
   * Calls `visit` with the prospects of each holding that the board allows: by level, the chance that it ends
   * there or lower. They come from every way to finish the board or, if there are more than `runouts`, from a
   * fixed sample. The array is used again for the next holding.
   */
  forEach(
    board: readonly Card[],
    runouts: number,
    visit: (holding: number, prospects: Float64Array) => void,
  ): void {
    const endings = this.#countEndings(board, runouts);
    const holdings = holdingsOf(this.#game).cards.length;
    const prospects = new Float64Array(LEVELS);
    for (let holding = 0; holding < holdings; holding++) {
      let total = 0;
      for (let level = 0; level < LEVELS; level++) {
        total += endings[level * holdings + holding];
        prospects[level] = total;
      }
      if (total === 0) continue;
      for (let level = 0, scale = 1 / total; level < LEVELS; level++) prospects[level] *= scale;
      visit(holding, prospects);
    }
  }

  /** By holding: the centre that is nearest to its prospects. */
  buckets(board: readonly Card[], runouts: number, centres: Centres): Uint8Array {
    const buckets = new Uint8Array(holdingsOf(this.#game).cards.length);
    this.forEach(board, runouts, (holding, prospects) => {
      buckets[holding] = centres.nearest(prospects);
    });
    return buckets;
  }

  /** By level and then by holding. One more level takes the runouts that use a holding's own cards. */
  #countEndings(board: readonly Card[], runouts: number): Uint16Array {
    const game = this.#game;
    const holdings = holdingsOf(game).cards.length;
    const endings = new Uint16Array((LEVELS + 1) * holdings);
    for (const runout of runoutsOf(game, board, [], runouts, seededRandom(0))) {
      const whole = board.concat(runout);
      const { key, suits } = renameSuits(whole);
      const levels = this.#levels.get(key) ?? levelsOn(game, renamed(whole, suits));
      if (this.#levels.size < this.#capacity) this.#levels.set(key, levels);
      const asRenamed = renamedHoldings(game, suits);
      for (let holding = 0; holding < holdings; holding++)
        endings[levels[asRenamed[holding]] * holdings + holding]++;
    }
    return endings;
  }
}

function levelsOn(game: Game, board: readonly Card[]): Uint8Array {
  const { places, counts } = strengthsOn(game, board);
  const byPlace = levelsOfPlaces(counts);
  const levels = new Uint8Array(places.length);
  for (let holding = 0; holding < places.length; holding++) {
    levels[holding] = places[holding] < 0 ? LEVELS : byPlace[places[holding]];
  }
  return levels;
}
