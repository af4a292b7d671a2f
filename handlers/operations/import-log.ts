import { hash } from "node:crypto";
import { z } from "zod";
import { PokerError } from "../../core/poker/errors.ts";
import type { Game } from "../../core/poker/game.ts";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import { readLines } from "../../core/poker/notation/log/lines.ts";
import { readLog } from "../../core/poker/notation/log/reader.ts";
import type { LogMatch } from "../../core/poker/notation/log/seats.ts";
import type { Match } from "../../core/store/matches/document.ts";
import { pauseBetweenBatches } from "../../core/store/pacing/pause-between-batches.ts";
import { MAX_UPLOAD_BYTES } from "../../core/store/uploads.ts";
import type { Site } from "../context.ts";
import { asFieldError, invalidFields, parseInput } from "../refusal.ts";
import { type Creator, newMatchId } from "./access.ts";
import { chooseGame, gameFields, MAX_MATCH_NAME_LENGTH, MAX_NAME_LENGTH, oneLine } from "./inputs.ts";
import { openMatch } from "./open-match.ts";

const BATCHES_PER_PAUSE = 25;

/** Stores a dealer's log for a sidecar to replay. Only its first hand is parsed here, for the game and the names. */
export async function queueImport(
  site: Site,
  creator: Creator,
  log: Uint8Array,
  input: unknown,
): Promise<Match> {
  if (log.length > MAX_UPLOAD_BYTES) {
    throw invalidFields({ log: `A log may have at most ${makeNumber(MAX_UPLOAD_BYTES)} bytes.` });
  }
  const choice = parseInput(z.object(gameFields), input);
  const chosen = (choice.game ?? choice.gameDefinition) === undefined ? undefined : chooseGame(choice).game;
  const { header, game, names } = await firstMatchIn(log, chosen);
  await checkLength(log, site.settings.maxHands);
  return openMatch(
    site,
    {
      _id: newMatchId(creator, [choice, hash("sha256", log)]),
      name: oneLine(header?.name.slice(0, MAX_MATCH_NAME_LENGTH) ?? "") || "Imported log",
      game,
      hands: null,
      source: { kind: "imported", seed: header && Number.isSafeInteger(header.seed) ? header.seed : null },
      host: creator.player,
      seats: names.map((name) => ({
        kind: "remote",
        name: oneLine(name.slice(0, MAX_NAME_LENGTH)) || "Unnamed",
      })),
    },
    log,
  );
}

async function checkLength(log: Uint8Array, maxHands: number): Promise<void> {
  let hands = 0;
  let batches = 0;
  try {
    for await (const lines of readLines([log])) {
      hands += lines.filter((line) => line.trimStart().startsWith("STATE:")).length;
      if (++batches % BATCHES_PER_PAUSE === 0) await pauseBetweenBatches();
    }
  } catch (error) {
    // The sidecar's replay stops at the same line, and names it.
    if (!(error instanceof PokerError)) throw error;
  }
  if (hands <= maxHands) return;
  throw invalidFields({
    log: `The log has ${makeNumber(hands)} hands, and this site takes at most ${makeNumber(maxHands)}.`,
  });
}

async function firstMatchIn(log: Uint8Array, game: Game | undefined): Promise<LogMatch> {
  try {
    for await (const entry of readLog([log], { game })) return entry.match;
  } catch (error) {
    throw asFieldError("log", error);
  }
  throw invalidFields({ log: "The file has no hands." });
}
