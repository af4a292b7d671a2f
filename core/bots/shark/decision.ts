import { type Action, CALL, FOLD, legalActions, potOf, raiseTo } from "../../poker/betting.ts";
import type { Game } from "../../poker/game.ts";
import { quickRandom } from "../../poker/quick-random.ts";
import { randomFraction } from "../../poker/random.ts";
import type { PlayerState } from "../../poker/setup.ts";
import { sampleShowdowns } from "./equity.ts";
import { sampleHoldings } from "./holdings.ts";
import { type Notes, readNotes } from "./opponent-model.ts";
import { prospectOf } from "./prospects.ts";
import { leadChance, openingChance, raiseChance } from "./raising.ts";
import { narrowRanges } from "./ranges.ts";
import { raiseSize } from "./sizing.ts";
import { spotOf } from "./spots.ts";
import { standingOf } from "./strength.ts";

const SAMPLED_HOLDINGS = 300;
/** The share of a call that is thrown away, on average, when someone raises behind it. */
const SQUEEZE_LOSS = 0.75;

/** The shark's action. It depends on nothing but the arguments, so any thread can work it out. */
export function decide(game: Game, state: PlayerState, notes: Notes, seed: number): Action {
  const random = quickRandom(seed);
  const hole = state.hole[state.position];
  const read = readNotes(notes, state);
  const holdings = sampleHoldings(game, [...hole, ...state.board], SAMPLED_HOLDINGS, random);
  const rivals = sampleShowdowns(game, state, narrowRanges(game, state, holdings, read), random);
  const situation = { game, state, read, rivals };

  const legal = legalActions(game, state.betting);
  const call = prospectOf(situation, CALL);
  const to = raiseSize(situation, legal, random);
  if (to !== null) {
    const options = { call, raise: prospectOf(situation, raiseTo(game, to)), pot: potOf(state.betting) };
    const { facing } = spotOf(game, state.betting, state.position);
    const chance =
      facing === "blind"
        ? openingChance(situation, options, standingOf(game, hole, holdings, state.board))
        : raiseChance(situation, options) * (facing === "aggressor" ? leadChance(situation) : 1);
    if (randomFraction(random) < chance) return raiseTo(game, to);
  }
  return legal.fold && call.worth < SQUEEZE_LOSS * call.risk * call.cost ? FOLD : CALL;
}
