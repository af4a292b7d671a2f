import { aggressionIn, hasPosition, type Prospect, type Situation } from "./prospects.ts";

interface Alternatives {
  readonly call: Prospect;
  readonly raise: Prospect;
  readonly pot: number;
}

/**
 * The least edge for which to put in chips for value. An early bet may be a little behind when called, since
 * it also denies a free card. A raise needs more than a bet, since it reopens the betting to a strong range.
 */
const VALUE_EDGE = { opening: 0.05, firstRoundRaise: 0.02, raise: 0.12, earlyBet: -0.08, lastBet: 0.08 };
/** How often the weakest hands bluff, in proportion to the share of the pot that the bluff makes up. */
const BLUFF_RATE = { bet: 1.5, raise: 0.25 };
/** The edge of a hand that has little to fear from another card. */
const MONSTER_EDGE = 0.6;
/** The equity above which a hand is too good to waste on a bluff. */
const SHOWDOWN_VALUE = 0.6;
/** The least that `leadChance` gives. */
const MIN_LEAD_CHANCE = 0.25;
/** How often to slow-play a monster against an opponent who is sure to bet. */
const SLOW_PLAY_CHANCE = 0.4;
/** How sharply bluffing rises and falls with what it is expected to gain. */
const BLUFF_GAIN_WEIGHT = 4;

/**
 * How often to be the first to raise the blinds. It opens its best hands, and more of them the fewer players
 * are left. `standing` is the share of all hands that are weaker.
 */
export function openingChance(situation: Situation, { raise, pot }: Alternatives, standing: number): number {
  if (raise.steal * pot > (1 - raise.steal) * raise.cost) return 1;
  const opponents = situation.rivals.length;
  const inPosition = hasPosition(situation, situation.game.rounds - 1);
  const usual = Math.min(inPosition ? 0.85 : 0.55, 0.9 / opponents);
  // Marginal hands need some hope of winning the blinds at once.
  const share = usual * Math.min(1, 0.7 + 1.5 * raise.steal ** (1 / opponents));
  return raise.edge > VALUE_EDGE.opening ? 1 : 0.5 + (standing - 1 + share) / (0.2 * share);
}

/** How often to bet or raise: for value if the hands that would call are mostly worse, or else as a bluff. */
export function raiseChance(situation: Situation, options: Alternatives): number {
  if (options.raise.edge < valueEdge(situation, options)) return bluffChance(situation, options);
  return options.raise.edge > MONSTER_EDGE ? 1 - slowPlayChance(situation, options) : 1;
}

/**
 * Scales down the chance of betting before the last round's raiser has acted. It is small, unless that player rarely
 * bets.
 */
export function leadChance(situation: Situation): number {
  return Math.max(MIN_LEAD_CHANCE, 1 - 2 * aggressionIn(situation, situation.state.betting.round));
}

function valueEdge(situation: Situation, { call }: Alternatives): number {
  if (call.cost > 0)
    return situation.state.betting.round === 0 ? VALUE_EDGE.firstRoundRaise : VALUE_EDGE.raise;
  return isLastRound(situation) ? VALUE_EDGE.lastBet : VALUE_EDGE.earlyBet;
}

/** The weakest hands bluff about enough to balance the value bets, and any hand does when folds are likely. */
function bluffChance(situation: Situation, { call, raise, pot }: Alternatives): number {
  const stake = pot + raise.cost;
  const balanced =
    (call.cost > 0 ? BLUFF_RATE.raise : BLUFF_RATE.bet) *
    (raise.cost / stake) *
    (isLastRound(situation) ? 1 : 1.3);
  const weakness = Math.max(0, 1 - (call.equity * (situation.rivals.length + 1)) / 2 / SHOWDOWN_VALUE);
  // A bluff that is raised gives up the equity that `worth` counted on.
  const forfeit = raise.risk * raise.equity * pot;
  const gain = raise.worth - forfeit - Math.max(0, call.worth);
  return Math.min(1, balanced * weakness + (BLUFF_GAIN_WEIGHT * gain) / stake);
}

/** A slow play needs an opponent who will do the betting, and a turn for him to do it in. */
function slowPlayChance(situation: Situation, { call }: Alternatives): number {
  if (isLastRound(situation)) return call.cost > 0 ? 0 : SLOW_PLAY_CHANCE * call.risk;
  return SLOW_PLAY_CHANCE * aggressionIn(situation, situation.state.betting.round + 1);
}

function isLastRound({ game, state }: Situation): boolean {
  return state.betting.round === game.rounds - 1;
}
