import { type Random, randomFraction } from "../../poker/random.ts";

const PASSES = 20;

/** Finds the nearest of some centres. They must be in the order that `cluster` gives: by falling sum. */
export class Centres {
  readonly #coordinates: Float64Array;
  readonly #sums: Float64Array;

  constructor(centres: readonly (readonly number[])[]) {
    this.#coordinates = Float64Array.from(centres.flat());
    this.#sums = Float64Array.from(centres, sumOf);
  }

  /** Searches outwards from the centres of a like sum, until the difference of sums alone rules the rest out. */
  nearest(point: ArrayLike<number>): number {
    const sums = this.#sums;
    const coordinates = this.#coordinates;
    const { length } = point;
    const sum = sumOf(point);
    let after = 0;
    while (after < sums.length && sums[after] > sum) after++;
    let before = after - 1;
    let best = 0;
    let least = Number.POSITIVE_INFINITY;
    while (before >= 0 || after < sums.length) {
      const back = after === sums.length || (before >= 0 && sums[before] - sum < sum - sums[after]);
      const centre = back ? before-- : after++;
      if ((sums[centre] - sum) * (sums[centre] - sum) >= least * length) break;
      let distance = 0;
      for (let axis = 0, at = centre * length; axis < length; axis++, at++) {
        const gap = point[axis] - coordinates[at];
        distance += gap * gap;
      }
      if (distance < least) {
        least = distance;
        best = centre;
      }
    }
    return best;
  }
}

/** The centres of at most `count` clusters of points, by k-means++, to four decimals and by falling sum. */
export function cluster(points: readonly Float64Array[], count: number, random: Random): number[][] {
  let centres = spreadCentres(points, count, random);
  for (let pass = 0; pass < PASSES; pass++) {
    const finder = new Centres(inOrder(centres));
    const groups = centres.map((centre) => ({ size: 0, sums: centre.map(() => 0) }));
    for (const point of points) {
      const group = groups[finder.nearest(point)];
      group.size++;
      for (let axis = 0; axis < point.length; axis++) group.sums[axis] += point[axis];
    }
    centres = groups.filter(({ size }) => size > 0).map(({ size, sums }) => sums.map((sum) => sum / size));
  }
  return inOrder(centres.map((centre) => centre.map((value) => Math.round(value * 1e4) / 1e4)));
}

/** Draws each next centre with a chance that grows with its squared distance from those before. */
function spreadCentres(points: readonly Float64Array[], count: number, random: Random): number[][] {
  const centres: number[][] = [];
  const distances = new Float64Array(points.length).fill(Number.MAX_SAFE_INTEGER);
  for (let total = sumOf(distances); centres.length < count && total > 0; total = sumOf(distances)) {
    let left = randomFraction(random) * total;
    let drawn = 0;
    for (; drawn < points.length - 1 && left >= distances[drawn]; drawn++) left -= distances[drawn];
    const centre = points[drawn];
    centres.push([...centre]);
    for (let index = 0; index < points.length; index++) {
      let distance = 0;
      for (let axis = 0; axis < centre.length; axis++) {
        const gap = points[index][axis] - centre[axis];
        distance += gap * gap;
      }
      distances[index] = Math.min(distances[index], distance);
    }
  }
  return centres;
}

function inOrder(centres: readonly number[][]): number[][] {
  return centres.toSorted((a, b) => sumOf(b) - sumOf(a));
}

function sumOf(values: ArrayLike<number>): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index];
  return sum;
}
