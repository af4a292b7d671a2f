// What stays the same through a walk. Each thread has its own.

export let threeHoleCards = false;
export let cardSums: usize = 0;
/** Two arrays with four floats a slot, for four finished hands at once. */
export let fourReaches: usize = 0;
export let fourValues: usize = 0;
/** A row of probabilities for each action of one decision. */
export let strategyRows: usize = 0;
/** A row of sums by bucket for each action of one decision. */
export let bucketSums: usize = 0;

export function setWorkspace(
  holeCards: i32,
  sums: usize,
  reaches: usize,
  values: usize,
  strategy: usize,
  buckets: usize,
): void {
  threeHoleCards = holeCards === 3;
  cardSums = sums;
  fourReaches = reaches;
  fourValues = values;
  strategyRows = strategy;
  bucketSums = buckets;
}

/** What old regrets are multiplied by, and the weights of this walk's regrets and play. */
export let keepPositive: f32 = 1;
export let keepNegative: f32 = 1;
export let regretWeight: f32 = 1;
export let playWeight: f32 = 1;

export function setDiscounts(positive: f32, negative: f32, regrets: f32, play: f32): void {
  keepPositive = positive;
  keepNegative = negative;
  regretWeight = regrets;
  playWeight = play;
}

/** How often the opponent acts at random, so that the walker learns every part of the tree. */
export let tremble: f32 = 0;
let visitRate: f32 = 0;
let leastVisitChance: f32 = 1;
let randomState: u32 = 0;

export function setSampling(trembleChance: f32, rate: f32, leastChance: f32, seed: u32): void {
  tremble = trembleChance;
  visitRate = rate;
  leastVisitChance = leastChance;
  randomState = seed;
}

/**
 * The least that the walker's own chance counts as. Even a line that the walker never plays must be tried now and then,
 * in case it has become good.
 */
const LEAST_OWN_CHANCE: f32 = 0.004;

export function skipsRounds(): bool {
  return leastVisitChance < 1;
}

/**
 * Decides whether to walk the next round, from the opponent's mean reach, how often the walker comes here, and the
 * stake. Gives 0 to skip it, or else the weight that makes up for the times that it is skipped.
 */
export function visitWeight(meanReach: f32, ownChance: f32, stake: f32): f32 {
  if (meanReach === 0) return 0;
  const chance = max(
    meanReach * sqrt(stake * max(ownChance, LEAST_OWN_CHANCE)) * visitRate,
    leastVisitChance,
  );
  if (chance >= 1) return 1;
  randomState += 0x9e3779b9;
  let word = (randomState ^ (randomState >> 16)) * 0x21f0aaad;
  word = (word ^ (word >> 15)) * 0x735a2d97;
  return f32(word >> 8) < chance * 16777216 ? 1 / chance : 0;
}
