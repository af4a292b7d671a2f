import * as z from "zod";
import type { Game } from "../../poker/game.ts";
import type { BettingNode, BettingTree, TreeBets } from "../betting/tree.ts";
import { type BucketScheme, type ByteSource, bucketSchemeSchema } from "../buckets/scheme.ts";

/** What a strategy file and a checkpoint both say of themselves. */
export const descriptionSchema = z.object({
  gameDefinition: z.string(),
  /** How it was made. `coreSeconds` is the processor time of the iterations alone. */
  training: z.object({ method: z.string(), iterations: z.int().min(0), coreSeconds: z.number().min(0) }),
  bets: z.union([z.literal("all"), z.array(z.array(z.array(z.number().positive())))]),
  schemes: z.array(bucketSchemeSchema),
});

export type Description = Omit<z.infer<typeof descriptionSchema>, "bets"> & { readonly bets: TreeBets };

/** One round of a trained strategy. */
export interface TrainedRound<Bytes extends ByteSource = ByteSource> {
  /** The table of buckets, or nothing. */
  readonly buckets: Bytes;
  /** A probability is a whole number of these steps. */
  readonly steps: number;
  /** By class, decision, action and bucket: its steps. A decision's last action gets those that are left. */
  readonly play: Bytes;
  /** By class, open node, position and bucket: two bytes, as `packValue` gives them. */
  readonly values: Bytes;
}

export interface TrainedStrategy<Bytes extends ByteSource = ByteSource> {
  readonly game: Game;
  readonly description: Description;
  readonly tree: BettingTree;
  readonly rounds: readonly TrainedRound<Bytes>[];
}

/** Values are kept apart by class only where a bucket alone says nothing of a hand's strength. */
export function valueClassesOf({ kind, classes }: Pick<BucketScheme, "kind" | "classes">): number {
  return kind === "exact" ? classes : 1;
}

/** Where a decision's rows start in its round's `play`. With no decision, where the class starts. */
export function playOffset(
  tree: BettingTree,
  round: number,
  scheme: BucketScheme,
  boardClass: number,
  node?: BettingNode,
): number {
  const { actions, decisions } = tree.rounds[round];
  const rowsBefore = node === undefined ? 0 : node.actionsBefore - node.decisionsBefore;
  return (boardClass * (actions - decisions) + rowsBefore) * scheme.buckets;
}

/** Where a position's row starts in its round's `values`, in bytes. */
export function valueOffset(
  tree: BettingTree,
  scheme: BucketScheme,
  boardClass: number,
  node: BettingNode,
  position: number,
): number {
  const part = boardClass % valueClassesOf(scheme);
  return (
    2 * (2 * (part * tree.rounds[node.round].openNodes + node.openNodesBefore) + position) * scheme.buckets
  );
}

const VALUE_STEPS = 64;
/** Stands where training met no such hand. */
export const UNKNOWN_VALUE = -32_768;

/** A value, in stakes, as a 16-bit number that is finer near zero. */
export function packValue(stakes: number): number {
  return Math.round(Math.asinh(stakes) * VALUE_STEPS);
}

export function unpackValue(packed: number): number {
  return Math.sinh(packed / VALUE_STEPS);
}
