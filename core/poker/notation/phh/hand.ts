import {
  type Action,
  applyAction,
  type Betting,
  CALL,
  FOLD,
  isShowdown,
  legalActions,
  raiseTo,
  startBetting,
} from "../../betting.ts";
import { type Card, parseCards } from "../../cards.ts";
import { PokerError, quote } from "../../errors.ts";
import { boardSize, type Game } from "../../game.ts";
import type { Hand } from "../../hand.ts";
import { payoffsOf } from "../../payoffs.ts";
import { type LoggedHand, makeValue } from "../log/format.ts";
import { makeHand, parseHand } from "../state.ts";
import { misfit, type PhhFields, phhOrder } from "./game.ts";

/** Replays a PHH hand under the ACPC's rules. `fallback` is its number if it states none. */
export function handOfFields(game: Game, fields: PhhFields, fallback: number): LoggedHand {
  const { actions, players, hand: stated } = fields;
  if (!isTextList(actions)) throw misfit(fields, "actions", "it must be a list of texts");
  if (players !== undefined && !(isTextList(players) && players.length === game.players))
    throw misfit(fields, "players", `it must list ${game.players} names`);
  const number = typeof stated === "number" && /^\d{1,10}$/.test(String(stated)) ? stated : fallback;
  const hand = replay(game, actions, number);
  const values = payoffsOf(hand);
  checkFinishingStacks(game, fields, values);
  const order = phhOrder(game);
  const names = values
    .map((_, position) => order.indexOf(position))
    .map((at) => players?.[at] ?? `p${at + 1}`);
  return { hand, values, names };
}

function replay(game: Game, actions: readonly string[], number: number): Hand {
  const order = phhOrder(game);
  const betting = startBetting(game);
  const hole: Card[][] = order.map(() => []);
  const board: Card[] = [];
  const positionOf = (player = ""): number => {
    const position = /^p\d+$/.test(player) ? order[Number(player.slice(1)) - 1] : undefined;
    if (position === undefined) throw new PokerError(`There is no player ${quote(player)}.`);
    return position;
  };
  for (const text of actions) {
    const [who, verb, ...rest] = text.replace(/#.*/s, "").trim().split(/\s+/);
    try {
      if (verb === "db" || verb === "sm") checkIfAlone(game, betting);
      if (who === "") continue;
      if (who === "d" && verb === "db") board.push(...parseCards(rest.join("")));
      else if (who === "d" && verb === "dh") hole[positionOf(rest[0])] = knownCards(rest.slice(1)) ?? [];
      else if (verb === "sm") hole[positionOf(who)] = knownCards(rest) ?? hole[positionOf(who)];
      else play(game, betting, positionOf(who), verb, Number(rest[0]));
    } catch (error) {
      if (!(error instanceof PokerError)) throw error;
      throw new PokerError(
        `In the field actions, ${quote(text)} does not fit the ACPC's rules. ${error.message}`,
      );
    }
  }
  if (betting.actor !== null || board.length !== boardSize(game, betting.round))
    throw new PokerError(
      "The field actions stops in mid-hand, or deals a board that does not fit the betting.",
    );
  if (isShowdown(betting) && hole.some((cards, position) => cards.length === 0 && !betting.folded[position]))
    throw new PokerError(
      "The field actions hides a player's cards at the showdown, so the winner is unknown.",
    );
  // Reading it back checks the cards against the deck.
  return parseHand(game, makeHand(game, { number, betting, hole, board }));
}

function play(game: Game, betting: Betting, position: number, verb: string, amount: number): void {
  if (position !== betting.actor) throw new PokerError("It is not that player's turn.");
  // PHH counts a raise over the round, and ACPC over the hand.
  const earlier =
    betting.round === 0
      ? 0
      : Math.max(
          ...game.blinds,
          ...betting.moves.map(({ round, spent }) => (round < betting.round ? spent : 0)),
        );
  const action: Action | undefined = { f: FOLD, cc: CALL, cbr: raiseTo(game, earlier + amount) }[verb];
  if (action?.type === undefined) throw new PokerError("Hold'em has no such action.");
  applyAction(game, betting, action);
  if (verb === "cbr" && betting.spent[position] !== earlier + amount)
    throw new PokerError(`The raise must be to ${betting.spent[position] - earlier}.`);
}

/** PHH leaves out the check of a player whose opponents are all all-in. */
function checkIfAlone(game: Game, betting: Betting): void {
  if (betting.actor !== null && betting.active === 1 && legalActions(game, betting).call === 0)
    applyAction(game, betting, CALL);
}

function knownCards(words: readonly string[]): Card[] | null {
  const text = words.join("");
  return /^$|[?-]/.test(text) ? null : parseCards(text);
}

/** Other programs give a split pot's odd chips to one player, so a few chips' difference is no fault. */
function checkFinishingStacks(game: Game, fields: PhhFields, payoffs: readonly number[]): void {
  const { finishing_stacks: stated } = fields;
  if (!Array.isArray(stated) || !stated.every(Number.isFinite)) return;
  const due = phhOrder(game).map((position) => game.stacks[position] + payoffs[position]);
  const slack = payoffs.every(Number.isInteger) ? 1e-3 : game.players;
  if (!due.every((chips, at) => Math.abs(chips - stated[at]) < slack))
    throw misfit(
      fields,
      "finishing_stacks",
      `the rules, with no rake, give [${due.map(makeValue).join(", ")}]`,
    );
}

function isTextList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === "string");
}
