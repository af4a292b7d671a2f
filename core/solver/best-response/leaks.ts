import { takeBestChild } from "../exact/best-response.ts";
import { extentOf } from "../exact/size.ts";
import type { Tree } from "../exact/tree.ts";
import { mixChildren, walkTree } from "../exact/walk.ts";
import { bestResponses } from "./response.ts";
import { listTurns, readSituation, type Situation, slotOf, writeSituation } from "./situations.ts";

/** A situation in which other play would make a strategy less exploitable. */
export interface Leak extends Situation {
  /** By action: what the strategy does, and what would be better. */
  readonly played: readonly number[];
  readonly better: readonly number[];
  /**
   * The smallest change from `played` that saves as much as `better` does. `better` itself goes as far as it can
   * without losing anything.
   */
  readonly enough: readonly number[];
  /** The fall in exploitability from this change alone, in chips a hand, once the best response has adjusted. */
  readonly cost: number;
}

/** An action that would win more against the best response, if that stayed as it is. */
interface Candidate extends Situation {
  readonly action: number;
  readonly gain: number;
}

/** The parts of a situation's play that are tried on the better action. */
const SHARES = [0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1];
/** Each try takes a pass over the game, so a larger game has fewer candidates. */
const CANDIDATES = { least: 30, most: 200, timesSize: 1_000_000 };
/** Smaller amounts of chips are rounding. */
const TOLERANCE = 1e-9;

/**
 * The leaks of a strategy, costliest first. What an action wins against a fixed best response only picks the
 * candidates: by that measure even an equilibrium leaks, since a best response is itself easy to exploit.
 */
export function findLeaks(tree: Tree, table: Float64Array): Leak[] {
  const { least, most, timesSize } = CANDIDATES;
  const count = Math.min(most, Math.max(least, Math.floor(timesSize / extentOf(tree.game).size)));
  const changed = table.slice();
  const before = tree.game.blinds.map((_, position) => exposureOf(tree, table, position));
  const leaks = new Map<number, Leak>();
  for (const candidate of listCandidates(tree, table).slice(0, count)) {
    const leak = tryCandidate(tree, changed, candidate, before[candidate.decision.actor]);
    const slot = slotOf(leak.decision, leak.view);
    if (leak.cost > (leaks.get(slot)?.cost ?? 0)) leaks.set(slot, leak);
  }
  return [...leaks.values()].sort((a, b) => b.cost - a.cost);
}

/** The most promising come first. */
function listCandidates(tree: Tree, table: Float64Array): Candidate[] {
  const gains = gainsAgainstResponses(tree, table);
  const candidates: Candidate[] = [];
  for (const { decision, betting } of listTurns(tree)) {
    for (let action = 0; action < decision.children.length; action++) {
      for (let view = 0; view < decision.values.length; view++) {
        const gain = gains[slotOf(decision, view, action)];
        if (gain > TOLERANCE) candidates.push({ decision, betting, view, action, gain });
      }
    }
  }
  return candidates.sort((a, b) => b.gain - a.gain);
}

/** By slot: what always taking the action would add to the actor's winnings, summed over the responder's positions. */
function gainsAgainstResponses(tree: Tree, table: Float64Array): Float64Array {
  const responses = bestResponses(tree, table);
  const gains = new Float64Array(tree.tableLength);
  for (let responder = 0; responder < tree.game.players; responder++) {
    const profile = table.slice();
    for (const { actor, offset, children, values } of tree.decisions.values()) {
      if (actor === responder)
        profile.set(responses.subarray(offset, offset + children.length * values.length), offset);
    }
    for (let position = 0; position < tree.game.players; position++) {
      if (position === responder) continue;
      walkTree(tree, profile, position, (decision, reach) => {
        mixChildren(decision, profile);
        const { values, children } = decision;
        let at = decision.offset;
        for (const { values: outcome } of children) {
          for (let view = 0; view < values.length; view++)
            gains[at++] += reach[view] * (outcome[view] - values[view]);
        }
      });
    }
  }
  return gains;
}

/** Moves ever more play to the candidate's action, until that hurts. It leaves the table as it found it. */
function tryCandidate(tree: Tree, table: Float64Array, candidate: Candidate, before: number): Leak {
  const { decision, betting, view, action } = candidate;
  const played = readSituation(table, candidate);
  let leak: Leak = { decision, betting, view, played, better: played, enough: played, cost: 0 };
  for (const share of SHARES) {
    const better = played.map((chance, other) => (1 - share) * chance + (other === action ? share : 0));
    writeSituation(table, candidate, better);
    const cost = before - exposureOf(tree, table, decision.actor);
    // Exploitability is convex in one situation's play, so once it stops falling it never falls again.
    if (cost < Math.max(TOLERANCE, leak.cost - TOLERANCE)) break;
    leak = cost > leak.cost + TOLERANCE ? { ...leak, better, enough: better, cost } : { ...leak, better };
  }
  writeSituation(table, candidate, played);
  return leak;
}

/** The part of exploitability that a position's play affects: what best responses win in the other positions. */
function exposureOf(tree: Tree, table: Float64Array, position: number): number {
  let total = 0;
  for (let responder = 0; responder < tree.game.players; responder++) {
    if (responder !== position) total += walkTree(tree, table, responder, takeBestChild);
  }
  return total / tree.game.players;
}
