// A player's imported hands, over all their imports.
import { ownerResultsOf } from "../../../core/results/histories/figures.ts";
import { fitsFilter, type HandFilter, unpackRecord } from "../../../core/results/histories/stored.ts";
import { type Import, type ImportedHand, shelfOf } from "../../../core/store/imports/documents.ts";
import { type HandCursor, handsOnShelves } from "../../../core/store/imports/hands.ts";
import { importsOf } from "../../../core/store/imports/queries.ts";
import { recentlyLiveSidecars } from "../../../core/store/sidecars.ts";
import type { Site } from "../../context.ts";
import { Refusal } from "../../refusal.ts";
import { HANDS_PER_PAGE } from "../history.ts";
import type { HandList, ImportsView, ListedHand } from "../views.ts";

export async function importsView({ store }: Site, player: string | null): Promise<ImportsView> {
  const imports = player === null ? [] : await importsOf(store, player);
  const pending = imports.some(({ step }) => step !== undefined);
  return {
    imports,
    results: ownerResultsOf(imports.flatMap(({ summary }) => summary?.cells ?? [])),
    pending,
    lacksSidecar: pending && (await recentlyLiveSidecars.get(store)).length === 0,
  };
}

/** A page of the hands that fit, the newest first. */
export async function listHands(
  site: Site,
  player: string,
  filter: HandFilter,
  cursor: HandCursor,
): Promise<HandList> {
  const imports = await importsOf(site.store, player);
  const found = await nextHands(site, imports, filter, cursor, HANDS_PER_PAGE + 1);
  const hands = found.slice(0, HANDS_PER_PAGE).map(listed);
  const [hasMore, hasEarlier] = [found.length > hands.length, cursor.order !== undefined];
  const count = kindsIn(imports, filter).reduce((sum, [, hands]) => sum + hands, 0);
  return cursor.towards === "older"
    ? { hands, count, hasOlder: hasMore, hasNewer: hasEarlier }
    : { hands: hands.reverse(), count, hasOlder: hasEarlier, hasNewer: hasMore };
}

/** The id of the next hand that fits, or null if there is none. */
export async function neighbourOf(
  site: Site,
  player: string,
  filter: HandFilter,
  cursor: HandCursor,
): Promise<string | null> {
  return (await nextHands(site, await importsOf(site.store, player), filter, cursor, 1)).at(0)?._id ?? null;
}

/** Someone else's hand is refused exactly as one that does not exist. */
export async function ownHand({ store }: Site, id: string, player: string): Promise<ListedHand> {
  const hand = await store.importedHands.findOne({ _id: id });
  const holders = hand?.shelf.startsWith(shelfOf(player, ""))
    ? await store.imports.find({ _id: { $in: hand.imports } }, { projection: { step: 1 } }).toArray()
    : [];
  if (hand === null || holders.every(({ step }) => step === "erase"))
    throw new Refusal("not_found", "You have no such hand.");
  return listed(hand);
}

async function nextHands(
  { store }: Site,
  imports: readonly Import[],
  filter: HandFilter,
  cursor: HandCursor,
  limit: number,
): Promise<ImportedHand[]> {
  const shelves = new Set(kindsIn(imports, filter).map(([kind]) => shelfOf(imports[0].player, kind)));
  const hands = await handsOnShelves(store, [...shelves], cursor, limit);
  // The hands of a deleted import stay on their shelves until a sidecar has erased them.
  return hands.filter((hand) => imports.some(({ _id }) => hand.imports.includes(_id)));
}

function kindsIn(imports: readonly Import[], filter: HandFilter): [kind: string, hands: number][] {
  return imports
    .flatMap(({ summary }) => Object.entries(summary?.kinds ?? {}))
    .filter(([kind]) => fitsFilter(kind, filter));
}

function listed({ _id, order, record }: ImportedHand): ListedHand {
  return { id: _id, order, record: unpackRecord(record) };
}
