import * as z from "zod";
import { damaged, readSealed, TABLE_FORMAT, writeSealed } from "../files/sealed.ts";
import { BlockReader, BlockWriter, blockSizesSchema, countBlocks } from "../trained/blocks.ts";
import { HOLDEM } from "./games.ts";
import { type TableStrategy, tableDescriptionSchema } from "./strategy.ts";

/** The body has these tables, in this order. */
const headerSchema = tableDescriptionSchema.extend({
  rows: z.int().min(0),
  steps: z.array(z.int().min(1).max(255)).length(HOLDEM.rounds),
  blocks: z.object({
    buckets: z.array(blockSizesSchema).length(HOLDEM.rounds),
    keys: blockSizesSchema,
    shapes: blockSizesSchema,
    play: blockSizesSchema,
    gains: blockSizesSchema,
  }),
});

export async function writeTableStrategy(path: string, strategy: TableStrategy<Uint8Array>): Promise<void> {
  const { description, steps, keys } = strategy;
  const writer = new BlockWriter();
  const buckets: number[][] = [];
  for (const table of strategy.buckets) buckets.push(await writer.add(table));
  const blocks = {
    buckets,
    keys: await writer.add(new Uint8Array(keys.buffer)),
    shapes: await writer.add(strategy.shapes),
    play: await writer.add(strategy.play, true),
    gains: await writer.add(strategy.gains, true),
  };
  await writeSealed(
    path,
    "strategy",
    { ...description, rows: keys.length, steps, blocks },
    writer.body,
    TABLE_FORMAT,
  );
}

/** Throws, with the file's name, if it is damaged or of another kind. */
export function readTableStrategy(path: string): TableStrategy {
  const { header, body } = readSealed(path, "strategy", headerSchema, TABLE_FORMAT);
  const { rows, steps, blocks, ...description } = header;
  const keyBytes = rows * BigUint64Array.BYTES_PER_ELEMENT;
  if (blocks.keys.length !== countBlocks(keyBytes) || blocks.shapes.length !== countBlocks(rows))
    throw damaged(path, "its tables do not fit its rows");
  const reader = new BlockReader(body);
  return {
    description,
    steps,
    buckets: blocks.buckets.map((sizes) => reader.take(sizes)),
    keys: new BigUint64Array(new Uint8Array(reader.take(blocks.keys).subarray(0, keyBytes)).buffer),
    shapes: reader.take(blocks.shapes).subarray(0, rows),
    play: reader.take(blocks.play),
    gains: reader.take(blocks.gains),
  };
}
