// Keeps an older release away from data that it would misread.
import { type Collection, insertMissing, newerFormatError } from "./collection.ts";

/**
 * The layouts of the documents, in either store. A data folder has a format of its own. A store stays in the first
 * until it holds a cash game, a tournament or imported hand histories, so that release 1.1 can run on it until then.
 */
export const FORMATS = { first: 1, second: 2 } as const;
export const LATEST_FORMAT = FORMATS.second;

interface FormatRecord {
  readonly _id: "format";
  readonly version: number;
}

export interface FormatStore {
  readonly meta: Collection<FormatRecord>;
}

/** Gives the store's format. Throws if it is newer than this release knows. */
export async function checkFormat({ meta }: FormatStore): Promise<number> {
  const found = await meta.findOne({ _id: "format" });
  if (found === null) await insertMissing(meta, [{ _id: "format", version: FORMATS.first }]);
  else if (found.version > LATEST_FORMAT) throw newerFormatError(found.version, LATEST_FORMAT);
  return found?.version ?? FORMATS.first;
}

/** From now on, a release that knows only earlier formats refuses to start on this store. */
export async function raiseFormat({ meta }: FormatStore, version: number): Promise<void> {
  await meta.updateOne({ _id: "format", version: { $lt: version } }, { $set: { version } });
}

/**
 * A handler of release 1.1 that is already running does not read the format again. It would take a cash game for an
 * ACPC match, and show players each other's cards. It cannot read a definition that begins with these lines, so it
 * fails instead, and its log says to upgrade.
 */
const NOT_FOR_1_1 = "GAMEDEF\nnumPlayers = upgrade-to-read-this-match\nEND GAMEDEF\n";

/** A definition as it is stored for a cash game or a tournament. */
export function hiddenFromOlderReleases(definition: string): string {
  return NOT_FOR_1_1 + definition;
}

/** A match's game, as `makeGame` prints it. */
export function definitionOf({ definition }: { readonly definition: string }): string {
  return definition.startsWith(NOT_FOR_1_1) ? definition.slice(NOT_FOR_1_1.length) : definition;
}
