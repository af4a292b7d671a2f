import { pokerError } from "../../../poker/errors.ts";
import type { Game } from "../../../poker/game.ts";
import { makeGame, parseGame } from "../../../poker/notation/definition.ts";
import { identifyGame } from "../../../poker/shipped-games.ts";
import type { ThreadPool } from "../../../threads/pool.ts";
import type { CardGroups } from "../../buckets/scheme.ts";
import { damaged, readSealed, TABLE_FORMAT, writeSealed } from "../../files/sealed.ts";
import { newMemory } from "../../kernel/kernel.ts";
import { newBucketTable } from "../../training/group-cards.ts";
import { WorkCounter } from "../../training/work-counter.ts";
import { HOLDEM } from "../games.ts";
import {
  groupClasses,
  SUMMARY_VERSION,
  type TableDescription,
  type TableStrategy,
  tableDescriptionSchema,
} from "../strategy.ts";
import { tableOf } from "../table.ts";
import { averageRows } from "./average.ts";
import { planTableMemory, rowsIn, type TableRun } from "./memory.ts";
import type * as tasks from "./tasks.ts";

export interface TableCrew {
  readonly pool: ThreadPool<typeof tasks>;
  readonly threads: number;
}

const METHOD = "Linear Monte Carlo CFR on summaries of the state, with whole ranges";
/** By round and by the raises so far: the parts of the pot that a player may raise by, besides all-in. */
// biome-ignore format: a table.
const BETS = [
  [[0.5, 1], [0.9, 1.5], [0.6], [0.5]],
  [[0.33, 0.75], [0.75], [0.6]],
  [[0.5, 1], [0.75], [0.6]],
  [[0.33, 0.75, 1.5], [0.75], [0.6]],
];

/** A run for one table, or for any if the game is null. One call at a time may be under way. */
export class TableTrainer {
  readonly #crew: TableCrew;
  readonly #counter: WorkCounter;
  #run: TableRun;

  /** `groups` are those of any strategy for hold'em. */
  static start(game: Game | null, { schemes, tables }: CardGroups, crew: TableCrew): TableTrainer {
    const trainer = new TableTrainer(game, crew, {
      gameDefinition: game && makeGame(game),
      training: { method: METHOD, iterations: 0, coreSeconds: 0 },
      summary: SUMMARY_VERSION,
      bets: BETS,
      schemes: [...schemes],
      boardGroups: schemes.map(groupClasses),
    });
    for (const [round, table] of trainer.#run.groups.tables.entries())
      table.set(tables[round].subarray(0, table.length));
    return trainer;
  }

  /** Throws, with the file's name, if it is damaged or for another game. */
  static resume(game: Game | null, path: string, crew: TableCrew): TableTrainer {
    const { header, body } = readSealed(path, "checkpoint", tableDescriptionSchema, TABLE_FORMAT);
    const { gameDefinition } = header;
    if (gameDefinition !== (game && makeGame(game))) {
      const other =
        gameDefinition === null
          ? "any table"
          : `another game: ${identifyGame(parseGame(gameDefinition).game).name}`;
      throw pokerError("invalid_strategy", `${path} is for ${other}.`);
    }
    const trainer = new TableTrainer(game, crew, header);
    let at = 0;
    // The rows come last, since the ledger before them says how long they are.
    for (const part of trainer.#parts()) {
      part.set(body.subarray(at, at + part.length));
      at += part.length;
    }
    if (at !== body.length) throw damaged(path, "its tables do not fit its game");
    return trainer;
  }

  private constructor(game: Game | null, crew: TableCrew, description: TableDescription) {
    const { schemes } = description;
    const layout = planTableMemory(schemes, crew.threads);
    const groups = { schemes, tables: schemes.map((scheme) => newBucketTable(HOLDEM, scheme)) };
    this.#crew = crew;
    this.#run = {
      description,
      table: game && tableOf(game),
      groups,
      layout,
      memory: newMemory(layout.bytes),
    };
    this.#counter = new WorkCounter(this.#run, crew.threads);
  }

  /** What its checkpoint and its strategy say of the run, as of the last finished call. */
  get description(): TableDescription {
    return this.#run.description;
  }

  /** The iteration that `learn` has come to. */
  get counter(): number {
    return this.#counter.reached;
  }

  /** Learns until the run has had this many iterations in all, or the signal aborts. */
  async learn(last: number, stop: AbortSignal): Promise<void> {
    const run = this.#run;
    const training = await this.#counter.train(run.description.training, last, stop, (thread) =>
      this.#crew.pool.run("learn", { run, thread, last }),
    );
    this.#run = { ...run, description: { ...run.description, training } };
  }

  checkpoint(path: string): Promise<void> {
    return writeSealed(path, "checkpoint", this.description, [...this.#parts()], TABLE_FORMAT);
  }

  /** The average strategy, with its values. */
  finish(): TableStrategy<Uint8Array> {
    return averageRows(this.#run);
  }

  *#parts(): Generator<Uint8Array> {
    const { groups, layout, memory } = this.#run;
    yield* groups.tables;
    yield new Uint8Array(memory.buffer, layout.ledger, layout.rows - layout.ledger);
    yield new Uint8Array(memory.buffer, layout.rows, rowsIn(this.#run).bytes);
  }
}
