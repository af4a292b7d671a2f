// Reads one hand in the kind of text that PokerStars, GGPoker, Winamax and 888poker all write.
import { quote } from "../../poker/errors.ts";
import { type Player, RecordBuilder } from "../records/builder.ts";
import { parseCardList } from "../records/cards.ts";
import { cutShort, type FoundHand, HandFault, skippedFor, unreadable } from "../records/found.ts";
import { parseMoney } from "../records/money.ts";
import type { HandRecord } from "../records/record.ts";
import { isAside, readAction } from "./actions.ts";
import type { TextSite } from "./site.ts";

const SUMMARY = /^\*\*+ Summary \*\*/i;
const STREET = /^\*\*+ (?:FIRST |SECOND |THIRD |Dealing )?(FLOP|TURN|RIVER) \*\*.*\[([^[\]]*)\]$/i;
const ROUNDS = ["", "FLOP", "TURN", "RIVER"];
const CANCELLED = /^Hand (?:was )?cancell?ed/i;
/** What the house takes from a pot, besides rake, has a name at each site. These parts of the line are not that. */
const NO_FEE = /^(?:Total pot|Main pot|Side pot|STP)/;
const MOVES_MONEY = /(?:^|[: ])(?:posts|calls|bets|raises|collected) .*\d/;

/** `numbers` has the number of each line in its file. */
export function readTextHand(
  site: TextSite,
  lines: readonly string[],
  numbers: readonly number[],
): FoundHand {
  const hand = new TextHand(site, lines);
  try {
    return { line: numbers[0], record: hand.read() };
  } catch (error) {
    const skipped = skippedFor(error, numbers[hand.at]);
    if (skipped.cause === "other_game") return skipped;
    // Whatever else is wrong with such a hand follows from this.
    if (lines.some((line) => CANCELLED.test(line)))
      return skippedFor(new HandFault("cancelled", "The site cancelled the hand."), numbers[0]);
    return lines.slice(0, -1).some((line) => SUMMARY.test(line))
      ? skipped
      : skippedFor(cutShort(), numbers[0]);
  }
}

class TextHand {
  /** The line being read, or 0 while the hand is checked as a whole. */
  at = 0;
  readonly #site: TextSite;
  readonly #lines: readonly string[];
  /** With the longest names first, since one name may start with another. */
  #players: Player[] = [];
  #dealt: Player[] = [];
  #fees: number | null = null;
  #pot: number | undefined;
  #sawTotal = false;

  constructor(site: TextSite, lines: readonly string[]) {
    this.#site = site;
    this.#lines = lines;
  }

  read(): HandRecord {
    const lines = this.#lines;
    const site = this.#site;
    const hand = new RecordBuilder(site.heading(lines));
    this.#readSeats(hand);
    let inSummary = false;
    for (; this.at < lines.length; this.at++) {
      const line = lines[this.at];
      if (line.startsWith("** ") || line.startsWith("*** ")) {
        inSummary ||= SUMMARY.test(line);
        this.#readStreet(hand, line);
      } else if (inSummary && site.statesFees) this.#readSummary(hand, line);
      else this.#readPlay(hand, line, inSummary);
    }
    this.at = 0;
    if (!inSummary || (site.statesFees && !this.#sawTotal)) throw cutShort();
    // A file that shows everybody's cards belongs to none of them.
    if (this.#dealt.length === 1) hand.owner = this.#dealt[0];
    return hand.finish({
      stated: this.#fees,
      pot: this.#pot,
      winningsHoldUncalled: site.winningsHoldUncalled,
    });
  }

  #readSeats(hand: RecordBuilder): void {
    for (this.at = 1; this.at < this.#lines.length; this.at++) {
      const line = this.#lines[this.at];
      const seat = this.#site.seat.exec(line);
      if (seat !== null) hand.seat(Number(seat[1]), seat[2], parseMoney(seat[3]));
      else if (/^Seat \d+:/.test(line))
        throw unreadable(`${quote(line, 80)} does not give a name and a stack.`);
      else if (hand.players.length > 0) break;
      else {
        const button = /Seat #?(\d{1,2}) is the button/.exec(line);
        if (button !== null) hand.button = Number(button[1]);
      }
    }
    if (hand.players.length === 0) {
      this.at = 0;
      throw unreadable("The hand lists no seats.");
    }
    this.#players = hand.players.toSorted((a, b) => b.name.length - a.name.length);
  }

  #readStreet(hand: RecordBuilder, line: string): void {
    const street = STREET.exec(line);
    if (street !== null) hand.dealBoard(ROUNDS.indexOf(street[1].toUpperCase()), parseCardList(street[2]));
  }

  #readPlay(hand: RecordBuilder, line: string, inSummary: boolean): void {
    let named = false;
    for (const player of this.#players) {
      const { name } = player;
      if (!line.startsWith(name)) continue;
      const start = name.length + (line.charCodeAt(name.length) === 58 ? 1 : 0);
      if (name !== "" && line.charCodeAt(start) !== 32) continue;
      const words = line.slice(name === "" ? 0 : start + 1);
      if (readAction(hand, player, words) || isAside(words)) return;
      named ||= name !== "" && /\d/.test(words);
    }
    if (this.#readDealer(hand, line) || line.includes(' said, "')) return;
    // A line that we do not know may matter if it has a player and a number. Text after the hand does not.
    if (named && !inSummary) throw unreadable(`${quote(line, 80)} is not an action that is known here.`);
    if (MOVES_MONEY.test(line))
      throw unreadable(`${quote(line, 80)} is not the action of a player who has a seat.`);
  }

  /** Reads a line that does not start with a player's name, and gives whether it is one that matters. */
  #readDealer(hand: RecordBuilder, line: string): boolean {
    if (line.startsWith("Dealt to ")) {
      const open = line.lastIndexOf(" [");
      if (open < 0 || hand.players.some(({ name }) => name === line.slice(9))) return true;
      if (!line.endsWith("]"))
        throw unreadable(`${quote(line, 80)} does not end with the cards that were dealt.`);
      const player = this.#named(line.slice(9, open));
      const cards = parseCardList(line.slice(open + 2, -1));
      hand.know(player, cards);
      if (cards.length > 0) this.#dealt.push(player);
      return true;
    }
    const returned = /^Uncalled bet \(([^()]*)\) returned to (.*)/.exec(line);
    if (returned !== null) this.#named(returned[2]).returned += parseMoney(returned[1]);
    const added = returned ? null : /^(?:Cash Drop to Pot : total|STP added:) (.*)/.exec(line);
    if (added !== null) hand.added += parseMoney(added[1]);
    return returned !== null || added !== null;
  }

  /** The summary repeats the winnings, which are not counted again. It alone has the fees, and cards that were mucked. */
  #readSummary(hand: RecordBuilder, line: string): void {
    if (line.startsWith("Total pot") && !this.#sawTotal) {
      this.#sawTotal = true;
      const [total, ...parts] = line.split("|").map((part) => part.trim());
      for (const part of parts) {
        if (NO_FEE.test(part)) continue;
        this.#fees =
          (this.#fees ?? 0) + (part === "No rake" ? 0 : parseMoney(part.slice(part.indexOf(" ") + 1)));
      }
      if (hand.players.some(({ cashedOut }) => cashedOut)) this.#pot = parseMoney(total.split(" ")[2] ?? "");
    } else if (line.includes("ed [")) {
      const [, seat, cards] = /^Seat (\d+): .* (?:showed|mucked) \[([^[\]]*)\]/.exec(line) ?? [];
      const player = hand.players.find((each) => each.seat === Number(seat));
      if (player !== undefined && player.cards.length < 2 && cards !== undefined)
        hand.know(player, parseCardList(cards));
    }
  }

  #named(name: string): Player {
    const player = this.#players.find((each) => each.name === name);
    if (player === undefined) throw unreadable(`${quote(name)} has no seat.`);
    return player;
  }
}
