import { copyStore } from "../../core/store/copy.ts";
import { print } from "./output.ts";
import { withFolder, withMongo } from "./stores.ts";

export async function migrate({ json, data }: { json?: boolean; data: string }): Promise<void> {
  const documents = await withMongo((to) =>
    withFolder(data, { exclusive: true }, (from) => copyStore(from, to)),
  );
  const { matches, hands, players } = documents;
  print(
    json,
    { documents },
    `MongoDB now has the folder's matches (${matches}), hands (${hands}) and players (${players}).`,
  );
}
