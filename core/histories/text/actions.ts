// The words that follow a player's name. Sites differ in brackets, and in a few verbs.
import type { Player, RecordBuilder } from "../records/builder.ts";
import { parseCardList } from "../records/cards.ts";
import { parseMoney } from "../records/money.ts";

/** An amount, with its currency before or after it, and perhaps in square brackets. */
const AMOUNT = String.raw`(\[[^[\]]*\]|[^\s\d[]{0,3}\d[\d.,]*[^\s\d]{0,3})`;
const ENDING = String.raw`( and is all-in)?(?: and has reached the \S+ cap| out of position)?$`;

const MOVE = new RegExp(`^(calls|bets|raises) ${AMOUNT}(?: to ${AMOUNT})?${ENDING}`);
const POST = new RegExp(`^(?:posts (?:the |a )?([a-z &]+)|straddle) ${AMOUNT}${ENDING}`);
const COLLECT = new RegExp(String.raw`^collected ${AMOUNT}(?: from (?:main |side )?pot[- \d]*)?$`);
const CASH_OUT = /^(?:cashed out the hand for (\S+)|Receives Cashout \((\S+)\))/;
const PREMIUM = /^(?:pay premium of all-in insurance|Pays Cashout Risk) \((\S+)\)$/;
const CARDS = /^(folds|shows|mucks)(?: hand)?(?: \[([^[\]]*)\].*| \([a-z ]+\))?$/;
/** What sites say of a player that has a number in it, and moves no chips in this hand. */
const ASIDE =
  /^(?:said, "|joins the table|finished the tournament|wins .*(?:bounty|eliminat|tournament|ticket|entry|seat)|re-buys|takes the add-on|get an all-in insurance|Table deposit|was removed|has timed out|is (?:dis)?connected)/;

/** Plays the action that the words describe, and gives false if they describe none. */
export function readAction(hand: RecordBuilder, player: Player, words: string): boolean {
  if (words === "folds") hand.fold(player);
  else if (words === "checks") hand.call(player, 0);
  else
    return (
      readMove(hand, player, words) ||
      readPost(hand, player, words) ||
      readCards(hand, player, words) ||
      readPayment(hand, player, words)
    );
  return true;
}

export function isAside(words: string): boolean {
  return ASIDE.test(words);
}

/** A raise with two numbers ends with the total for the round. One number alone is always the chips added. */
function readMove(hand: RecordBuilder, player: Player, words: string): boolean {
  const match = MOVE.exec(words);
  if (match === null) return false;
  const amount = match[3] === undefined ? parseMoney(match[2]) : parseMoney(match[3]) - player.bet;
  if (match[1] === "calls") hand.call(player, amount);
  else hand.raise(player, amount);
  player.allIn ||= match[4] !== undefined;
  return true;
}

function readPost(hand: RecordBuilder, player: Player, words: string): boolean {
  const match = POST.exec(words);
  if (match === null) return false;
  const [, kind, amount, allIn] = match;
  if (kind === "small blind" || kind === "big blind" || kind === "ante")
    hand.post(player, kind, parseMoney(amount));
  else if (kind === "small & big blinds") hand.postBoth(player, parseMoney(amount));
  // A straddle states the total for the round, and a player may straddle twice.
  else if (kind === undefined || kind === "straddle")
    hand.post(player, "straddle", Math.max(0, parseMoney(amount) - player.bet));
  else if (kind === "missed blind" || kind === "dead blind") {
    // 888poker adds the live big blind to the dead small one.
    const [dead, live] = amount.split("+");
    hand.post(player, "dead blind", parseMoney(dead));
    if (live !== undefined) hand.post(player, "big blind", parseMoney(live));
  } else return false;
  player.allIn ||= allIn !== undefined;
  return true;
}

function readCards(hand: RecordBuilder, player: Player, words: string): boolean {
  const match = CARDS.exec(words);
  if (match === null) return false;
  const cards = parseCardList(match[2] ?? "");
  if (match[1] === "folds") {
    hand.know(player, cards);
    hand.fold(player);
  } else hand.reveal(player, match[1] === "shows" ? "show" : "muck", cards);
  return true;
}

function readPayment(hand: RecordBuilder, player: Player, words: string): boolean {
  const [collect, cashOut, premium] = [COLLECT, CASH_OUT, PREMIUM].map((pattern) => pattern.exec(words));
  if (collect) hand.collect(player, parseMoney(collect[1]));
  else if (cashOut) hand.withHouse(player, "cash out", parseMoney(cashOut[1] ?? cashOut[2]));
  else if (premium) hand.withHouse(player, "insurance", parseMoney(premium[1]));
  else return false;
  return true;
}
