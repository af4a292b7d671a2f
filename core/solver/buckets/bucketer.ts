import type { Card } from "../../poker/cards.ts";
import type { Game } from "../../poker/game.ts";
import { holdingsOf } from "../../poker/holdings.ts";
import { strengthsOn } from "../cards/strengths.ts";
import { viewIndex } from "../exact/views.ts";
import { Centres } from "./clusters.ts";
import { levelsOfPlaces, Prospector } from "./prospects.ts";
import type { BucketScheme, ByteSource, CardGroups, ProspectScheme } from "./scheme.ts";
import { distinctSets, renamed, renamedHoldings, renameSuits } from "./suits.ts";
import { textureOf } from "./texture.ts";

/** Sorts one round's cards into their groups. It takes that round's board, and no later cards. */
export interface Bucketer {
  classOf(board: readonly Card[]): number;
  /** Gives a function from a holding to its bucket. It means nothing for a holding with a board card. */
  bucketsOn(board: readonly Card[]): (holding: number) => number;
}

export function bucketersOf(game: Game, { schemes, tables }: CardGroups): Bucketer[] {
  return schemes.map((scheme, round) => ({
    classOf: classifier(game, round, scheme),
    bucketsOn: sorter(game, scheme, tables[round]),
  }));
}

function classifier(game: Game, round: number, scheme: BucketScheme): Bucketer["classOf"] {
  if (scheme.classes === 1) return () => 0;
  if (!("textures" in scheme)) return (board) => viewIndex(game, round, { hole: [], board });
  const centres = new Centres(scheme.textures);
  return (board) => centres.nearest(textureOf(game, round, board));
}

function sorter(game: Game, scheme: BucketScheme, table: ByteSource): Bucketer["bucketsOn"] {
  switch (scheme.kind) {
    case "exact":
      return () => (holding) => holding;
    case "suits": {
      const keys = holdingsOf(game).cards.map((hole) => renameSuits(hole).key);
      const distinct = [...new Set(keys)];
      const buckets = keys.map((key) => distinct.indexOf(key));
      return () => (holding) => buckets[holding];
    }
    case "strength":
      return (board) => {
        const { places, counts } = strengthsOn(game, board);
        const levels = levelsOfPlaces(counts);
        return (holding) => levels[Math.max(0, places[holding])];
      };
    case "prospects":
      return prospectSorter(game, scheme, table);
  }
}

function prospectSorter(game: Game, scheme: ProspectScheme, table: ByteSource): Bucketer["bucketsOn"] {
  const centres = new Centres(scheme.prospects);
  const holdings = holdingsOf(game).cards.length;
  let rows: Map<number, number> | undefined;

  function tableRow(key: number, size: number): Uint8Array {
    rows ??= new Map(
      Array.from(distinctSets(game, size, scheme.tabledBoards)?.keys() ?? [], (known, row) => [known, row]),
    );
    const start = (rows.get(key) ?? 0) * holdings;
    return table.subarray(start, start + holdings);
  }

  return (board) => {
    const { key, suits } = renameSuits(board);
    const buckets =
      scheme.tabledBoards > 0
        ? tableRow(key, board.length)
        : new Prospector(game).buckets(renamed(board, suits), scheme.runouts, centres);
    const asRenamed = renamedHoldings(game, suits);
    return (holding) => buckets[asRenamed[holding]];
  };
}
