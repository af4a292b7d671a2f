// Reads any PHH hand of Texas hold'em as a record, whether or not an ACPC game could have dealt it.
import { hash } from "node:crypto";
import { type Card, parseCards } from "../../poker/cards.ts";
import { quote } from "../../poker/errors.ts";
import { numberRepeats } from "../../poker/names.ts";
import { type Player, RecordBuilder } from "../records/builder.ts";
import { cutShort, otherGame, unreadable } from "../records/found.ts";
import { currencyIn, hundredthsOf, PLAIN_CHIPS } from "../records/money.ts";
import { type HandRecord, type Heading, timeOf } from "../records/record.ts";
import { misfit, numbersIn, type PhhFields } from "./game.ts";
import { OCCASION_FIELDS, textsIn } from "./hand.ts";
import { paid, type Showdown, winningsByCards } from "./winnings.ts";

const OTHER_VARIANTS = new Map([
  ["NS", "short-deck hold'em"],
  ["PO", "Omaha"],
  ["FO/8", "Omaha"],
  ["F7S", "stud"],
  ["F7S/8", "stud"],
  ["FR", "razz"],
  ["N2L1D", "draw poker"],
  ["F2L3D", "draw poker"],
  ["FB", "badugi"],
]);
const BETTINGS = new Map<unknown, Heading["betting"]>([
  ["NT", "nolimit"],
  ["PT", "potlimit"],
  ["FT", "limit"],
]);

/** `copies` counts the file's hands that have no number and no time, by their content, since two may be alike. */
export function recordOfFields(fields: PhhFields, copies: Map<string, number>): HandRecord {
  const betting = bettingOf(fields);
  const stacks = numbersIn(fields, "starting_stacks");
  const list = (key: string): number[] => {
    const values = numbersIn(fields, key);
    if (values.length !== stacks.length) throw misfit(fields, key, `there are ${stacks.length} players`);
    return values;
  };
  // Heads-up, PHH lists the button's ante and blind first, although the button is the second player.
  const [antes, blinds] = ["antes", "blinds_or_straddles"].map((key) =>
    stacks.length === 2 ? list(key).reverse() : list(key),
  );
  const [least] = numbersIn(fields, betting === "limit" ? "small_bet" : "min_bet");
  const { actions, names } = textsIn(fields, stacks.length);

  // A negative blind is that of a newcomer, who posts it out of turn.
  const due = (stacks.length === 2 ? blinds.toReversed() : blinds).slice(0, 2).filter((blind) => blind > 0);
  const posted = Math.max(0, ...due);
  const bigAt =
    posted === 0 ? -1 : stacks.length === 2 ? blinds.indexOf(posted) : blinds.slice(0, 2).lastIndexOf(posted);
  const isShort = bigAt < 0 || posted + antes[bigAt] >= stacks[bigAt];
  const hand = new RecordBuilder({
    ...occasionOf(fields, copies),
    betting,
    smallBlind: hundredthsOf(due.length === 2 ? Math.min(...due) : 0),
    bigBlind: hundredthsOf(isShort ? Math.max(posted, least) : posted),
  });
  const numbered = numberRepeats(names, " ");
  const seats = seatsOf(fields, stacks.length);
  hand.button = seats[seats.length - 1];
  for (const [at, stack] of stacks.entries())
    hand.seat(
      seats[at],
      numbered[at],
      stack === Number.POSITIVE_INFINITY ? null : hundredthsOf(stack),
    ).dealtIn = true;
  const post = (at: number, type: Parameters<RecordBuilder["post"]>[1], size: number): void => {
    const amount = Math.min(hundredthsOf(Math.abs(size)), hand.chipsLeft(hand.players[at]));
    if (amount > 0) hand.post(hand.players[at], type, amount);
  };
  for (const [at, ante] of antes.entries()) post(at, "ante", ante);
  for (const at of stacks.length === 2 ? [1, 0] : blinds.keys()) {
    const type = at === bigAt || blinds[at] < 0 ? "big blind" : at < 2 ? "small blind" : "straddle";
    post(at, type, blinds[at]);
  }

  const showdown = play(hand, actions);
  const left = hand.players.filter(({ folded }) => !folded);
  if (left.length > 1 && hand.boards[0].length < 5) throw cutShort();
  hand.closeRound();
  const whole = [stacks, antes, blinds]
    .flat()
    .every((chips) => Number.isInteger(chips) || chips === Infinity);
  const byCards = winningsByCards(hand, showdown, fields.ante_trimming_status === true, whole);
  return paid(hand, fields, list, byCards);
}

function bettingOf(fields: PhhFields): Heading["betting"] {
  const { variant, _deck } = fields;
  if (typeof variant !== "string") throw misfit(fields, "variant", "every hand must state it");
  const betting = BETTINGS.get(variant);
  if (betting === undefined)
    throw otherGame(OTHER_VARIANTS.get(variant) ?? `the variant ${quote(variant, 10)}`);
  if (_deck !== undefined) throw otherGame("hold'em with a small deck");
  return betting;
}

/** A venue's long number identifies a hand. A short one only counts an event's hands, so the content is used. */
function occasionOf(
  fields: PhhFields,
  copies: Map<string, number>,
): Omit<Heading, "betting" | "smallBlind" | "bigBlind"> {
  const textOf = (key: string): string => (typeof fields[key] === "object" ? "" : String(fields[key] ?? ""));
  const [venue, number] = [textOf("venue"), textOf("hand")];
  let id = number;
  if (venue === "" || number.length < 7) {
    const content = ["hand", "players", "starting_stacks", "actions", ...OCCASION_FIELDS].map(
      (key) => fields[key],
    );
    id = hash("sha256", JSON.stringify(content)).slice(0, 16);
    if (number === "" && !("time" in fields)) copies.set(id, (copies.get(id) ?? 0) + 1);
    id = [number, id, copies.get(id)].filter(Boolean).join("-");
  }
  const clock = /(\d\d):(\d\d):(\d\d)/.exec(JSON.stringify(fields.time ?? ""))?.slice(1) ?? [];
  const day = ["year", "month", "day"].map(textOf);
  return {
    site: venue || "PHH",
    id,
    table: textOf("table") || textOf("event"),
    time: day.every((part) => /^\d{1,4}$/.test(part)) ? timeOf([...day, ...clock]) : "",
    unit: currencyIn(textOf("currency").toUpperCase() || textOf("currency_symbol")) ?? PLAIN_CHIPS,
    buyIn: "",
  };
}

/** The stated seats, if they go round the table in the order of the players. */
function seatsOf({ seats }: PhhFields, players: number): number[] {
  const numbers: number[] = Array.isArray(seats) ? seats.filter(Number.isSafeInteger) : [];
  const turns = numbers.filter((seat, at) => seat >= numbers[(at + 1) % players]).length;
  return numbers.length === players && turns === 1
    ? numbers
    : Array.from({ length: players }, (_, at) => at + 1);
}

function play(hand: RecordBuilder, actions: readonly string[]): Showdown {
  const showdown: Showdown = { mucked: [], unseen: new Set() };
  const dealt: Player[] = [];
  /** The players who have acted since the last raise of this round. */
  let acted = new Set<Player>();
  const playerOf = (word = ""): Player => {
    const player = /^p\d+$/.test(word) ? hand.players[Number(word.slice(1)) - 1] : undefined;
    if (player === undefined) throw unreadable(`There is no player ${quote(word)}.`);
    return player;
  };
  for (const text of actions) {
    const [who, verb, ...rest] = text.replace(/#.*/s, "").trim().split(/\s+/);
    if (who === "") continue;
    if (who === "d" && verb === "dh") {
      const cards = knownCards(rest.slice(1));
      hand.know(playerOf(rest[0]), cards);
      if (cards.length > 0) dealt.push(playerOf(rest[0]));
    } else if (who === "d" && verb === "db") {
      dealBoard(hand, parseCards(rest.join("")));
      acted = new Set();
    } else if (verb === "sm") {
      const player = playerOf(who);
      if (rest.length === 0) showdown.mucked.push(player);
      else if (rest.join("").includes("?")) showdown.unseen.add(player);
      const cards = knownCards(rest);
      if (rest.length === 0 || rest[0] === "-" || cards.length > 0)
        hand.reveal(player, rest.length === 0 ? "muck" : "show", cards);
    } else {
      const player = playerOf(who);
      if (acted.has(player) || showdown.mucked.includes(player))
        throw unreadable(`In the field actions, ${quote(text)} comes when it is not that player's turn.`);
      if (verb === "f") hand.fold(player);
      else if (verb === "cc") hand.call(player, hand.toCall(player));
      else if (verb === "cbr" && /^\d+(?:\.\d+)?$/.test(rest.join(" "))) {
        hand.raise(player, hundredthsOf(Number(rest[0])) - player.bet);
        acted = new Set();
      } else throw unreadable(`In the field actions, ${quote(text)} is not an action of hold'em.`);
      acted.add(player);
    }
  }
  if (dealt.length === 1 && !showdown.unseen.has(dealt[0])) hand.owner = dealt[0];
  return showdown;
}

/** One action may deal several rounds. A second run starts from wherever the betting ended. */
function dealBoard(hand: RecordBuilder, cards: readonly Card[]): void {
  for (let at = 0; at < cards.length;) {
    const { length } = hand.boards[hand.boards.length - 1];
    const round = length === 5 ? hand.lastBettingRound + 1 : length === 0 ? 1 : length - 1;
    if (round > 3) throw unreadable("The board has more than five cards.");
    const count = round === 1 ? 3 : 1;
    hand.dealBoard(round, cards.slice(at, at + count));
    at += count;
  }
}

function knownCards(words: readonly string[]): Card[] {
  return parseCards(words.join("").replace(/^-$|\?\?|\?[cdhs]|[2-9TJQKA]\?/g, ""));
}
