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
} from "../../poker/betting.ts";
import { type Card, makeCards, parseCards } from "../../poker/cards.ts";
import { PokerError, pokerError, quote } from "../../poker/errors.ts";
import { boardSize, type Game } from "../../poker/game.ts";
import type { Hand } from "../../poker/hand.ts";
import { makeHand, parseEndedHand } from "../../poker/notation/state.ts";
import { payoffsOf } from "../../poker/payoffs.ts";
import type { LoggedHand } from "../acpc-log/format.ts";
import { misfit, type PhhFields, phhOrder } from "./game.ts";
import { withStatedResult } from "./result.ts";

export const OCCASION_FIELDS = ["venue", "event", "table", "year", "month", "day", "time"];

/** Replays a PHH hand under the ACPC's rules. `fallback` is its number if it states none. */
export function handOfFields(game: Game, fields: PhhFields, fallback: number): LoggedHand {
  const { hand: stated } = fields;
  const { actions, names: listed } = textsIn(fields, game.players);
  const numbered = /^\d{1,10}$/.test(String(stated));
  const hand = withStatedResult(game, fields, replay(game, actions, numbered ? Number(stated) : fallback));
  const values = payoffsOf(hand);
  const order = phhOrder(game);
  const names = values.map((_, position) => listed[order.indexOf(position)]);
  // A label or a number that is too long for a hand of ours still tells it from others.
  const keys = [...OCCASION_FIELDS, ...(numbered ? [] : ["hand"])].filter((key) => key in fields);
  const occasion = keys.map((key) => JSON.stringify([key, fields[key]])).join();
  return { hand, values, names, occasion, anonymous: stated === undefined && !("time" in fields) };
}

/** A hand's actions, and the names of its players. Without names they are `p1`, `p2` and so on. */
export function textsIn(fields: PhhFields, count: number): { actions: string[]; names: string[] } {
  const { actions, players = Array.from({ length: count }, (_, at) => `p${at + 1}`) } = fields;
  if (!isTextList(actions)) throw misfit(fields, "actions", "it must be a list of texts");
  if (!isTextList(players) || players.length !== count)
    throw misfit(fields, "players", `it must list ${count} names`);
  return { actions, names: players };
}

function replay(game: Game, actions: readonly string[], number: number): Hand {
  const order = phhOrder(game);
  const betting = startBetting(game);
  const hole: Card[][] = order.map(() => []);
  const board: Card[] = [];
  const mucked: number[] = [];
  const positionOf = (player = ""): number => {
    const position = /^p\d+$/.test(player) ? order[Number(player.slice(1)) - 1] : undefined;
    if (position === undefined) throw pokerError("invalid_history", `There is no player ${quote(player)}.`);
    return position;
  };
  const reveal = (position: number, cards: Card[] | null): void => {
    if (cards === null) return;
    if (!hole[position].every((card) => cards.includes(card)))
      throw pokerError("invalid_history", `That player was dealt ${makeCards(hole[position])}.`);
    hole[position] = cards;
  };
  const muck = (position: number): void => {
    if (betting.folded[position] || mucked.includes(position)) return;
    if (betting.actor !== null)
      throw pokerError("invalid_history", "Cards can be mucked only once the betting is over.");
    if (isShowdown(betting)) mucked.push(position);
  };
  for (const text of actions) {
    const [who, verb, ...rest] = text.replace(/#.*/s, "").trim().split(/\s+/);
    try {
      if (verb === "db" || verb === "sm") checkIfAlone(game, betting);
      if (who === "") continue;
      if (who === "d" && verb === "db") board.push(...parseCards(rest.join("")));
      else if (who === "d" && verb === "dh") reveal(positionOf(rest[0]), knownCards(rest.slice(1)));
      else if (verb === "sm" && rest.length === 0) muck(positionOf(who));
      else if (verb === "sm") reveal(positionOf(who), knownCards(rest));
      else play(game, betting, positionOf(who), verb, Number(rest.join(" ") || Number.NaN));
    } catch (error) {
      if (!(error instanceof PokerError)) throw error;
      throw pokerError(
        "invalid_history",
        `In the field actions, ${quote(text)} does not fit the ACPC's rules. ${error.message}`,
      );
    }
  }
  if (betting.actor !== null || board.length !== boardSize(game, betting.round))
    throw pokerError(
      "invalid_history",
      "The field actions stops in mid-hand, or deals a board that does not fit the betting.",
    );
  const claims = hole.filter((_, position) => !betting.folded[position] && !mucked.includes(position));
  if (claims.length > 1 && claims.some((cards) => cards.length === 0))
    throw pokerError(
      "invalid_history",
      "The field actions hides a player's cards at the showdown, so the winner is unknown.",
    );
  // Reading it back checks the cards against the deck.
  return parseEndedHand(
    game,
    makeHand(game, { number, betting, hole, board }),
    mucked.length > 0 ? { mucked } : {},
  );
}

function play(game: Game, betting: Betting, position: number, verb: string, amount: number): void {
  if (position !== betting.actor) throw pokerError("invalid_history", "It is not that player's turn.");
  // PHH counts a raise over the round, and ACPC over the hand.
  const earlier =
    betting.round === 0
      ? 0
      : Math.max(
          ...game.blinds,
          ...betting.moves.map(({ round, spent }) => (round < betting.round ? spent : 0)),
        );
  const action: Action | undefined = { f: FOLD, cc: CALL, cbr: raiseTo(game, earlier + amount) }[verb];
  if (action?.type === undefined) throw pokerError("invalid_history", "Hold'em has no such action.");
  applyAction(game, betting, action);
  if (verb === "cbr" && betting.spent[position] !== earlier + amount)
    throw pokerError("invalid_history", `The raise must be to ${betting.spent[position] - earlier}.`);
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

function isTextList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === "string");
}
