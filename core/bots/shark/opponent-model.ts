import { isShowdown } from "../../poker/betting.ts";
import { boardSize, type Game } from "../../poker/game.ts";
import { quickRandom } from "../../poker/quick-random.ts";
import type { PlayerState } from "../../poker/setup.ts";
import { HABITS, type Habit, HUGE_BET, OVERBET, USUAL } from "./habits.ts";
import { sampleHoldings } from "./holdings.ts";
import { FACINGS, replaySpots, type Spot } from "./spots.ts";
import { standingOf } from "./strength.ts";

/**
 * All that a shark remembers. For each opponent, kind of spot and habit it holds a tally of three numbers:
 * the chances he had, the times he took them, and the times a typical sound player would have.
 */
export type Notes = Map<number, Float32Array>;

/** How often the player in a position is expected to do something in a spot. */
export type Read = (position: number, habit: Habit, spot: Spot) => number;

/** The first round, the second, and the rest. */
const STAGES = 3;
/** After this many observations, an opponent's own play counts as much as the usual frequency. */
const PRIOR_WEIGHT = 8;
/** Each new observation multiplies the older ones by this, so that a change of style is noticed. */
const DECAY = 0.99;
const SHOWDOWN_SAMPLES = 24;

/** The tallies of an opponent who has not been seen to act. */
const STRANGER = new Float32Array(STAGES * FACINGS.length * HABITS.length * 3);

export function blankNotes(): Notes {
  return new Map();
}

/** Adds what the opponents did in a finished hand. */
export function takeNotes(game: Game, notes: Notes, state: PlayerState): void {
  const showdown = isShowdown(state.betting);
  for (const { spot, move, couldRaise, size } of replaySpots(game, state.betting.moves)) {
    const { position, type } = move;
    if (position === state.position) continue;
    const opponent = opponentAt(state, position);
    const tallies = notes.get(opponent) ?? STRANGER.slice();
    notes.set(opponent, tallies);
    const note = (habit: Habit, happened: boolean): void => {
      const at = tallyAt(habit, spot);
      tallies[at] = DECAY * tallies[at] + 1;
      tallies[at + 1] = DECAY * tallies[at + 1] + Number(happened);
      tallies[at + 2] = DECAY * tallies[at + 2] + USUAL[habit](spot);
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

/**
 * Gives a function that predicts an opponent's habits. It scales a typical player's odds in a spot by how far this
 * opponent has differed from typical, so that what was learnt at one bet size applies at others.
 */
export function readNotes(notes: Notes, state: PlayerState): Read {
  const byPosition = state.hole.map((_, position) => notes.get(opponentAt(state, position)) ?? STRANGER);
  return (position, habit, spot) => {
    const tallies = byPosition[position];
    const at = tallyAt(habit, spot);
    const usual = USUAL[habit](spot);
    const oddsOf = (times: number): number =>
      (times + PRIOR_WEIGHT * usual) / (tallies[at] - times + PRIOR_WEIGHT * (1 - usual));
    const odds = ((usual / (1 - usual)) * oddsOf(tallies[at + 1])) / oddsOf(tallies[at + 2]);
    return odds / (1 + odds);
  };
}

/** Where the dealer does not name the players, an opponent is known by how far to the left they sit. */
function opponentAt({ players, hole, position: own }: PlayerState, position: number): number {
  return players?.[position] ?? (position - own + hole.length) % hole.length;
}

function tallyAt(habit: Habit, { round, facing }: Spot): number {
  const kind = Math.min(round, STAGES - 1) * FACINGS.length + FACINGS.indexOf(facing);
  return (kind * HABITS.length + HABITS.indexOf(habit)) * 3;
}

/**
 * Whether an opponent's hand was weak when they raised. It takes a stronger hand to avoid that label after the first
 * round, since the worst hands have folded by then.
 */
function wasWeak(game: Game, state: PlayerState, position: number, round: number): boolean {
  const board = state.board.slice(0, boardSize(game, round));
  const others = sampleHoldings(game, board, SHOWDOWN_SAMPLES, quickRandom(state.number));
  return standingOf(game, state.hole[position], others, board) < (round === 0 ? 0.5 : 0.65);
}
