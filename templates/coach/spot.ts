// A situation that is being explored, and its address.
import { type Betting, rewindBetting } from "../../core/poker/betting.ts";
import { type Card, makeCards } from "../../core/poker/cards.ts";
import { boardSize, type Game } from "../../core/poker/game.ts";
import type { Hand } from "../../core/poker/hand.ts";
import { makeBetting } from "../../core/poker/notation/action.ts";
import { makeGame } from "../../core/poker/notation/definition.ts";
import { shippedByDefinition } from "../../core/poker/shipped-games.ts";
import type { Step } from "../../core/poker/steps.ts";
import { CUSTOM_GAME } from "../components/fields.tsx";
import type { Story } from "../table/story.ts";

export interface Spot {
  readonly game: Game;
  readonly bot: string;
  /** The position that holds `hole`. Nobody else's cards are known. */
  readonly position: number;
  readonly hole: readonly Card[];
  /** It may lack cards that the betting has come to, or have later ones, which then wait for their round. */
  readonly board: readonly Card[];
  readonly betting: Betting;
}

/** What has to be chosen next. */
export function needOf({ game, hole, board, betting }: Spot): "hole" | "board" | "action" | "nothing" {
  if (hole.length < game.holeCards) return "hole";
  if (betting.actor === null) return "nothing";
  return board.length < boardSize(game, betting.round) ? "board" : "action";
}

export function handAt({ game, position, hole, board, betting }: Spot): Hand {
  const holes = game.blinds.map((_, each) => (each === position ? hole : []));
  return { number: 0, betting, hole: holes, board: board.slice(0, boardSize(game, betting.round)) };
}

/** A replay's step, from the viewer's side. At the hand's end, it is the last turn. */
export function spotAtStep({ game, hand, own }: Story, step: Step, bot: string): Spot {
  const atStep = rewindBetting(game, hand.betting, step.moves);
  const betting =
    atStep.actor === null ? rewindBetting(game, hand.betting, Math.max(0, step.moves - 1)) : atStep;
  const position = own ?? betting.actor ?? 0;
  return { game, bot, position, hole: hand.hole[position], board: hand.board, betting };
}

export function spotValues({ game, bot, position, hole, board, betting }: Spot): Record<string, string> {
  const gameDefinition = makeGame(game);
  const name = shippedByDefinition(gameDefinition)?.name;
  return {
    ...(name ? { game: name } : { game: CUSTOM_GAME, gameDefinition }),
    bot,
    position: String(position),
    cards: makeCards(hole),
    board: makeCards(board),
    betting: makeBetting(game, betting),
  };
}

export function spotPath(spot: Spot): string {
  const query = new URLSearchParams(Object.entries(spotValues(spot)).filter(([, value]) => value !== ""));
  return `/explore?${String(query).replaceAll("%2F", "/")}`;
}
