// PokerNow's log: a CSV file with a row for each thing that happened, newest first.
import { plainLine } from "../../poker/notation/encoding.ts";
import type { FoundHand, RecordReader } from "../records/found.ts";
import { PLAIN_CHIPS, TOURNAMENT_CHIPS } from "../records/money.ts";
import { HAND_START, type Row, readPokerNowHand } from "./hand.ts";
import { ownerOf } from "./owner.ts";

const HEADER = /^(?=.*\bentry\b)(?=.*\bat\b)[\w "]{0,20}([,;\t])[\w ",;\t]{0,200}$/i;
const ANY_ROW = /^"?-- (?:starting|ending) hand #\d+ .*--"?([,;\t])/;
const TOURNAMENT = /^The player ".*" (?:is in the tournament|will start to play in this table)/;

/** Whether the line is the header of such a log or, if that is lost, a row that only such a log has. */
export function startsPokerNow(line: string): boolean {
  return HEADER.test(line.replace(/^\ufeff/, "")) || ANY_ROW.test(line);
}

/** The log is kept until its end, since it runs backwards and only the whole of it shows whose it is. */
export class PokerNowReader implements RecordReader {
  readonly ready: FoundHand[] = [];
  readonly #player: string | undefined;
  /** The rows of each log. Several may have been joined, each with its header. */
  readonly #logs: Row[][] = [[]];
  #line = 0;
  #field: RegExp | null = null;
  #columns = { entry: 0, at: 1, order: 2 };

  /** `player` is the name of the one who saved the log, if the user gave it. */
  constructor(player: string | undefined) {
    this.#player = player;
  }

  read(line: string): void {
    this.#line++;
    const text = line.replace(/^\ufeff/, "");
    const header = HEADER.exec(text);
    const delimiter = (header ?? (this.#field ? null : ANY_ROW.exec(text)))?.[1];
    if (delimiter !== undefined)
      this.#field = new RegExp(
        `(?:^|${delimiter})(?: *"((?:[^"]|"")*)" *(?=${delimiter}|$)|([^${delimiter}]*))`,
        "g",
      );
    if (this.#field === null || text.length > 4000) return;
    const fields = Array.from(text.matchAll(this.#field), ([, quoted, bare]) =>
      plainLine(quoted?.replaceAll('""', '"') ?? bare).trim(),
    );
    if (header !== null) {
      const column = (name: string): number => fields.findIndex((field) => field.toLowerCase() === name);
      this.#columns = { entry: column("entry"), at: column("at"), order: column("order") };
      this.#logs.push([]);
      return;
    }
    const { entry, at, order } = this.#columns;
    // A spreadsheet may put an apostrophe before text that starts like a formula.
    const row = {
      entry: fields[entry]?.replace(/^'(?=--)/, ""),
      at: fields[at] ?? "",
      order: fields[order] ?? "",
      line: this.#line,
    };
    if (row.entry) this.#logs[this.#logs.length - 1].push(row);
  }

  *finish(): Generator<FoundHand> {
    for (const log of this.#logs.splice(0)) {
      const rows = oldestFirst(log);
      const unit = rows.some(({ entry }) => TOURNAMENT.test(entry)) ? TOURNAMENT_CHIPS : PLAIN_CHIPS;
      // Cards may be shown after a hand's last row, so a hand takes all rows up to the next.
      const hands: Row[][] = [[]];
      for (const row of rows) {
        if (HAND_START.test(row.entry)) hands.push([]);
        hands[hands.length - 1].push(row);
      }
      const isOwner = ownerOf(hands, this.#player);
      for (const hand of hands) yield* readPokerNowHand(hand, unit, isOwner);
    }
  }
}

/** A spreadsheet rounds `order`, which has 15 digits. The rows are then taken to be as they were, or turned round. */
function oldestFirst(rows: Row[]): Row[] {
  const orders = rows.map(({ order }) => (/^\d{1,16}(?:\.0+)?$/.test(order) ? Number(order) : Number.NaN));
  const ends = rows
    .map(({ entry }) => /^-- (starting|ending) hand (#\d+)/.exec(entry))
    .filter((end) => end !== null);
  const pair = ends.find((end, at) => end[2] === ends[at + 1]?.[2]);
  const newestFirst = pair?.[1] !== "starting";
  const places = [...rows.keys()];
  if (newestFirst) places.reverse();
  if (!orders.some(Number.isNaN)) places.sort((a, b) => orders[a] - orders[b]);
  // Two downloads of one game that were joined without a header between them share rows.
  const exact = new Set(orders).size > rows.length / 4 && !orders.some(Number.isNaN);
  return places
    .map((place) => rows[place])
    .filter((row, at, all) => !exact || row.order !== all[at - 1]?.order || row.entry !== all[at - 1].entry);
}
