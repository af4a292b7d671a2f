import { hash } from "node:crypto";
import { z } from "zod";
import { findBuiltInBot } from "../../core/bots/list.ts";
import type { LogMatch } from "../../core/histories/acpc-log/seats.ts";
import type { Game } from "../../core/poker/game.ts";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import { SourceError } from "../../core/results/scoring/source-files.ts";
import { placed, UploadReader } from "../../core/results/scoring/upload.ts";
import type { Match, Seat } from "../../core/store/matches/document.ts";
import { pauseBetweenBatches } from "../../core/store/pacing/pause-between-batches.ts";
import { MAX_UPLOAD_BYTES } from "../../core/store/uploads.ts";
import type { Site } from "../context.ts";
import { asFieldError, invalidFields, parseInput } from "../refusal.ts";
import { type Creator, newMatchId } from "./access.ts";
import { chooseGame, gameFields, MAX_MATCH_NAME_LENGTH, MAX_NAME_LENGTH, oneLine } from "./inputs.ts";
import { openMatch } from "./open-match.ts";

const MAX_PLAYERS_IMPORTED = 40;

/** What a whole reading of an upload has found. */
interface Survey {
  readonly first: LogMatch;
  readonly names: readonly string[];
  readonly hands: number;
  /** Whether a hand's number ever failed to rise, as it does where deals are replayed. */
  readonly restarts: boolean;
  /** Whether its matches all have the first one's strategies, and a moving button. */
  readonly uniform: boolean;
}

/** Checks all of an upload, so that a faulty one is refused as a whole, and stores it for a sidecar to replay. */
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
  const survey = await surveyOf(log, chosen, site.settings.maxHands).catch((error: unknown) => {
    throw error instanceof SourceError
      ? invalidFields({ log: placed(error.place, error.message) })
      : asFieldError("log", error);
  });
  const { header, game } = survey.first;
  const seed = header && Number.isSafeInteger(header.seed) && !survey.restarts ? header.seed : null;
  return openMatch(
    site,
    {
      _id: newMatchId(creator, [choice, hash("sha256", log)]),
      name: oneLine(header?.name.slice(0, MAX_MATCH_NAME_LENGTH) ?? "") || "Imported log",
      game,
      hands: survey.hands,
      source: { kind: "imported", seed, ...(survey.restarts && { restarts: true }) },
      host: creator.player,
      seats: survey.names.map((name) => seatFor(name, survey)),
    },
    log,
  );
}

async function surveyOf(log: Uint8Array, game: Game | undefined, maxHands: number): Promise<Survey> {
  const reader = new UploadReader(pauseBetweenBatches);
  const { names } = reader;
  const strategiesOf = ({ header }: LogMatch): string =>
    (header?.strategies ?? [])
      .map((strategy) => JSON.stringify(strategy))
      .sort()
      .join();
  let [first, latest]: (LogMatch | undefined)[] = [];
  let [hands, number, restarts, uniform] = [0, -1, false, true];
  for await (const { match, hand } of reader.read(log, game)) {
    first ??= match;
    if (match !== latest) uniform &&= !match.fixedPositions && strategiesOf(match) === strategiesOf(first);
    restarts ||= hand.number <= number;
    [latest, number] = [match, hand.number];
    if (++hands > maxHands)
      throw invalidFields({
        log: `The log has more than the ${makeNumber(maxHands)} hands that this site takes.`,
      });
    if (names.length > MAX_PLAYERS_IMPORTED)
      throw invalidFields({
        log: `The log has more than the ${MAX_PLAYERS_IMPORTED} players that this site takes.`,
      });
  }
  if (first === undefined) throw invalidFields({ log: "The file has no hands." });
  return { first, names, hands, restarts, uniform };
}

/** A player whom the header shows to be one of our strategies keeps its version, so that AIVAT can use it. */
function seatFor(logged: string, { first, names, uniform }: Survey): Seat {
  const name = oneLine(logged.slice(0, MAX_NAME_LENGTH)) || "Unnamed";
  const strategy = first.header?.strategies?.find(({ player }) => player === logged);
  if (!strategy || !uniform || new Set(names).size !== 2 || findBuiltInBot(strategy.bot) === undefined)
    return { kind: "remote", name };
  return {
    kind: "bot",
    name,
    bot: strategy.bot,
    strategies: [{ version: strategy.version.slice(0, 40), fromHand: 0 }],
  };
}
