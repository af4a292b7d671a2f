import type { Game } from "../core/poker/game.ts";
import { isPlainHoldem } from "../core/poker/holdem.ts";
import { identifyGame } from "../core/poker/shipped-games.ts";
import type { Seat } from "../core/store/matches/document.ts";

const DOERS: Readonly<Record<string, string>> = { call: "Caller", raise: "Raiser", fold: "Folder" };

/** A seat's name as pages give it, so that it reads neither as an action nor as the viewer. */
export function shownName({ kind, name }: Seat): string {
  if (/^you$/i.test(name)) return `Player “${name}”`;
  return kind === "bot" ? name.replace(/^(?:call|raise|fold)(?=(?: \d+)?$)/, (verb) => DOERS[verb]) : name;
}

/** Hold'em at friends' own stakes is still hold'em, and its host may yet start it with fewer seats. */
export function gameTitle(game: Game): string {
  const { name, title } = identifyGame(game);
  return name.startsWith("custom.") && isPlainHoldem(game) ? "No-limit hold'em" : title;
}
