import type { RegisteredBot } from "../../core/acpc/programs/registry.ts";
import type { Player } from "../../core/dealer/play.ts";
import type { Game } from "../../core/poker/game.ts";
import { ProgramContender } from "../match/program-contender.ts";
import { printable } from "../results-report.ts";
import type { ProgramNotes } from "./program-notes.ts";
import type { ProgramOptions } from "./program-options.ts";

interface Terms {
  readonly game: Game;
  readonly hands: number;
  readonly programOptions: ProgramOptions;
  readonly signal: AbortSignal;
}

/** Starts a program, and lets `play` deal to it. However that ends, none of the program's processes is left. */
export async function withProgram<Result>(
  program: RegisteredBot,
  { game, hands, programOptions, signal }: Terms,
  play: (player: Player, signal: AbortSignal) => Promise<Result>,
  notes: ProgramNotes,
): Promise<Result> {
  signal.throwIfAborted();
  const over = new AbortController();
  signal.addEventListener("abort", () => over.abort());
  const contender = await ProgramContender.start(printable(program.name), program, {
    game,
    hands,
    programOptions,
    signal: over.signal,
  });
  const outcome = await contender.player
    .then((player) => play(player, over.signal))
    .then(
      (result) => ({ result }),
      (cause: unknown) => ({ cause, lostSeat: contender.lostSeat }),
    );
  over.abort();
  await contender.stop(signal.aborted);
  notes.add(contender.report());
  notes.finish();
  if ("result" in outcome) return outcome.result;
  throw outcome.lostSeat ? new Error(contender.failure()) : outcome.cause;
}
