import type { Game } from "../../poker/game.ts";
import { type PlayerResult, playerResultsOf } from "../figures/player-results.ts";
import { mergeStyle, newStyles, type Style } from "../figures/style.ts";
import { addDeal, addHand, newTally, type Tally } from "../figures/tally.ts";
import type { Backlog } from "./backlog.ts";
import type { PlayedPart } from "./parts.ts";
import type { Lineup, Seating } from "./schedule.ts";
import { ContestTable } from "./table.ts";

/** By player and then opponent: the player's result at the tables that they shared, or null if there were none. */
export type CrossTable = (PlayerResult | null)[][];

/**
 * The results of all tables. In each stage, they are added up table by table and hand by hand, so the
 * figures are the same to the last digit in whatever order the parts were played. Players are entrants.
 */
export class Standings {
  readonly tables: readonly ContestTable[];
  readonly tally: Tally;
  readonly styles: Style[];
  /** Unlike the tally's, this counts hands that are still waiting to be added. */
  hands = 0;
  /** In a round robin, by player: everyone's results at the tables where that player sat. */
  readonly #against: Tally[] | null;
  /** The tables that have played all of this stage. */
  readonly #finished = new Set<ContestTable>();
  /** The place of the table whose turn it is to be added. */
  #turn = 0;

  constructor(entrants: number, lineups: readonly Lineup[], backlog: Backlog) {
    this.tables = lineups.map((lineup) => new ContestTable(lineup, backlog));
    this.tally = newTally(entrants);
    this.styles = newStyles(entrants);
    this.#against = lineups.length > 1 ? this.styles.map(() => newTally(entrants, false)) : null;
  }

  add(table: ContestTable, seating: Seating, part: PlayedPart): void {
    this.hands += part.hands;
    for (const [seat, entrant] of seating.entrants.entries())
      mergeStyle(this.styles[entrant], part.styles[seat]);
    table.add(seating, part);
    if (table !== this.tables[this.#turn]) return;
    const tallies = this.#talliesOf(table);
    table.takeReadyHands((hand) => {
      for (const tally of tallies) addHand(tally, hand);
    });
  }

  /** Notes that a table has no more to play in this stage. */
  finishTable(table: ContestTable): void {
    this.#finished.add(table);
    while (this.#finished.has(this.tables[this.#turn])) this.#addRest(this.tables[this.#turn++]);
  }

  /** Brings the tally up to date with all that has been played. */
  finishStage(): void {
    for (const table of this.tables.slice(this.#turn)) this.#addRest(table);
    this.#finished.clear();
    this.#turn = 0;
  }

  /** Null unless this is a round robin. */
  crossTable(game: Game, adjust?: boolean): CrossTable | null {
    const columns = this.#against?.map((tally) => playerResultsOf(game, tally, adjust));
    const cell = (player: number, opponent: number, results: PlayerResult[]): PlayerResult | null =>
      opponent === player || results[player].hands === 0 ? null : results[player];
    return (
      columns?.map((_, player) => columns.map((results, opponent) => cell(player, opponent, results))) ?? null
    );
  }

  #addRest(table: ContestTable): void {
    const tallies = this.#talliesOf(table);
    for (const replays of table.takeDeals()) for (const tally of tallies) addDeal(tally, replays);
  }

  #talliesOf({ entrants }: ContestTable): Tally[] {
    return [this.tally, ...(this.#against?.filter((_, player) => entrants.includes(player)) ?? [])];
  }
}
