import * as z from "zod";
import { parseGame } from "../../poker/notation/definition.ts";
import { treeOfBets } from "../betting/tree.ts";
import { damaged, readSealed, writeSealed } from "../files/sealed.ts";
import { BlockReader, BlockWriter, blockSizesSchema as blockSizes, countBlocks } from "./blocks.ts";
import { descriptionSchema, playOffset, type TrainedStrategy } from "./strategy.ts";

/** The body has each round's three tables, in this order. */
const headerSchema = descriptionSchema.extend({
  rounds: z.array(
    z.object({ steps: z.int().min(1).max(255), buckets: blockSizes, play: blockSizes, values: blockSizes }),
  ),
});

export async function writeTrained(
  path: string,
  { description, rounds }: TrainedStrategy<Uint8Array>,
): Promise<void> {
  const writer = new BlockWriter();
  const index: z.infer<typeof headerSchema>["rounds"] = [];
  for (const { steps, buckets, play, values } of rounds) {
    index.push({
      steps,
      buckets: await writer.add(buckets),
      play: await writer.add(play, true),
      values: await writer.add(values),
    });
  }
  await writeSealed(path, "strategy", { ...description, rounds: index }, writer.body);
}

/** Throws, with the file's name, if it is damaged or of another kind. */
export function readTrained(path: string): TrainedStrategy {
  const { header, body } = readSealed(path, "strategy", headerSchema);
  const { rounds: index, ...description } = header;
  const { game } = parseGame(header.gameDefinition);
  const byRound = [index, header.schemes, header.bets === "all" ? index : header.bets];
  const tree = byRound.every(({ length }) => length === game.rounds) ? treeOfBets(game, header.bets) : null;
  const fits =
    tree !== null &&
    header.schemes.every(
      (scheme, round) =>
        index[round].play.length === countBlocks(playOffset(tree, round, scheme, scheme.classes)),
    );
  if (!fits) throw damaged(path, "its tables do not fit its game");
  const reader = new BlockReader(body);
  const rounds = index.map(({ steps, buckets, play, values }) => ({
    steps,
    buckets: reader.take(buckets),
    play: reader.take(play),
    values: reader.take(values),
  }));
  return { game, description, tree, rounds };
}
