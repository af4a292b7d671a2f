import * as z from "zod";
import { lossesSchema } from "../coach/losses.ts";
import { bigBlind } from "../poker/game.ts";
import { extendSeries, newSeries } from "../results/figures/series.ts";
import { addStyles, newStyles } from "../results/figures/style.ts";
import { addHand, dividedBy, newTally } from "../results/figures/tally.ts";
import { adjustsByHiddenCards } from "../results/luck/all-in.ts";
import { ESTIMATOR_NAMES, type Estimates } from "../results/luck/estimates.ts";
import type { Collection } from "./collection.ts";
import type { ReadHand } from "./hands/document.ts";
import { byPosition } from "./hands/seating.ts";

const counts = <Key extends string>(
  ...keys: [Key, ...Key[]]
): z.ZodRecord<z.ZodEnum<{ [K in Key]: K }>, z.ZodNumber> => z.record(z.enum(keys), z.number());
const chips = z.array(z.number());
export const winningsSchema = counts("hands", "total", "samples", "weight", "mean", "squares", "cubes");
const products = counts("chipsByChips", "chipsByHands", "handsByChips", "handsByHands");
export const styleSchema = counts("hands", "entered", "raised", "showdowns", "raises", "callsAndFolds");
const estimatorName = z.enum(ESTIMATOR_NAMES);

const tallySchema = z.object({
  hands: z.int(),
  deals: z.int(),
  players: z.array(
    z.object({ actual: winningsSchema, estimates: z.partialRecord(estimatorName, winningsSchema) }),
  ),
  pairs: z
    .record(z.string(), z.object({ actual: products, estimates: z.partialRecord(estimatorName, products) }))
    .optional(),
});

const analysisSchema = z.object({
  /**
   * Present once an all-in value has depended on folded cards. Someone could work those cards out from the figures,
   * so they are then shown only to those who may see all cards.
   */
  usesFoldedCards: z.literal(true).optional(),
  tally: tallySchema,
  /** Under house rules the blinds may change, so each hand is also counted in its own big blind. */
  inBigBlinds: tallySchema.optional(),
  styles: z.array(styleSchema),
  series: z.object({
    step: z.int(),
    points: z.array(
      z.object({ hands: z.int(), totals: chips, estimates: z.partialRecord(estimatorName, chips) }),
    ),
  }),
});

/** The first release knew one estimator, and gave it fields of its own. */
const format1AnalysisSchema = analysisSchema.extend({
  tally: analysisSchema.shape.tally.extend({
    players: z.array(
      z.object({ actual: winningsSchema, adjusted: winningsSchema, unadjustedHands: z.int() }),
    ),
  }),
  series: analysisSchema.shape.series.extend({
    points: z.array(z.object({ hands: z.int(), totals: chips, adjustedTotals: chips.nullable() })),
  }),
});

/** The coach's sums over the first `hands` hands, by seat. A seat that is not reviewed has null. */
const reviewSchema = z.object({ hands: z.int(), losses: z.array(lossesSchema.nullable()) });

/** A match's running figures, under its id, so that no page has to read all its hands. */
export const resultsSchema = z.object({
  _id: z.string(),
  /** Over the first `analysis.tally.hands` hands, by seat. */
  analysis: z.union([analysisSchema, format1AnalysisSchema]).optional(),
  /** Present while the analysis has yet to reach this many hands. */
  wanted: z.int().optional(),
  /** The review, with the `COACH_REVISION` that graded all of it. */
  graded: reviewSchema.extend({ revision: z.int() }).optional(),
  /** The review that release 1.1 reads, and extends with grades of its own. It gets a copy of `graded` unless it is longer. */
  review: reviewSchema.optional(),
  /** Present while the review has yet to reach this many hands. */
  reviewWanted: z.int().optional(),
});

export type ResultsRecord = z.infer<typeof resultsSchema>;
export type Analysis = z.infer<typeof analysisSchema>;
type Format1Analysis = z.infer<typeof format1AnalysisSchema>;

export interface ResultsStore {
  readonly results: Collection<ResultsRecord>;
}

export function newAnalysis(seats: number): Analysis {
  return { tally: newTally(seats), styles: newStyles(seats), series: newSeries() };
}

/** A match's stored analysis or a new one, with room for all who have sat down since. */
export function analysisFor(players: number, stored: Analysis | undefined): Analysis {
  if (stored === undefined) return newAnalysis(players);
  const newcomers = Math.max(0, players - stored.styles.length);
  const more = newAnalysis(newcomers);
  stored.tally.players.push(...more.tally.players);
  stored.inBigBlinds?.players.push(...newTally(newcomers).players);
  stored.styles.push(...more.styles);
  for (const { totals, estimates } of stored.series.points)
    for (const line of [totals, ...Object.values(estimates)])
      line.push(...new Array<number>(newcomers).fill(0));
  return stored;
}

/** Adds the next hand. */
export function extendAnalysis(
  analysis: Analysis,
  { record, setup, hand }: ReadHand,
  estimates: Estimates,
): void {
  const { game, players } = setup;
  const result = { players, payoffs: byPosition(record, record.payoffs), estimates };
  addHand(analysis.tally, result);
  if (game.rules === "house") {
    analysis.inBigBlinds ??= newTally(analysis.styles.length, false);
    addHand(analysis.inBigBlinds, dividedBy(result, bigBlind(game)));
  }
  if (estimates["all-in"] && adjustsByHiddenCards(game, hand)) analysis.usesFoldedCards = true;
  addStyles(game, analysis.styles, hand.betting, players);
  extendSeries(analysis.series, analysis.tally);
}

export async function findResults(
  store: ResultsStore,
  match: string,
): Promise<(ResultsRecord & { analysis?: Analysis }) | null> {
  const record = await store.results.findOne({ _id: match });
  if (record === null) return null;
  return { ...record, analysis: record.analysis && inPresentFormat(record.analysis) };
}

/** By match, for those that have one. */
export async function findAnalyses(
  store: ResultsStore,
  matches: readonly string[],
): Promise<Map<string, Analysis>> {
  const records = await store.results.find({ _id: { $in: matches } }).toArray();
  return new Map(
    records.flatMap(({ _id, analysis }) => (analysis ? [[_id, inPresentFormat(analysis)]] : [])),
  );
}

function inPresentFormat(analysis: Analysis | Format1Analysis): Analysis {
  return isFormat1(analysis) ? fromFormat1(analysis) : analysis;
}

function isFormat1(analysis: Analysis | Format1Analysis): analysis is Format1Analysis {
  return "unadjustedHands" in analysis.tally.players[0];
}

function fromFormat1({ tally, series, ...rest }: Format1Analysis): Analysis {
  const players = tally.players.map(({ actual, adjusted, unadjustedHands }) => ({
    actual,
    estimates: unadjustedHands === 0 ? { "all-in": adjusted } : {},
  }));
  const points = series.points.map(({ hands, totals, adjustedTotals }) => ({
    hands,
    totals,
    estimates: adjustedTotals === null ? {} : { "all-in": adjustedTotals },
  }));
  return { ...rest, tally: { ...tally, players }, series: { ...series, points } };
}

export async function wantAnalysis(store: ResultsStore, match: string, hands: number): Promise<void> {
  await store.results.updateOne({ _id: match }, { $max: { wanted: hands } }, { upsert: true });
}

/** Stores an analysis that went on from `from` hands, unless another sidecar has done so first. */
export async function saveAnalysis(
  store: ResultsStore,
  match: string,
  from: number,
  analysis: Analysis,
): Promise<boolean> {
  const { matchedCount } = await store.results.updateOne(
    { _id: match, "analysis.tally.hands": from === 0 ? { $exists: false } : from },
    { $set: { analysis } },
  );
  return matchedCount > 0;
}

/** Notes that this many hands are analysed. Gives false if more are wanted. */
export async function finishAnalysis(store: ResultsStore, match: string, hands: number): Promise<boolean> {
  const filter = { _id: match, wanted: { $lte: hands } };
  return (await store.results.updateOne(filter, { $unset: { wanted: true } })).matchedCount > 0;
}

export async function matchesToAnalyse(store: ResultsStore, limit: number): Promise<string[]> {
  const due = await store.results
    .find({ wanted: { $gt: 0 } }, { limit, projection: { wanted: 1 } })
    .toArray();
  return due.map(({ _id }) => _id);
}
