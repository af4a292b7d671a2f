import { hash } from "node:crypto";
import { zipSync } from "fflate";
import * as z from "zod";
import { findBuiltInBot } from "../../core/bots/list.ts";
import type { LogMatch } from "../../core/histories/acpc-log/seats.ts";
import type { Game } from "../../core/poker/game.ts";
import { numberRepeats } from "../../core/poker/names.ts";
import { makeNumber } from "../../core/poker/notation/amount.ts";
import { SourceError } from "../../core/results/scoring/source-files.ts";
import { placed, UploadReader } from "../../core/results/scoring/upload.ts";
import type { Import } from "../../core/store/imports/documents.ts";
import type { Match, Seat } from "../../core/store/matches/document.ts";
import { pauseBetweenBatches } from "../../core/store/pacing/pause-between-batches.ts";
import { MAX_UPLOAD_BYTES } from "../../core/store/uploads.ts";
import type { Site } from "../context.ts";
import { asFieldError, invalidFields, parseInput } from "../refusal.ts";
import { type Creator, newMatchId } from "./access.ts";
import { importHistories, MAX_OWNER_NAME_LENGTH, type UploadedFile } from "./imported/imports.ts";
import {
  chooseGame,
  gameFields,
  MAX_MATCH_NAME_LENGTH,
  MAX_NAME_LENGTH,
  nameField,
  oneLine,
} from "./inputs.ts";
import { openMatch } from "./open-match.ts";

/** PHH of one game is a match if it has no more players than this. With more, it is someone's hand histories. */
const MOST_IN_PHH_MATCH = 40;
/** A match keeps sums for every two players in one document. Hand histories have no such limit. */
const MOST_IN_LOG = 100;

const choiceSchema = z.object({ ...gameFields, ownerName: nameField(MAX_OWNER_NAME_LENGTH) });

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

/**
 * Checks all of an upload, so that a damaged one is refused as a whole, and stores it for a sidecar: as a match, or as
 * the player's hand histories.
 */
export async function queueImport(
  site: Site,
  creator: Creator,
  files: readonly UploadedFile[],
  input: unknown,
): Promise<{ match: Match } | { histories: Import }> {
  if (files.reduce((size, { bytes }) => size + bytes.length, 0) > MAX_UPLOAD_BYTES)
    throw invalidFields({ log: `An upload may have at most ${makeNumber(MAX_UPLOAD_BYTES)} bytes.` });
  const file = asOneFile(files);
  const { ownerName, ...choice } = parseInput(choiceSchema, input);
  const chosen = (choice.game ?? choice.gameDefinition) === undefined ? undefined : chooseGame(choice).game;
  try {
    const survey = await surveyOf(file.bytes, chosen, site.settings.maxHands, ownerName !== undefined);
    if (survey === null) return { histories: await importHistories(site, creator, file, ownerName) };
    return { match: await importMatch(site, creator, file.bytes, choice, survey) };
  } catch (error) {
    throw error instanceof SourceError
      ? invalidFields({ log: placed(error.place, error.message) })
      : asFieldError("log", error);
  }
}

/** Several files go into an archive, which keeps their names for messages. */
function asOneFile(files: readonly UploadedFile[]): UploadedFile {
  const names = numberRepeats(
    files.map(({ name }) => oneLine(name.slice(-MAX_MATCH_NAME_LENGTH)) || "Unnamed"),
    " ",
  );
  if (files.length === 1) return { name: names[0], bytes: files[0].bytes };
  const entries = Object.fromEntries(files.map(({ bytes }, at) => [names[at], bytes]));
  // With a fixed time, the same files make the same archive, and so a form that is sent twice makes one import.
  return {
    name: `${makeNumber(files.length)} files`,
    bytes: zipSync(entries, { level: 0, mtime: "2000-01-01" }),
  };
}

function importMatch(
  site: Site,
  creator: Creator,
  log: Uint8Array,
  choice: object,
  survey: Survey,
): Promise<Match> {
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

/** Null for hand histories. PHH is taken for those if the player `hasOwner` in it. */
async function surveyOf(
  log: Uint8Array,
  game: Game | undefined,
  maxHands: number,
  hasOwner: boolean,
): Promise<Survey | null> {
  const reader = new UploadReader(pauseBetweenBatches);
  const { names } = reader;
  const strategiesOf = ({ header }: LogMatch): string =>
    (header?.strategies ?? [])
      .map((strategy) => JSON.stringify(strategy))
      .sort()
      .join();
  let [first, latest]: (LogMatch | undefined)[] = [];
  let [hands, number, restarts, uniform] = [0, -1, false, true];
  for await (const { match, hand, occasion } of reader.read(log, game)) {
    // Only PHH has an occasion.
    if (occasion !== undefined && (hasOwner || names.length > MOST_IN_PHH_MATCH)) return null;
    first ??= match;
    if (match !== latest) uniform &&= !match.fixedPositions && strategiesOf(match) === strategiesOf(first);
    restarts ||= hand.number <= number;
    [latest, number] = [match, hand.number];
    if (++hands > maxHands)
      throw invalidFields({
        log: `The log has more than the ${makeNumber(maxHands)} hands that this site takes.`,
      });
    if (names.length > MOST_IN_LOG)
      throw invalidFields({
        log: `The log has more than the ${MOST_IN_LOG} players that one match can have. The command acpc-poker score reads it.`,
      });
  }
  if (reader.holdsHistories) return null;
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
