import { legalActions } from "../../poker/betting.ts";
import type { Random } from "../../poker/random.ts";
import { findLeaks, type Leak } from "../best-response/leaks.ts";
import { bestResponses, valueAgainst } from "../best-response/response.ts";
import { listTurns, readSituation, slotOf } from "../best-response/situations.ts";
import type { Tree } from "../exact/tree.ts";
import { marginOf, smoothed } from "./noise.ts";
import { frequenciesOf, type Observations, type Sample } from "./observations.ts";
import { unvisitedShare } from "./reach.ts";

/** An agent's exploitability in chips a hand, with the ends of an interval that holds it at least 95% of the time. */
export interface Estimate {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

export interface SampledLeak extends Leak {
  readonly visits: number;
}

/** A leak counts only if the play that mends it differs from what was seen by this many standard errors. */
const LEAK_ERRORS = 3;

/**
 * Brackets the truth between two figures. A best response to the whole sample also exploits its noise, so what it
 * wins there is too high on average. One that is fitted to a half and valued on the other is some fixed strategy,
 * valued fairly, so it is too low. Each is then widened by its own error, and by all that could be won or lost in
 * situations that were never visited.
 */
export function estimateExploitability({ tree, whole, halves }: Observations, random: Random): Estimate {
  const { players } = tree.game;
  const stake = largestStake(tree);

  function measure(fittedTo: Sample, valuedOn: Sample): { value: number; margin: number } {
    const responses = bestResponses(tree, frequenciesOf(tree, fittedTo));
    const table = frequenciesOf(tree, valuedOn);
    let unvisited = 0;
    for (let position = 0; position < players; position++)
      unvisited += unvisitedShare(tree, table, valuedOn.visits, position) / players;
    // The responder faces `players - 1` copies of the agent, and its results lie within `players` stakes.
    const unknown = (players - 1) * unvisited * players * stake;
    return {
      value: valueAgainst(tree, responses, table),
      margin: marginOf(tree, responses, valuedOn, random) + unknown,
    };
  }

  const upper = measure(whole, whole);
  const [first, second] = [measure(halves[0], halves[1]), measure(halves[1], halves[0])];
  // Both figures come from the same data, so their mean is given the full margin, and not a smaller one.
  const lower = { value: (first.value + second.value) / 2, margin: (first.margin + second.margin) / 2 };
  const high = Math.max(0, Math.min(upper.value + upper.margin, (players - 1) * stake));
  const low = Math.min(Math.max(0, lower.value - lower.margin), high);
  return { value: Math.min(Math.max((lower.value + upper.value) / 2, low), high), low, high };
}

/** The leaks of the estimated policy that noise does not explain, costliest first. */
export function estimateLeaks({ tree, whole }: Observations): SampledLeak[] {
  return findLeaks(tree, frequenciesOf(tree, whole))
    .map((leak) => ({ ...leak, visits: whole.visits[slotOf(leak.decision, leak.view)] }))
    .filter((leak) =>
      readSituation(whole.counts, leak).some((count, action, { length }) => {
        const chance = smoothed(count, leak.visits, length);
        const error = Math.sqrt((chance * (1 - chance)) / leak.visits);
        return Math.abs(leak.enough[action] - leak.played[action]) > LEAK_ERRORS * error;
      }),
    );
}

/** The most that one player can put in. */
function largestStake(tree: Tree): number {
  return listTurns(tree).reduce(
    (most, { betting }) => Math.max(most, legalActions(tree.game, betting).raise?.max ?? 0),
    Math.max(...tree.game.blinds),
  );
}
