import { pokerError } from "../../poker/errors.ts";
import type { Game } from "../../poker/game.ts";
import { makeGame } from "../../poker/notation/definition.ts";
import { type BettingTree, treeOfBets } from "../betting/tree.ts";
import { type CardGroups, isLossless } from "../buckets/scheme.ts";
import { Kernel, newMemory } from "../kernel/kernel.ts";
import { writeTree } from "../kernel/tree-records.ts";
import type { Description, TrainedStrategy } from "../trained/strategy.ts";
import { averageRounds } from "./average.ts";
import { readCheckpoint, writeCheckpoint } from "./checkpoint.ts";
import { type Crew, newBucketTable } from "./group-cards.ts";
import type { SharedRun } from "./memory.ts";
import { planMemory } from "./memory.ts";
import type { Recipe } from "./recipe.ts";
import { WorkCounter } from "./work-counter.ts";

/** A training run: its tables, and the threads that work on them. One call at a time may be under way. */
export class Trainer {
  readonly #crew: Crew;
  readonly #tree: BettingTree;
  readonly #run: SharedRun;
  readonly #counter: WorkCounter;
  #description: Description;

  static start(game: Game, { bets, tree }: Recipe, groups: CardGroups<Uint8Array>, crew: Crew): Trainer {
    const method = isLossless(groups.schemes)
      ? "Linear CFR"
      : "Linear Monte Carlo CFR with public chance sampling";
    const training = { method, iterations: 0, coreSeconds: 0 };
    const description = { gameDefinition: makeGame(game), training, bets, schemes: [...groups.schemes] };
    return new Trainer(game, description, tree, groups, crew);
  }

  /** Throws, with the file's name, if it is damaged or for another game. */
  static resume(game: Game, path: string, crew: Crew): Trainer {
    const { description, restore } = readCheckpoint(path, game);
    const { bets, schemes } = description;
    const tree = treeOfBets(game, bets);
    if (tree === null) throw pokerError("invalid_strategy", `${path} has a betting tree that is too large.`);
    const tables = schemes.map((scheme) => newBucketTable(game, scheme));
    const trainer = new Trainer(game, description, tree, { schemes, tables }, crew);
    restore(trainer.#run);
    return trainer;
  }

  private constructor(
    game: Game,
    description: Description,
    tree: BettingTree,
    groups: CardGroups<Uint8Array>,
    crew: Crew,
  ) {
    const layout = planMemory(game, tree, groups.schemes, crew.threads);
    const memory = newMemory(layout.bytes);
    writeTree(new Kernel(game, memory, layout.threads[0].workspace), layout.tree, tree);
    this.#crew = crew;
    this.#tree = tree;
    this.#run = { game, groups, layout, memory };
    this.#counter = new WorkCounter(this.#run, crew.threads);
    this.#description = description;
  }

  /** What its checkpoint and its strategy say of the run, as of the last finished call. */
  get description(): Description {
    return this.#description;
  }

  /** The iteration that `learn` has come to, or the board that `finish` has. */
  get counter(): number {
    return this.#counter.reached;
  }

  /** Learns until the run has had this many iterations in all, or the signal aborts. */
  async learn(last: number, stop: AbortSignal): Promise<void> {
    const before = this.#description;
    const training = await this.#counter.train(before.training, last, stop, this.#task("learn", last));
    this.#description = { ...before, training };
  }

  checkpoint(path: string): Promise<void> {
    return writeCheckpoint(path, this.#description, this.#run);
  }

  /** The average strategy, with its values over this many boards, or as many as there are when the signal aborts. */
  async finish(boards: number, stop: AbortSignal): Promise<TrainedStrategy<Uint8Array>> {
    const last = isLossless(this.#description.schemes) ? 1 : boards;
    await this.#counter.work(0, last, stop, this.#task("evaluate", last));
    const tree = this.#tree;
    return {
      game: this.#run.game,
      description: this.#description,
      tree,
      rounds: averageRounds(this.#run, tree),
    };
  }

  #task(step: "learn" | "evaluate", last: number): (thread: number) => Promise<void> {
    return (thread) => this.#crew.pool.run("work", { run: this.#run, thread, step, last });
  }
}
