import type { Betting } from "../../poker/betting.ts";
import type { Card } from "../../poker/cards.ts";
import { holdingsOf } from "../../poker/holdings.ts";
import { type BettingNode, stakeOf } from "../betting/tree.ts";
import { MOST_BUCKETS } from "../buckets/scheme.ts";
import { nextDealtRound } from "../cards/deals.ts";
import type { Lookahead, PublicState } from "../policy.ts";
import { Boards, type BoardTree } from "./boards.ts";
import { type Lookup, stepsOf } from "./lookup.ts";

/** A holding wins, ties or loses. */
const OUTCOMES = 3;

/**
 * Plays a hand out on a strategy's own tree, with one holding against a range and both sides following the
 * strategy. Most holdings take one action at a turn, so a range is kept as a list of those that remain: each
 * step of the walk writes its list after the one before, from `start` up to `end`.
 */
export class Playout {
  readonly #lookup: Lookup;
  readonly #boards: Boards;
  readonly #merged = new Int32Array(OUTCOMES * MOST_BUCKETS);
  #holdings = new Int32Array();
  #weights = new Float64Array();
  #position = 0;
  #own = 0;
  #realStake: (stake: number) => number = Number;

  constructor(lookup: Lookup) {
    this.#lookup = lookup;
    this.#boards = new Boards(lookup);
  }

  /** Gives the value in real chips of each node that the state may be read as. Use it before asking for another. */
  valuer(
    { betting, board }: PublicState,
    position: number,
    hole: readonly Card[],
    { range, boards, random }: Lookahead,
  ): (node: BettingNode) => number {
    const { game } = this.#lookup.strategy;
    const round = Math.min(betting.round, nextDealtRound(game, board) - 1);
    const tree = this.#boards.treeFrom(round, board, hole, boards, random);
    this.#position = position;
    this.#own = holdingsOf(game).indexOf(hole);
    this.#makeRoom(range.length);
    let end = 0;
    let weight = 0;
    for (let holding = 0; holding < range.length; holding++) {
      if (range[holding] === 0 || tree.buckets[holding] < 0) continue;
      this.#holdings[end] = holding;
      this.#weights[end++] = range[holding];
      weight += range[holding];
    }
    return (node) => {
      this.#realStake = stakeScale(node.betting, betting, Math.min(...game.stacks));
      return this.#enter(node, tree, 0, end) / weight;
    };
  }

  /** Walks on from a new board. On the last one, holdings that will play and fare alike go on as one. */
  #enter(node: BettingNode, board: BoardTree, start: number, end: number): number {
    this.#makeRoom(2 * end - start);
    const { buckets, places } = board;
    const holdings = this.#holdings;
    const weights = this.#weights;
    const merged = this.#merged.fill(0);
    const ownPlace = places === null ? 0 : places[this.#own];
    let next = end;
    for (let at = start; at < end; at++) {
      const holding = holdings[at];
      if (buckets[holding] < 0) continue;
      if (places !== null) {
        const group = OUTCOMES * buckets[holding] + 1 + Math.sign(places[holding] - ownPlace);
        if (merged[group] > 0) {
          weights[merged[group]] += weights[at];
          continue;
        }
        merged[group] = next;
      }
      holdings[next] = holding;
      weights[next++] = weights[at];
    }
    return this.#walk(node, board, end, next);
  }

  /** The holding's value, summed over the range. */
  #walk(node: BettingNode, board: BoardTree, start: number, end: number): number {
    if (start === end) return 0;
    if (node.kind === "decision") return this.#decide(node, board, start, end);
    let sum = 0;
    if (node.kind === "deal") {
      for (const next of board.next) sum += this.#enter(node.children[0], next, start, end);
      return sum * board.chance;
    }
    const weights = this.#weights;
    const { places } = board;
    if (node.kind === "showdown" && places !== null) {
      const holdings = this.#holdings;
      const ownPlace = places[this.#own];
      for (let at = start; at < end; at++) sum += weights[at] * Math.sign(ownPlace - places[holdings[at]]);
    } else {
      for (let at = start; at < end; at++) sum += weights[at];
      if (node.betting.folded[this.#position]) sum = -sum;
    }
    return sum * this.#realStake(stakeOf(node.betting));
  }

  #decide(node: BettingNode, board: BoardTree, start: number, end: number): number {
    const play = this.#lookup.playAt(node, board.boardClass);
    const { buckets } = board;
    let sum = 0;
    for (let action = 0; action < node.children.length; action++) {
      const child = node.children[action];
      if (node.betting.actor === this.#position) {
        const taken = stepsOf(play, action, buckets[this.#own]);
        if (taken > 0) sum += taken * this.#walk(child, board, start, end);
        continue;
      }
      this.#makeRoom(2 * end - start);
      const holdings = this.#holdings;
      const weights = this.#weights;
      let next = end;
      for (let at = start; at < end; at++) {
        const taken = stepsOf(play, action, buckets[holdings[at]]);
        if (taken === 0) continue;
        holdings[next] = holdings[at];
        weights[next++] = weights[at] * taken;
      }
      sum += this.#walk(child, board, end, next);
    }
    return sum / play.steps;
  }

  #makeRoom(size: number): void {
    if (size <= this.#holdings.length) return;
    const [holdings, weights] = [new Int32Array(2 * size), new Float64Array(2 * size)];
    holdings.set(this.#holdings);
    weights.set(this.#weights);
    [this.#holdings, this.#weights] = [holdings, weights];
  }
}

/** Turns what the tree stakes, from a node on, into real chips. `allIn` is the most that can be staked. */
function stakeScale(from: Betting, real: Betting, allIn: number): (stake: number) => number {
  const scale = Math.max(1, real.bet) / Math.max(1, from.bet);
  const folded = stakeOf(real);
  return (stake) => {
    if (stake < from.bet) return folded;
    return stake >= allIn ? allIn : Math.min(allIn, stake * scale);
  };
}
