import type { HandRecord } from "../../histories/records/record.ts";
import { allInNets, bettingEndOf, wasAllIn } from "./all-in.ts";
import { detached } from "./reader.ts";
import { addToSums, type Cell, newSums, OwnerSums, type Sums } from "./sums.ts";

/** Whose all-ins are valued, at about a millisecond each. With `owner`, so are all those of a hand that has none. */
export type AllInsValued = "none" | "owner" | "all";

/** One name's results in one unit. */
export interface PlayerSums {
  readonly name: string;
  readonly unit: string;
  readonly sums: Sums;
  /** How many of the hands they saved themselves, and how many somebody else at the table did. */
  owned: number;
  opposed: number;
  isOwner: boolean;
}

export interface HistoryReport {
  readonly hands: number;
  /** The owner first, and then those with the most hands. */
  readonly players: readonly PlayerSums[];
  /** Empty if no hand has an owner. */
  readonly cells: readonly Cell[];
}

/** Scores hand histories, in memory that grows with the players and not with the hands. */
export class HistoryScorer {
  readonly #valued: AllInsValued;
  readonly #isNamed: boolean;
  /** By unit, and then by name. */
  readonly #players = new Map<string, Map<string, PlayerSums>>();
  readonly #owner = new OwnerSums();
  #hands = 0;

  /** If the owner `isNamed`, a hand without one is a hand that they were not in. */
  constructor(valued: AllInsValued, isNamed: boolean) {
    this.#isNamed = isNamed;
    this.#valued = valued;
  }

  add(record: HandRecord): void {
    const { players, owner, unit } = record;
    const end = bettingEndOf(record);
    const wanted =
      this.#valued === "all" || (owner === null && !this.#isNamed) ? end.folded.indexOf(false) : owner;
    const allIn =
      this.#valued !== "none" && wanted !== null && wasAllIn(end, wanted) ? allInNets(record, end) : null;
    const named = this.#players.get(unit) ?? new Map<string, PlayerSums>();
    if (named.size === 0) this.#players.set(unit, named);
    for (let position = 0; position < players.length; position++) {
      let player = named.get(players[position].name);
      if (player === undefined) {
        player = {
          name: detached(players[position].name),
          unit,
          sums: newSums(),
          owned: 0,
          opposed: 0,
          isOwner: false,
        };
        named.set(player.name, player);
      }
      addToSums(player.sums, record, position, end, allIn);
      if (position === owner) player.owned++;
      else if (owner !== null) player.opposed++;
    }
    if (owner !== null) this.#owner.add(record, owner, end, allIn);
    this.#hands++;
  }

  finish(): HistoryReport {
    const players = [...this.#players.values()].flatMap((named) => [...named.values()]);
    // One person has different names at different sites, but does not play against themselves.
    for (const named of this.#players.values()) {
      const savers = [...named.values()].filter(({ owned }) => owned > 0).sort((a, b) => b.owned - a.owned);
      for (const [rank, saver] of savers.entries()) saver.isOwner = rank === 0 || saver.opposed === 0;
    }
    const cells = this.#owner.cells.filter(({ unit, name }) => this.#players.get(unit)?.get(name)?.isOwner);
    players.sort(
      (a, b) => Number(b.isOwner) - Number(a.isOwner) || b.sums.actual.hands - a.sums.actual.hands,
    );
    return { hands: this.#hands, players, cells };
  }
}
