import { actionOf, applyAction, legalActions, potOf, startBetting } from "../../poker/betting.ts";
import { makeCards } from "../../poker/cards.ts";
import { boardSize, type Game } from "../../poker/game.ts";
import type { Hand } from "../../poker/hand.ts";
import { makeAction, makeBetting } from "../../poker/notation/action.ts";
import { textCell } from "./csv.ts";

export const DECISIONS_HEADER =
  "\uFEFFparticipant,hand,move,round,position,hole_cards,board,betting_before,pot,to_call,action,time,duration_ms,decided_by\r\n";

interface TimedDecision {
  readonly move: number;
  readonly ms: number;
  readonly at?: number;
  readonly by?: string;
}

/** A row for each of these decisions of a hand, with what its player knew then, and line ends. */
export function makeDecisionRows(
  game: Game,
  participant: string,
  hand: Hand,
  decisions: readonly TimedDecision[],
): string {
  const betting = startBetting(game);
  let rows = "";
  for (const [index, move] of hand.betting.moves.entries()) {
    const action = actionOf(game, move);
    const decision = decisions.find((each) => each.move === index);
    if (decision !== undefined) {
      const { position, round } = move;
      const { at, ms, by = "player" } = decision;
      const cards = [hand.hole[position], hand.board.slice(0, boardSize(game, round))].map(makeCards);
      const before = [makeBetting(game, betting), potOf(betting), legalActions(game, betting).call];
      const time = at === undefined ? "" : new Date(at).toISOString();
      rows += `${[textCell(participant), hand.number, index, round, position, ...cards, ...before, makeAction(action), time, ms, by].join(",")}\r\n`;
    }
    applyAction(game, betting, action);
  }
  return rows;
}
