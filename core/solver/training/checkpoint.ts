import { pokerError } from "../../poker/errors.ts";
import type { Game } from "../../poker/game.ts";
import { makeGame, parseGame } from "../../poker/notation/definition.ts";
import { identifyGame } from "../../poker/shipped-games.ts";
import { damaged, readSealed, writeSealed } from "../files/sealed.ts";
import { type Description, descriptionSchema } from "../trained/strategy.ts";
import type { SharedRun } from "./memory.ts";

/** All that a run needs to go on: its tables of buckets, and then its regrets and summed play. */
export interface Checkpoint {
  readonly description: Description;
  /** Copies them into a run that was planned from the description. */
  restore(run: SharedRun): void;
}

export function writeCheckpoint(path: string, description: Description, run: SharedRun): Promise<void> {
  return writeSealed(path, "checkpoint", description, partsOf(run));
}

export function readCheckpoint(path: string, game: Game): Checkpoint {
  const { header, body } = readSealed(path, "checkpoint", descriptionSchema);
  if (header.gameDefinition !== makeGame(game)) {
    throw pokerError(
      "invalid_strategy",
      `${path} is for another game: ${identifyGame(parseGame(header.gameDefinition).game).name}.`,
    );
  }
  function restore(run: SharedRun): void {
    const parts = partsOf(run);
    if (parts.reduce((sum, { length }) => sum + length, 0) !== body.length)
      throw damaged(path, "its tables do not fit its game");
    let at = 0;
    for (const part of parts) {
      part.set(body.subarray(at, at + part.length));
      at += part.length;
    }
  }
  return { description: header, restore };
}

function partsOf({ groups, memory, layout: { learnt } }: SharedRun): Uint8Array[] {
  return [...groups.tables, new Uint8Array(memory.buffer, learnt.start, learnt.end - learnt.start)];
}
