import {
  logName,
  makeLogHeader,
  makeScoreLine,
  makeStateLine,
} from "../../core/histories/acpc-log/format.ts";
import { streamOf } from "../../core/histories/archives/stream.ts";
import { fitsPhh } from "../../core/histories/phh/game.ts";
import { makePhhHand } from "../../core/histories/phh/writer.ts";
import {
  fitsPokerStars,
  makePokerStarsHand,
  pokerStarsName,
} from "../../core/histories/pokerstars/writer.ts";
import { bigBlind, type Game } from "../../core/poker/game.ts";
import { numberRepeats } from "../../core/poker/names.ts";
import { positionOf } from "../../core/poker/setup.ts";
import { identifyGame } from "../../core/poker/shipped-games.ts";
import { CSV_HEADER, HOUSE_CSV_HEADER, makeCsvRows } from "../../core/results/export/csv.ts";
import type { HandResult } from "../../core/results/figures/tally.ts";
import { adjustsByHiddenCards } from "../../core/results/luck/all-in.ts";
import { definitionOf } from "../../core/store/format.ts";
import { type HandRecord, handResultOf, type ReadHand, readHand } from "../../core/store/hands/document.ts";
import { streamHands } from "../../core/store/hands/queries.ts";
import { gameOf, hasEnded, type Match } from "../../core/store/matches/document.ts";
import { isHouse, levelWith } from "../../core/store/matches/house.ts";
import { pauseBetweenBatches } from "../../core/store/pacing/pause-between-batches.ts";
import { hides } from "../../core/store/studies/document.ts";
import type { Site } from "../context.ts";
import { Refusal } from "../refusal.ts";
import { requireParticipant, seesAllCards, type Visit } from "./access.ts";
import { analysedHands } from "./analysed-hands.ts";
import { handForReview } from "./history.ts";

export interface Download {
  /** Safe in a header and on any file system. */
  readonly fileName: string;
  readonly type: string;
  readonly body: string | ReadableStream<Uint8Array>;
}

interface ExportFormat {
  readonly type: string;
  /** Whether it prints values that the sidecar adds to hands, and so must wait for them. */
  readonly hasEstimates?: boolean;
  readonly head?: string;
  hand(read: ReadHand, result: HandResult): string;
  readonly tail?: string;
}

const HANDS_PER_CHUNK = 50;
const NO_ACPC_LOG =
  "An ACPC log cannot state these hands, since their stacks, blinds and players change. Download them as PHH or as PokerStars-style text.";
const TEXT = "text/plain; charset=utf-8";

const FORMATS = {
  log(game: Game, match: Match): ExportFormat {
    if (match.house !== undefined) throw new Refusal("conflict", NO_ACPC_LOG);
    const names = logNames(match);
    const seed = match.source.kind === "joined" ? null : match.source.seed;
    const hands = match.hands ?? match.handsPlayed;
    const header = {
      name: logName(match.name),
      game: `${identifyGame(game).name}.game`,
      hands,
      seed: seed ?? 0,
    };
    const strategies = match.seats.flatMap((seat, at) =>
      seat.kind === "bot" && seat.strategies?.length === 1 && seat.strategies[0].fromHand === 0
        ? { player: names[at], version: seat.strategies[0].version, bot: seat.bot }
        : [],
    );
    return {
      type: TEXT,
      head: `${makeLogHeader({ ...header, strategies })}\n${seed === null ? "# No seed gives these cards.\n" : ""}`,
      hand: ({ hand, setup }, { payoffs }) =>
        `${makeStateLine(setup.game, { hand, values: payoffs, names: setup.players.map((player) => names[player]) })}\n`,
      // A SCORE line ends one match, and an import may hold several.
      tail: isOneMatch(game, match) ? `${makeScoreLine({ values: match.totals, names })}\n` : undefined,
    };
  },
  csv(_: Game, { seats, house }: Match): ExportFormat {
    const names = seats.map(({ name }) => name);
    return {
      type: "text/csv; charset=utf-8",
      hasEstimates: true,
      head: house ? HOUSE_CSV_HEADER : CSV_HEADER,
      hand: ({ hand, setup, record }, result) => makeCsvRows(setup, hand, result, names, record),
    };
  },
  phhs(game: Game, { seats }: Match): ExportFormat {
    if (!fitsPhh(game)) throw new Refusal("not_found", "PHH can describe only hold'em.");
    const names = seats.map(({ name }) => name);
    return {
      type: TEXT,
      hand: ({ hand, setup, record }, { payoffs }) =>
        makePhhHand(setup, hand, payoffs, names, record.index + 1),
    };
  },
  txt(game: Game, match: Match, seat: number | null): ExportFormat {
    if (!fitsPokerStars(game))
      throw new Refusal("not_found", "PokerStars' format can describe only ordinary hold'em.");
    const names = numberRepeats(
      match.seats.map(({ name }) => pokerStarsName(name)),
      "_",
    );
    // The first digits of the match's id keep the numbers of its hands apart from other matches'.
    const matchNumber = Number.parseInt(match._id.slice(0, 7), 16);
    return {
      type: TEXT,
      hand: ({ hand, setup, record: { index, at } }) =>
        makePokerStarsHand(setup, hand, {
          id: matchNumber * 10_000_000 + 1 + index,
          table: match.name,
          tableSize: game.players,
          at: at === undefined ? match.createdAt : new Date(at),
          names: setup.players.map((player) => names[player]),
          hero: positionOf(setup, seat),
          ...(isHouse(match) &&
            match.house.format === "tournament" && {
              tournament: { id: matchNumber, level: 1 + levelWith(match, bigBlind(setup.game)) },
            }),
        }),
    };
  },
};

export const EXPORT_FORMATS = ["log", "csv", "phhs", "txt"] as const;

/** All of a match's hands with the cards that the visitor may see, read from the store only as fast as the client takes them. */
export async function exportMatch(
  { store }: Site,
  visit: Visit,
  formatName: keyof typeof FORMATS,
): Promise<Download> {
  requireParticipant(visit);
  const { match } = visit;
  if (hides(match, "results")) throw new Refusal("forbidden", "This study does not show results yet.");
  // A run through Slumbot's API never ends, and its client has been shown every card. Someone who leaves a cash game
  // or a tournament need not wait for its end, since they get only the cards that they saw.
  if (!hasEnded(match) && match.run === undefined && match.house === undefined)
    throw new Refusal("conflict", "The hands can be downloaded once the match has ended.");
  const format = FORMATS[formatName](gameOf(match), match, visit.seat);
  const batches = format.hasEstimates ? await analysedHands(store, match) : streamHands(store, match);
  async function* chunks(): AsyncGenerator<Uint8Array> {
    if (format.head) yield Buffer.from(format.head);
    for await (const records of batches) {
      for (let from = 0; from < records.length; from += HANDS_PER_CHUNK) {
        await pauseBetweenBatches();
        yield Buffer.from(
          records
            .slice(from, from + HANDS_PER_CHUNK)
            .map((record) => printHand(visit, format, record))
            .join(""),
        );
      }
    }
    if (format.tail) yield Buffer.from(format.tail);
  }
  return { fileName: `${fileStem(match)}.${formatName}`, type: format.type, body: streamOf(chunks()) };
}

/** A match's name, made safe for the start of a file's name. */
export function fileStem({ name }: Match): string {
  return name.replace(/[^\w-]+/g, "_").replace(/^[_-]+|_+$/g, "") || "match";
}

/** The ACPC log of a match's hands so far, with every card. */
export async function* wholeLog(store: Site["store"], match: Match): AsyncGenerator<string> {
  const game = gameOf(match);
  const { head = "", hand: print, tail = "" } = FORMATS.log(game, match);
  yield head;
  for await (const records of streamHands(store, match)) {
    await pauseBetweenBatches();
    yield records
      .map((record) => {
        const read = readHand(match, record);
        return print(read, handResultOf(read));
      })
      .join("");
  }
  yield tail;
}

export function exportGame({ match }: Visit): Download {
  return { fileName: `${identifyGame(gameOf(match)).name}.game`, type: TEXT, body: definitionOf(match) };
}

export function downloadHeaders({ fileName, type }: Download): Record<string, string> {
  return { "Content-Type": type, "Content-Disposition": `attachment; filename="${fileName}"` };
}

function printHand(visit: Visit, format: ExportFormat, record: HandRecord): string {
  const read = handForReview(visit, record);
  const result = handResultOf(read);
  if (seesAllCards(visit)) return format.hand(read, result);
  // An estimate that depends on hidden cards is left out, because those cards could be worked out from it.
  const countsFolded = adjustsByHiddenCards(read.setup.game, read.hand);
  const { "all-in": allIn, aivat } = result.estimates;
  const estimates = {
    "all-in": countsFolded ? undefined : allIn,
    aivat: visit.seat === null ? undefined : aivat,
  };
  return format.hand(read, { ...result, estimates });
}

function isOneMatch(game: Game, { seats, source }: Match): boolean {
  return seats.length === game.players && !(source.kind === "imported" && source.restarts);
}

/** Other tools sum a log's results by name, so no two seats may share one. */
function logNames({ seats }: Match): string[] {
  return numberRepeats(
    seats.map(({ name }) => logName(name)),
    "_",
  );
}
