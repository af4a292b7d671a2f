import type { Game } from "../core/poker/game.ts";
import { isPlainHoldem } from "../core/poker/holdem.ts";
import { makeAmount, makeNumber, type Scale } from "../core/poker/notation/amount.ts";
import { identifyGame } from "../core/poker/shipped-games.ts";

/** `1 hand`, `3,000 hands`. */
export function count(number: number, noun: string, plural = `${noun}s`): string {
  return `${makeNumber(number)} ${number === 1 ? noun : plural}`;
}

/** `Ann`, `Ann and Bo`, `Ann, Bo and Cy`. */
export function listOf(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

/** Winnings with their sign, so that a gain and a loss differ by more than colour. */
export function signed(chips: number, scale: Scale): string {
  return withPlus(makeAmount(chips, scale));
}

/** Prints each of a column of winnings with as many decimals as any of them needs, so that they line up. */
export function signedColumn(column: readonly number[], scale: Scale): (chips: number) => string {
  const decimals = Math.max(
    0,
    ...column.map((chips) => /\.(\d+)/.exec(makeAmount(chips, scale))?.[1].length ?? 0),
  );
  return (chips) =>
    withPlus(scale.units === "bb" ? `${fixed(chips / scale.bigBlind, decimals)} bb` : fixed(chips, decimals));
}

/** The same for amounts that are never negative, and need no sign. */
export function unsignedColumn(column: readonly number[], scale: Scale): (chips: number) => string {
  const print = signedColumn(column, scale);
  return (chips) => print(chips).replace("+", "");
}

/** A number with exactly this many decimals. */
export function fixed(value: number, decimals: number): string {
  const [whole, fraction = ""] = makeNumber(value, decimals).split(".");
  return decimals === 0 ? whole : `${whole}.${fraction.padEnd(decimals, "0")}`;
}

/** The class that colours winnings. */
export function trend(chips: number): "up" | "down" | "level" {
  if (Math.abs(chips) < 0.005) return "level";
  return chips > 0 ? "up" : "down";
}

export function percent(share: number | null): string {
  return share === null ? "–" : `${Math.round(share * 100)}%`;
}

export function lowerFirst(text: string): string {
  return text.charAt(0).toLowerCase() + text.slice(1);
}

export function upperFirst(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function withPlus(number: string): string {
  return /^[\d,.]*[1-9]/.test(number) ? `+${number}` : number;
}

/** Hold'em at friends' own stakes is still hold'em, and its host may yet start it with fewer seats. */
export function gameTitle(game: Game): string {
  const { name, title } = identifyGame(game);
  return name.startsWith("custom.") && isPlainHoldem(game) ? "No-limit hold'em" : title;
}
