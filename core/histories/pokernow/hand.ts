import { quote } from "../../poker/errors.ts";
import { type Player, RecordBuilder } from "../records/builder.ts";
import { parseCardList } from "../records/cards.ts";
import { bettingOf, cutShort, type FoundHand, skippedFor, unreadable } from "../records/found.ts";
import { parseMoney } from "../records/money.ts";
import { timeIn } from "../records/record.ts";

export interface Row {
  readonly entry: string;
  readonly at: string;
  readonly order: string;
  readonly line: number;
}

/** A player as the log writes them: a name, ` @ ` and an ID. */
export interface Seat {
  readonly seat: number;
  readonly label: string;
  readonly name: string;
  readonly id: string;
  readonly stack: string;
}

export const HAND_START =
  /^-- starting hand #(\d+) +(?:\(id: (\w+)\) +)?(.*?) *(?:\(dealer: "(.*)"\)|\(dead button\))? --$/;
const HAND_END = "-- ending hand #";
const STREET = /^(Flop|Turn|River)(?: \([a-z ]+\))?: .*\[([^[\]]*)\]$/i;
const ROUNDS = ["", "flop", "turn", "river"];
const ACTION = /^(calls|bets|raises to|collected|gained|posts an? ([a-z ]+?) of) (\d[\d.]*)/;
const POSTS = {
  "small blind": "small blind",
  "big blind": "big blind",
  ante: "ante",
  straddle: "straddle",
  "missing small blind": "dead blind",
  "missed big blind": "big blind",
  bet: "straddle",
} as const;

/** Reads the rows from a hand's start up to the next one's. It gives nothing for rows that are no part of a hand. */
export function readPokerNowHand(
  rows: readonly Row[],
  unit: string,
  isOwner: (seat: Seat) => boolean,
): FoundHand[] {
  const ends = rows.filter(({ entry }) => entry.startsWith(HAND_END));
  const start = HAND_START.exec(rows[0]?.entry ?? "");
  const headless = (start === null ? ends : ends.slice(1)).map(({ line }) =>
    skippedFor(unreadable("The row that starts the hand is missing or damaged."), line),
  );
  if (start === null) return headless;
  let { line } = rows[0];
  try {
    const [, number, id, game, dealer] = start;
    const betting = bettingOf(game);
    if (!ends[0]?.entry.startsWith(`${HAND_END}${number} `)) throw cutShort();
    const own = ends.length > 1 ? rows.slice(0, rows.indexOf(ends[0])) : rows;
    const [smallBlind, bigBlind] = ["small", "big"].map((size) => blindIn(own, size));
    const hand = new RecordBuilder({
      site: "PokerNow",
      // Older logs count each game's hands from 1, and give them no other number.
      id: id ?? `${number} at ${timeIn(rows[0].at) || rows[0].order}`,
      table: "",
      time: timeIn(rows[0].at),
      betting,
      unit,
      buyIn: "",
      smallBlind: smallBlind || Math.floor(bigBlind / 2),
      bigBlind: Math.max(bigBlind, wasShort(own) ? 2 * smallBlind : 0),
    });
    const players = new Map<string, Player>();
    const seats = seatsIn(own);
    if (seats.length === 0) throw unreadable("The hand has no row of stacks.");
    for (const seat of seats.toSorted((a, b) => a.seat - b.seat)) {
      const shared = seats.some((other) => other !== seat && other.name === seat.name);
      const player = hand.seat(seat.seat, shared ? seat.label : seat.name, parseMoney(seat.stack));
      players.set(seat.label, player);
      if (seat.label === dealer) hand.button = seat.seat;
      if (isOwner(seat)) hand.owner = player;
    }
    for (const row of own) {
      line = row.line;
      readRow(hand, players, row.entry);
    }
    line = rows[0].line;
    return [{ line, record: hand.finish({ stated: 0 }) }, ...headless];
  } catch (error) {
    return [skippedFor(error, line), ...headless];
  }
}

export function seatsIn(rows: readonly Row[]): Seat[] {
  const stacks = rows.find(({ entry }) => /^Players? stacks: /.test(entry))?.entry ?? "";
  return Array.from(stacks.matchAll(/#(\d{1,2}) "((.{0,100}?) @ ([\w-]+))" \(([\d.]+)\)/g), (match) => ({
    seat: Number(match[1]),
    label: match[2],
    name: match[3],
    id: match[4],
    stack: match[5],
  }));
}

/** The log does not state the stakes, so they are what was posted. */
function blindIn(rows: readonly Row[], size: string): number {
  const pattern = size === "small" ? /" posts a small blind of ([\d.]+)/ : /" posts a big blind of ([\d.]+)/;
  for (const { entry } of rows) {
    const amount = pattern.exec(entry)?.[1];
    if (amount !== undefined) return parseMoney(amount);
  }
  return 0;
}

function wasShort(rows: readonly Row[]): boolean {
  return rows.some(({ entry }) => /" posts a big blind of [\d.]+ and go all in/.test(entry));
}

function readRow(hand: RecordBuilder, players: ReadonlyMap<string, Player>, entry: string): void {
  if (entry.startsWith('"')) {
    for (const [label, player] of players) {
      if (!entry.startsWith(`"${label}" `)) continue;
      readAction(hand, player, entry.slice(label.length + 3));
      return;
    }
    if (/" (?:posts|calls|bets|raises|collected|folds|checks)/.test(entry))
      throw unreadable(`${quote(entry, 80)} is not the action of a player who has a seat.`);
  }
  const street = STREET.exec(entry);
  const returned = /^Uncalled bet of ([\d.]+) returned to "(.*)"$/.exec(entry);
  const player = players.get(returned?.[2] ?? "");
  if (street !== null) hand.dealBoard(ROUNDS.indexOf(street[1].toLowerCase()), parseCardList(street[2]));
  else if (returned !== null && player !== undefined) player.returned += parseMoney(returned[1]);
  else if (entry.startsWith("Your hand is ") && hand.owner !== null)
    hand.know(hand.owner, parseCardList(entry.slice(13)));
}

/** Every number but an ante's or a dead blind's is the player's total for the round, even that of a call. */
function readAction(hand: RecordBuilder, player: Player, words: string): void {
  const [, verb, posted, number] = ACTION.exec(words) ?? [];
  const amount = number === undefined ? 0 : parseMoney(number);
  if (words.startsWith("folds")) hand.fold(player);
  else if (words.startsWith("checks")) hand.call(player, 0);
  else if (words.startsWith("shows a "))
    hand.reveal(player, "show", parseCardList(words.slice(8).replace(/\.$/, "")));
  else if (verb === "calls") hand.call(player, amount - player.bet);
  else if (verb === "bets" || verb === "raises to") hand.raise(player, amount - player.bet);
  else if (verb === "collected" || verb === "gained") hand.collect(player, amount);
  else if (isPost(posted))
    hand.post(player, POSTS[posted], posted === "straddle" ? amount - player.bet : amount);
  else if (/\d/.test(words) && !words.startsWith("will be playing"))
    throw unreadable(`${quote(words, 80)} is not an action that is known here.`);
}

function isPost(words: string | undefined): words is keyof typeof POSTS {
  return words !== undefined && Object.hasOwn(POSTS, words);
}
