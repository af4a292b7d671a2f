import type { Game } from "../../poker/game.ts";
import { figuresOf } from "../figures/player-results.ts";
import type { Tally } from "../figures/tally.ts";
import { verdictOf } from "../verdict/verdict.ts";
import type { HandRange } from "./parts.ts";

/** When a contest ends. It ends at the first of these that comes. */
export interface Goal {
  /** The most deals at each table. */
  readonly hands: number;
  /** In mbb/hand, the half-width that every player's interval is to come within. */
  readonly precision?: number;
  /** Whether to end once one player is shown to be the best. */
  readonly untilDecided?: boolean;
}

export type GoalMet = "precision" | "decided";

const MIN_STAGE_HANDS = 50;
/** Each stage adds this share to the hands, so a contest overshoots its goal by no more. */
const STAGE_GROWTH = 0.05;
/** With fewer samples, an interval is too often narrow only because no large pot has come yet. */
const MIN_SAMPLES_FOR_PRECISION = 200;
/** After this many equal samples, a rate is taken to be exact. */
const MIN_EQUAL_SAMPLES = 1000;

export function mayEndEarly({ precision, untilDecided }: Goal): boolean {
  return precision !== undefined || untilDecided === true;
}

/** The hands that every table plays between two looks at the goal. Each stage is whole rounds of the button. */
export function* stagesOf(goal: Goal, seats: number): Generator<HandRange> {
  for (let from = 0, to = 0; from < goal.hands; from = to) {
    const hands = mayEndEarly(goal) ? Math.max(MIN_STAGE_HANDS, from * STAGE_GROWTH) : goal.hands;
    to = Math.min(goal.hands, from + Math.ceil(hands / seats) * seats);
    yield { from, to };
  }
}

/** `playing` are the players whose figures can still change. */
export function goalMet(goal: Goal, game: Game, tally: Tally, playing: readonly number[]): GoalMet | null {
  if (!mayEndEarly(goal)) return null;
  const { precision, untilDecided } = goal;
  const { best, evidence } = verdictOf(tally, true);
  if (untilDecided && best !== null) return "decided";
  if (precision === undefined) return null;
  const isPrecise = (player: number): boolean => {
    const winnings = evidence.winnings[player];
    const { ci95 } = figuresOf(game, winnings);
    if (ci95 === null) return winnings.samples >= MIN_EQUAL_SAMPLES;
    return winnings.samples >= MIN_SAMPLES_FOR_PRECISION && ci95 <= precision;
  };
  return playing.every(isPrecise) ? "precision" : null;
}
