// Amounts as sites write them, and as we print them. They are counted in whole hundredths, so that sums are exact.
import { quote } from "../../poker/errors.ts";
import { unreadable } from "./found.ts";

export const TOURNAMENT_CHIPS = "tournament chips";
export const PLAY_MONEY = "play money";
/** The unit of a file that does not say what its amounts are. */
export const PLAIN_CHIPS = "chips";

/** A hand's sums stay exact well beyond this many hundredths. */
const MOST_HUNDREDTHS = 1e14;
const SYMBOLS: Readonly<Record<string, string>> = { USD: "$", EUR: "€", GBP: "£", CNY: "¥", INR: "₹" };
/** Digits in groups, which commas, dots, spaces or apostrophes part, and then up to two decimals. */
const NUMBER = /^(\d+|[1-9]\d{0,2}([,. '])(?:\d{2,3}\2)*\d{3})(?:[.,](\d{1,2}))?$/;

/** Reads `$1,050.5`, `0,50€` or `15 788,50 $`. A mark before three digits groups them, since money has two decimals. */
export function parseMoney(text: string): number {
  const plain = plainAmount(text);
  if (plain >= 0) return plain;
  // "Â" is what a wrong encoding makes of the first half of a space that does not break.
  const digits = /^[^\d-]*(\d(?:.*\d)?)[^\dkKM]*$/.exec(text.replace(/Â?\s/g, " "))?.[1];
  const match = NUMBER.exec(digits ?? "");
  const hundredths =
    match && Number(match[1].replace(/\D/g, "")) * 100 + Number((match[3] ?? "").padEnd(2, "0"));
  if (hundredths === null || hundredths > MOST_HUNDREDTHS)
    throw unreadable(`${quote(text)} is not an amount.`);
  return hundredths;
}

/** Nearly every amount is like `$12.50` or `300`, which needs no pattern. Any other gives -1. */
function plainAmount(text: string): number {
  const start = text.charCodeAt(0) === 36 ? 1 : 0;
  let value = 0;
  let dot = -1;
  for (let at = start; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9) value = 10 * value + digit;
    else if (digit === -2 && dot < 0 && at > start) dot = at;
    else return -1;
  }
  const decimals = dot < 0 ? 0 : text.length - dot - 1;
  if (text.length === start || text.length > 12 || decimals > 2) return -1;
  return value * (decimals === 0 ? 100 : decimals === 1 ? 10 : 1);
}

/** The hundredths in a number of JSON or TOML. */
export function hundredthsOf(value: number): number {
  const hundredths = Math.round(value * 100);
  if (!(hundredths >= 0 && hundredths <= MOST_HUNDREDTHS)) throw unreadable(`${value} is not an amount.`);
  if (Math.abs(value * 100 - hundredths) > 0.01)
    throw unreadable(`The amount ${value} is finer than a hundredth.`);
  return hundredths;
}

/** The currency that some stakes name, by its code or else by its symbol. Null if they have only numbers. */
export function currencyIn(stakes: string): string | null {
  const code = /\b[A-Z]{3}\b/.exec(stakes)?.[0];
  if (code !== undefined) return code;
  const symbol = /[^\d\s.,/()'Â-]+/.exec(stakes.replace("â‚¬", "€"))?.[0];
  if (symbol === undefined) return null;
  return Object.keys(SYMBOLS).find((each) => SYMBOLS[each] === symbol) ?? symbol.slice(0, 8);
}

export function isCurrency(unit: string): boolean {
  return unit !== TOURNAMENT_CHIPS && unit !== PLAY_MONEY && unit !== PLAIN_CHIPS;
}

/** Prints `$1,050.50`, `-12.00 CAD` or, for chips, `1,500`. With `signed`, a gain has a plus. */
export function makeMoney(hundredths: number, unit: string, signed = false): string {
  const size = Math.round(Math.abs(hundredths));
  const sign = size === 0 ? "" : hundredths < 0 ? "-" : signed ? "+" : "";
  const whole = String(Math.floor(size / 100)).replace(/\B(?=(?:\d{3})+$)/g, ",");
  const number =
    isCurrency(unit) || size % 100 !== 0 ? `${whole}.${String(size % 100).padStart(2, "0")}` : whole;
  if (!isCurrency(unit)) return sign + number;
  return Object.hasOwn(SYMBOLS, unit) ? sign + SYMBOLS[unit] + number : `${sign}${number} ${unit}`;
}
