// Runs some work with a program. However that ends, none of the program's processes is left.
import type { RegisteredBot } from "../../core/acpc/programs/registry.ts";
import type { Player } from "../../core/dealer/play.ts";
import type { Game } from "../../core/poker/game.ts";
import type { ProgramReport } from "../../core/results/contest/parts.ts";
import { ProgramContender } from "../match/program-contender.ts";
import { printable } from "../results-report.ts";
import { PolicyContender, type PolicyTerms } from "./policy-contender.ts";
import type { ProgramNotes } from "./program-notes.ts";
import type { ProgramOptions } from "./program-options.ts";

/** A running program of either kind. */
export interface Contender {
  readonly lostSeat: boolean;
  stop(interrupted: boolean): Promise<void>;
  failure(): string;
  report(): ProgramReport;
}

interface Terms {
  readonly game: Game;
  readonly hands: number;
  readonly programOptions: ProgramOptions;
  readonly signal: AbortSignal;
}

/** Starts an ACPC client, and lets `play` deal to it. */
export async function withProgram<Result>(
  program: RegisteredBot,
  terms: Terms,
  play: (player: Player, signal: AbortSignal) => Promise<Result>,
  notes: ProgramNotes,
): Promise<Result> {
  terms.signal.throwIfAborted();
  const over = new AbortController();
  const signal = AbortSignal.any([terms.signal, over.signal]);
  const contender = await ProgramContender.start(printable(program.name), program, { ...terms, signal });
  const playing = contender.player.then((player) => play(player, signal));
  return finish(contender, playing, terms.signal, notes, over);
}

/** Starts a policy program, and lets `work` ask it. */
export async function withPolicy<Result>(
  program: RegisteredBot,
  terms: PolicyTerms,
  work: (contender: PolicyContender) => Promise<Result>,
  notes: ProgramNotes,
): Promise<Result> {
  terms.signal.throwIfAborted();
  const contender = await PolicyContender.start(printable(program.name), program, terms);
  return finish(contender, work(contender), terms.signal, notes);
}

async function finish<Result>(
  contender: Contender,
  work: Promise<Result>,
  interruption: AbortSignal,
  notes: ProgramNotes,
  socket?: AbortController,
): Promise<Result> {
  const outcome = await work.then(
    (result) => ({ result }),
    (cause: unknown) => ({ cause, lostSeat: contender.lostSeat }),
  );
  socket?.abort();
  await contender.stop(interruption.aborted);
  notes.add(contender.report());
  notes.finish();
  if ("result" in outcome) return outcome.result;
  throw outcome.lostSeat ? new Error(contender.failure()) : outcome.cause;
}
