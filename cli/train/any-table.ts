import { holdemCardGroups } from "../../core/bots/blueprint.ts";
import type { Game } from "../../core/poker/game.ts";
import { readTableStrategy, writeTableStrategy } from "../../core/solver/any-table/file.ts";
import { planTableMemory } from "../../core/solver/any-table/training/memory.ts";
import { type TableCrew, TableTrainer } from "../../core/solver/any-table/training/trainer.ts";
import { ThreadPool } from "../../core/threads/pool.ts";
import { announce, type WithCourse } from "./course.ts";

/** Trains no-limit hold'em without a betting tree: at one table, or at tables drawn at random if the game is null. */
export function tableCourse(game: Game | null): WithCourse {
  return async (terms, follow) => {
    const { threads, resumeFrom } = terms;
    const groups = holdemCardGroups();
    const subject = game === null ? "tables of every size and depth" : `one table of ${game.players} players`;
    announce(`No-limit hold'em, at ${subject}.`, planTableMemory(groups.schemes, threads).bytes, terms);
    const pool: TableCrew["pool"] = new ThreadPool("#built/core/solver/any-table/training/tasks.js", {
      threads,
    });
    try {
      const crew = { pool, threads };
      const trainer =
        resumeFrom === null
          ? TableTrainer.start(game, groups, crew)
          : TableTrainer.resume(game, resumeFrom, crew);
      await follow({
        trainer,
        async finish() {
          const strategy = trainer.finish();
          return (path) => writeTableStrategy(path, strategy);
        },
        describe: (path) => readTableStrategy(path).description,
      });
    } finally {
      await pool.close();
    }
  };
}
