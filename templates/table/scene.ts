import { equitiesOf } from "../../core/poker/all-in.ts";
import { roundBase } from "../../core/poker/bet-sizes.ts";
import { type Betting, potOf, rewindBetting } from "../../core/poker/betting.ts";
import type { Card } from "../../core/poker/cards.ts";
import { boardSize, type Game, liveStack } from "../../core/poker/game.ts";
import type { Hand } from "../../core/poker/hand.ts";
import { bestFive } from "../../core/poker/hand-names.ts";
import { finalPot, payoffsOf, potsOf } from "../../core/poker/payoffs.ts";
import type { Step } from "../../core/poker/steps.ts";
import { awardsOf, describeMoveAt, type MoveDescription, type Story, showsCards } from "./story.ts";

/** One player at one step. */
interface PlayerAtStep {
  /** Empty while face down. */
  readonly cards: readonly Card[];
  readonly folded: boolean;
  /** Whether the hand is over, and they gave it up at the showdown. */
  readonly mucked: boolean;
  readonly allIn: boolean;
  readonly toAct: boolean;
  /** Chips put into the hand so far. */
  readonly spent: number;
  /** The part of `spent` that is still in front of the player, and not yet in the pot. */
  readonly bet: number;
  /** Their last action in this round. */
  readonly lastMove: MoveDescription | null;
  /** Null until the result. */
  readonly payoff: number | null;
  readonly wins: boolean;
  /** Their share of the pot over the boards to come, while an all-in is dealt out. */
  readonly equity: number | null;
}

/** The table at one step of a hand. */
export interface Scene {
  readonly betting: Betting;
  /** By position. */
  readonly players: readonly PlayerAtStep[];
  readonly board: readonly Card[];
  /** The pot, including the bets that are still in front of the players. */
  readonly pot: number;
  /** The main pot and the side pots, if there are any. */
  readonly sidePots: readonly number[];
  readonly winningCards: ReadonlySet<Card>;
}

/** `revealAll` shows every known card from the start, as a replay does. */
export function sceneOf(story: Story, step: Step, revealAll = false): Scene {
  const { game, hand, own } = story;
  const betting = rewindBetting(game, hand.betting, step.moves);
  const over = step.event === "result";
  const gathered = over || (step.cardsUp && step.event !== "move");
  const base = gathered ? Number.POSITIVE_INFINITY : roundBase(game, betting, step.round);
  const pots = potsOf({
    spent: betting.spent.map((chips) => Math.min(chips, base)),
    folded: betting.folded,
    antes: betting.antes,
  });
  const payoffs = over ? payoffsOf(hand) : null;
  const awards = over ? awardsOf(hand) : [];
  const board = hand.board.slice(0, boardSize(game, step.round));
  const equities =
    step.cardsUp && !over && !story.hidesHints && isQuickToCount(game, hand)
      ? equitiesOf(game, { ...hand, board })
      : null;

  const players = betting.spent.map((spent, position): PlayerAtStep => {
    const folded = betting.folded[position];
    const isUp = (step.cardsUp && !folded) || (over && hand.shown?.includes(position));
    const last = betting.moves.findLastIndex(
      (move) => move.position === position && move.round === step.round,
    );
    return {
      cards: revealAll || position === own || isUp ? hand.hole[position] : [],
      folded,
      mucked: over && (hand.mucked?.includes(position) ?? false),
      allIn: spent === liveStack(game, position),
      toAct: betting.actor === position && betting.round === step.round,
      spent,
      bet: Math.max(0, spent - base),
      lastMove: last < 0 ? null : describeMoveAt(story, last),
      payoff: payoffs?.[position] ?? null,
      wins: awards.some(({ winners }) => winners.includes(position)),
      equity: folded ? null : (equities?.[position] ?? null),
    };
  });
  // The five cards that win the main pot, and the hole cards that win each side pot.
  const winningCards = awards.flatMap(({ winners }, pot) =>
    winners
      .filter((position) => showsCards(hand, position))
      .flatMap((position) => bestFive([...hand.hole[position], ...board]))
      .filter((card) => pot === 0 || !board.includes(card)),
  );
  return {
    betting,
    players,
    board,
    pot: gathered ? finalPot(betting) : potOf(betting),
    sidePots: pots.length > 1 ? pots.map(({ chips }) => chips) : [],
    winningCards: new Set(winningCards),
  };
}

/** Hold'em's boards take a few milliseconds to count. Those of a larger game could hold the site up. */
function isQuickToCount(game: Game, { hole, betting }: Hand): boolean {
  const known = hole.every((cards, position) => betting.folded[position] || cards.length === game.holeCards);
  return known && game.holeCards <= 2 && boardSize(game) <= 5;
}

/** Clears the mark of whose turn it is, for a hand in a match that was aborted. */
export function withNobodyToAct(scene: Scene): Scene {
  return { ...scene, players: scene.players.map((player) => ({ ...player, toAct: false })) };
}
