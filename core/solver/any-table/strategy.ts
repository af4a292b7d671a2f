import * as z from "zod";
import { seededRandom } from "../../poker/random.ts";
import { Centres, cluster } from "../buckets/clusters.ts";
import { type BucketScheme, type ByteSource, bucketSchemeSchema } from "../buckets/scheme.ts";
import { descriptionSchema } from "../trained/strategy.ts";
import { HOLDEM } from "./games.ts";
import { MOST_SIZES, SIZED_RAISES } from "./kernel.ts";

/** Names the keys and the actions that `assembly/summary.ts` gives. A file's rows mean nothing under others. */
export const SUMMARY_VERSION = 1;
/** A key has room for this many classes of boards, and groups of classes. */
const MOST_CLASSES = 64;
const GROUPS = 8;

/** What a strategy file and a checkpoint both say of themselves. */
export const tableDescriptionSchema = z.object({
  /** The one table that it was trained at, or null if they were drawn at random. */
  gameDefinition: z.string().nullable(),
  training: descriptionSchema.shape.training,
  summary: z.literal(SUMMARY_VERSION),
  bets: z
    .array(z.array(z.array(z.number().positive()).max(MOST_SIZES)).max(SIZED_RAISES))
    .length(HOLDEM.rounds),
  schemes: z.array(bucketSchemeSchema.refine(({ classes }) => classes <= MOST_CLASSES)).length(HOLDEM.rounds),
  /** By round and class of boards: its group. */
  boardGroups: z.array(z.array(z.int().min(0).lt(GROUPS))).length(HOLDEM.rounds),
});

export type TableDescription = z.infer<typeof tableDescriptionSchema>;

/** A strategy is a list of rows. Each says how all the decisions with one key are played, and what they win. */
export interface TableStrategy<Bytes extends ByteSource = ByteSource> {
  readonly description: TableDescription;
  /** By round: the table of buckets, or nothing. */
  readonly buckets: readonly Bytes[];
  /** By round: a probability is a whole number of these steps. */
  readonly steps: readonly number[];
  /** By row, from the least. */
  readonly keys: BigUint64Array;
  /** By row: its number of actions, plus 8 times its round. */
  readonly shapes: Uint8Array;
  /** By row, action and bucket: its steps. The last action is left out, and gets the steps that remain. */
  readonly play: Bytes;
  /** By row, action and bucket: a byte from `packGain`, less that of the bucket before. */
  readonly gains: Bytes;
}

/** Gathers a round's classes of boards into a few groups of like texture. */
export function groupClasses(scheme: BucketScheme): number[] {
  if (!("textures" in scheme)) return [0];
  const points = scheme.textures.map((texture) => Float64Array.from(texture));
  const centres = new Centres(cluster(points, GROUPS, seededRandom(0)));
  return points.map((point) => centres.nearest(point));
}

const GAIN_STEPS = 24;

/** What an action wins from here on, in pots, as a signed byte that is finer near zero. */
export function packGain(pots: number): number {
  return Math.max(-127, Math.min(127, Math.round(Math.asinh(pots) * GAIN_STEPS)));
}

export function unpackGain(byte: number): number {
  return Math.sinh(((byte << 24) >> 24) / GAIN_STEPS);
}
