import { makeValue } from "../../histories/acpc-log/format.ts";
import { makeCards } from "../../poker/cards.ts";
import { bigBlind, boardSize } from "../../poker/game.ts";
import type { Hand } from "../../poker/hand.ts";
import { makeBetting } from "../../poker/notation/action.ts";
import type { Setup } from "../../poker/setup.ts";
import type { HandResult } from "../figures/tally.ts";
import { bestOf } from "../luck/estimates.ts";

const COLUMNS =
  "hand,seat,player,position,hole_cards,board,betting,spent,payoff,all_in_adjusted,luck_adjusted,estimator,time,decision_ms,decided_by";

/** The start of a CSV file. Without the byte-order mark, Excel garbles accents. */
export const CSV_HEADER = `\uFEFF${COLUMNS}\r\n`;
/** Hands under house rules also have the columns that change from one to the next. */
export const HOUSE_CSV_HEADER = `\uFEFF${COLUMNS},stack,ante,big_blind\r\n`;

/** When a hand ended, and how its people and agents came to their moves. */
interface HandTiming {
  readonly at?: number;
  readonly decisions?: readonly { readonly move: number; readonly ms: number; readonly by?: string }[];
}

/** A row for each player of a finished hand, with line ends. `names` are by player. What is unknown is empty. */
export function makeCsvRows(
  { game, seats, players }: Setup,
  hand: Hand,
  result: HandResult,
  names: readonly string[],
  { at, decisions = [] }: HandTiming = {},
): string {
  const board = makeCards(hand.board.slice(0, boardSize(game, hand.betting.round)));
  const betting = makeBetting(game, hand.betting);
  const allIn = result.estimates["all-in"];
  const estimator = bestOf(result.estimates);
  const best = estimator && result.estimates[estimator];
  const isHouse = game.rules === "house";
  let rows = "";
  for (const [player, name] of names.entries()) {
    const position = players.indexOf(player);
    if (position < 0) continue;
    const own = decisions.filter(({ move }) => hand.betting.moves[move]?.position === position);
    const cells = [
      hand.number,
      // The players of an imported log have no seats of their own, and go by their numbers.
      isHouse ? seats[position] : player,
      textCell(name),
      position,
      makeCards(hand.hole[position]),
      board,
      betting,
      hand.betting.spent[position],
      makeValue(result.payoffs[position]),
      allIn === undefined ? "" : makeValue(allIn[position]),
      best === undefined ? "" : makeValue(best[position]),
      estimator ?? "",
      at === undefined ? "" : new Date(at).toISOString(),
      own.map(({ ms }) => ms).join(" "),
      own.map(({ by }) => by ?? "player").join(" "),
      ...(isHouse ? [game.stacks[position], game.antes?.[position] ?? 0, bigBlind(game)] : []),
    ];
    rows += `${cells.join(",")}\r\n`;
  }
  return rows;
}

/**
 * An apostrophe keeps a spreadsheet from running text as a formula. One goes after a semicolon too, where the
 * spreadsheets of some countries start a new cell whatever the quotes say.
 */
export function textCell(text: string): string {
  const inert = text.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, " ").replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
