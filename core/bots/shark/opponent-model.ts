import { isShowdown } from "../../poker/betting.ts";
import { boardSize, type Game, MAX_PLAYERS } from "../../poker/game.ts";
import type { MatchState } from "../../poker/hand.ts";
import { quickRandom } from "../../poker/quick-random.ts";
import { HABITS, type Habit, HUGE_BET, OVERBET, USUAL } from "./habits.ts";
import { sampleHoldings } from "./holdings.ts";
import { FACINGS, replaySpots, type Spot } from "./spots.ts";
import { standingOf } from "./strength.ts";

/**
 * All that a shark remembers. For each opponent, kind of spot and habit it holds a tally of three numbers:
 * the chances he had, the times he took them, and the times a typical sound player would have.
 */
export type Notes = Float32Array;

/** How often the player in a position is expected to do something in a spot. */
export type Read = (position: number, habit: Habit, spot: Spot) => number;

/** The first round, the second, and the rest. */
const STAGES = 3;
/** After this many observations, an opponent's own play counts as much as the usual frequency. */
const PRIOR_WEIGHT = 8;
/** Each new observation multiplies the older ones by this, so that a change of style is noticed. */
const DECAY = 0.99;
const SHOWDOWN_SAMPLES = 24;

export function blankNotes(): Notes {
  return new Float32Array((MAX_PLAYERS - 1) * STAGES * FACINGS.length * HABITS.length * 3);
}

/** Adds what the opponents did in a finished hand. */
export function takeNotes(game: Game, notes: Notes, state: MatchState): void {
  const showdown = isShowdown(state.betting);
  for (const { spot, move, couldRaise, size } of replaySpots(game, state.betting.moves)) {
    const { position, type } = move;
    if (position === state.position) continue;
    const note = (habit: Habit, happened: boolean): void => {
      const at = tallyAt(state, position, habit, spot);
      notes[at] = DECAY * notes[at] + 1;
      notes[at + 1] = DECAY * notes[at + 1] + Number(happened);
      notes[at + 2] = DECAY * notes[at + 2] + USUAL[habit](spot);
    };
    if (spot.price > 0) note("fold", type === "fold");
    if (couldRaise && type !== "fold") note("raise", type === "raise");
    if (type !== "raise") continue;
    note("overbet", size > OVERBET);
    note("hugeBet", size > HUGE_BET);
    if (showdown && !state.betting.folded[position])
      note("weakRaise", wasWeak(game, state, position, spot.round));
  }
}

/** Scales the usual odds by how far an opponent has strayed from them, so that a read carries across bet sizes. */
export function readNotes(notes: Notes, state: MatchState): Read {
  return (position, habit, spot) => {
    const at = tallyAt(state, position, habit, spot);
    const usual = USUAL[habit](spot);
    const oddsOf = (times: number): number =>
      (times + PRIOR_WEIGHT * usual) / (notes[at] - times + PRIOR_WEIGHT * (1 - usual));
    const odds = ((usual / (1 - usual)) * oddsOf(notes[at + 1])) / oddsOf(notes[at + 2]);
    return odds / (1 + odds);
  };
}

/** An opponent is known by how far to the left he sits, which stays the same as the button moves. */
function tallyAt(state: MatchState, position: number, habit: Habit, { round, facing }: Spot): number {
  const players = state.hole.length;
  const opponent = (position - state.position - 1 + players) % players;
  const kind = (opponent * STAGES + Math.min(round, STAGES - 1)) * FACINGS.length + FACINGS.indexOf(facing);
  return (kind * HABITS.length + HABITS.indexOf(habit)) * 3;
}

/** The bar is higher after the first round, since the worst hands have folded by then. */
function wasWeak(game: Game, state: MatchState, position: number, round: number): boolean {
  const board = state.board.slice(0, boardSize(game, round));
  const others = sampleHoldings(game, board, SHOWDOWN_SAMPLES, quickRandom(state.number));
  return standingOf(game, state.hole[position], others, board) < (round === 0 ? 0.5 : 0.65);
}
