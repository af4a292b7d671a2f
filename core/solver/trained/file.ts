import { z } from "zod";
import { parseGame } from "../../poker/notation/definition.ts";
import { treeOfBets } from "../betting/tree.ts";
import { damaged, readSealed, writeSealed } from "../files/sealed.ts";
import { Blocks, compressBlocks, countBlocks } from "./blocks.ts";
import { descriptionSchema, playOffset, type TrainedStrategy } from "./strategy.ts";

/** The compressed size of each block of a table. The body has each round's three tables, in this order. */
const blockSizes = z.array(z.int().min(1));
const headerSchema = descriptionSchema.extend({
  rounds: z.array(
    z.object({ steps: z.int().min(1).max(255), buckets: blockSizes, play: blockSizes, values: blockSizes }),
  ),
});

export async function writeTrained(
  path: string,
  { description, rounds }: TrainedStrategy<Uint8Array>,
): Promise<void> {
  const body: Buffer[] = [];
  const add = async (table: Uint8Array, noisy = false): Promise<number[]> => {
    const blocks = await compressBlocks(table, noisy);
    body.push(...blocks);
    return blocks.map(({ length }) => length);
  };
  const index: z.infer<typeof headerSchema>["rounds"] = [];
  for (const { steps, buckets, play, values } of rounds) {
    index.push({
      steps,
      buckets: await add(buckets),
      play: await add(play, true),
      values: await add(values),
    });
  }
  await writeSealed(path, "strategy", { ...description, rounds: index }, body);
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
  let at = 0;
  const take = (sizes: readonly number[]): Blocks =>
    new Blocks(
      sizes.map((size) => {
        at += size;
        return body.subarray(at - size, at);
      }),
    );
  const rounds = index.map(({ steps, buckets, play, values }) => ({
    steps,
    buckets: take(buckets),
    play: take(play),
    values: take(values),
  }));
  return { game, description, tree, rounds };
}
