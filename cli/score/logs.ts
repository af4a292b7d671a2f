import { setFlagsFromString } from "node:v8";
import type { LogMatch } from "../../core/histories/acpc-log/seats.ts";
import type { Game } from "../../core/poker/game.ts";
import type { Report } from "../../core/results/figures/report.ts";
import { Scorer } from "../../core/results/scoring/scorer.ts";
import type { Source } from "../../core/results/scoring/source-files.ts";
import { SourceReader } from "../../core/results/scoring/sources.ts";
import { gameBeside } from "./game-beside.ts";
import type { Inputs } from "./inputs.ts";
import type { KnownPlayers } from "./known-players.ts";

/**
 * Checks and scores a match's logs, or gives null if the inputs are hand histories. Without a game, the logs' headers
 * must all name the same. Given a way to find `known` players, it also removes luck.
 */
export async function scoreLogs(
  inputs: Inputs,
  game: Game | undefined,
  known: KnownPlayers | null,
): Promise<Report | null> {
  let scorer: Scorer | undefined;
  let match: LogMatch | undefined;
  const reader = new SourceReader(inputs);

  async function read(source: Source): Promise<void> {
    const beside = game ?? (source.diskPath === undefined ? undefined : await gameBeside(source.diskPath));
    for await (const entry of reader.read({ ...source, game: beside })) {
      // V8 keeps enlarging its young generation while a process allocates, although each hand becomes garbage at once.
      // Its growth is capped, except when luck is removed, which allocates far more and needs the room.
      if (scorer === undefined && known === null) setFlagsFromString("--semi-space-growth-factor=1");
      scorer ??= new Scorer(entry.match.game, known !== null);
      if (entry.match !== match) {
        match = entry.match;
        scorer.startMatch(match, (await known?.at(match)) ?? []);
      }
      scorer.add(entry);
    }
  }

  try {
    const isMatch = await inputs.read(
      read,
      () => reader.finish(),
      () => !reader.hasLog,
    );
    return isMatch ? (scorer?.finish() ?? null) : null;
  } finally {
    reader.close();
  }
}
