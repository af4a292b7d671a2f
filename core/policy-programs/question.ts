// What a policy program is asked. docs/policy-programs.md is the contract: fields may be added, and never changed.
import { type LegalActions, legalActions, potOf } from "../poker/betting.ts";
import { type Card, makeCards } from "../poker/cards.ts";
import { bigBlind, type Game } from "../poker/game.ts";
import { makeBetting } from "../poker/notation/action.ts";
import type { PublicState } from "../solver/policy.ts";
import { storyOf } from "./story.ts";

export type Holding = readonly Card[];

export interface Question {
  readonly betting: string;
  readonly position: number;
  readonly round: number;
  readonly board: readonly string[];
  readonly spent: readonly number[];
  readonly stacks: readonly number[];
  readonly legal: LegalActions;
  readonly holdings: readonly string[];
  readonly limit: boolean;
  readonly pot: number;
  readonly bigBlind: number;
  readonly blinds: readonly number[];
  readonly antes: readonly number[];
  readonly folded: readonly boolean[];
  readonly text: string;
}

/** Someone must be to act. A holding's cards go from the highest, so the order of a deal tells the program nothing. */
export function questionAt(game: Game, state: PublicState, holdings: readonly Holding[]): Question {
  const { betting, board } = state;
  const sorted = holdings.map((hole) => hole.toSorted((a, b) => b - a));
  return {
    betting: makeBetting(game, betting),
    position: betting.actor ?? 0,
    round: betting.round,
    board: board.map((card) => makeCards([card])),
    spent: [...betting.spent],
    stacks: game.stacks,
    legal: legalActions(game, betting),
    holdings: sorted.map(makeCards),
    limit: game.betting === "limit",
    pot: potOf(betting),
    bigBlind: bigBlind(game),
    blinds: game.blinds,
    antes: game.antes ?? game.blinds.map(() => 0),
    folded: [...betting.folded],
    text: storyOf(game, state, sorted.length === 1 ? sorted[0] : null),
  };
}

const HOLDINGS_SHOWN = 6;

/** A question for a message: the fields that tell it from others, and only the first of its holdings. */
export function briefly(question: Question): string {
  const { betting, position, round, board, spent, stacks, legal, holdings } = question;
  const more = holdings.length - HOLDINGS_SHOWN;
  const shown = [...holdings.slice(0, HOLDINGS_SHOWN), ...(more > 0 ? [`and ${more} more`] : [])];
  return JSON.stringify({ betting, position, round, board, spent, stacks, legal, holdings: shown });
}
