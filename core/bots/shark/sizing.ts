import { type LegalActions, potOf } from "../../poker/betting.ts";
import { bigBlind, liveStack } from "../../poker/game.ts";
import { type Random, randomBelow } from "../../poker/random.ts";
import type { Situation } from "./prospects.ts";

/** In pots, after calling. */
const OPENING_SIZES = [0.75];
const RAISE_SIZES = [0.75, 1];
const EARLY_BET_SIZES = [0.4, 0.5, 0.66, 0.75];
const LATE_BET_SIZES = [0.5, 0.66, 0.75, 1];
/** Against players who fold to a bet of the pot less often than this, every size is doubled. */
const RARE_FOLD_RATE = 0.12;
/** A raise that would put in more than this share of the chips left goes all-in instead. */
const ALL_IN_SHARE = 0.7;
/** In big blinds. */
const ROUND_AMOUNTS = [0.5, 1, 5, 10, 50];

/** The total to raise to, should the shark raise. It never looks at the cards, so the size gives nothing away. */
export function raiseSize(
  situation: Situation,
  { call, raise }: LegalActions,
  random: Random,
): number | null {
  if (raise === null) return null;
  if (raise.min === raise.max) return raise.min;
  const { game, state, rivals } = situation;
  const { betting } = state;
  const sizes = sizesFor(situation, call);
  const pots = sizes[randomBelow(random, sizes.length)] * (rarelyFolds(situation) ? 2 : 1);
  const carried = Math.max(0, ...betting.moves.map((move) => (move.round < betting.round ? move.spent : 0)));
  const wanted = betting.bet + pots * (potOf(betting) + call);
  const to = carried + roundOff(wanted - carried, bigBlind(game));
  const allIn = Math.min(raise.max, Math.max(...rivals.map(({ position }) => liveStack(game, position))));
  const committed = to - carried > ALL_IN_SHARE * (allIn - carried);
  return Math.min(raise.max, Math.max(raise.min, committed ? allIn : to));
}

function sizesFor({ game, state: { betting } }: Situation, call: number): readonly number[] {
  if (call > 0) return betting.roundRaises === 0 ? OPENING_SIZES : RAISE_SIZES;
  if (betting.round === 0) return RAISE_SIZES;
  return betting.round < game.rounds - 2 ? EARLY_BET_SIZES : LATE_BET_SIZES;
}

function rarelyFolds({ state, read, rivals }: Situation): boolean {
  const potBet = { round: state.betting.round, facing: "bet", price: 0.5, opponents: 1 } as const;
  return rivals.some(({ position }) => read(position, "fold", potBet) < RARE_FOLD_RATE);
}

/** Rounds to the largest round amount that moves a bet by no more than a tenth. */
function roundOff(chips: number, blind: number): number {
  const steps = ROUND_AMOUNTS.map((blinds) => blinds * blind).filter(Number.isInteger);
  const step = steps.findLast((amount) => 5 * amount <= chips) ?? steps[0];
  return step * Math.round(chips / step);
}
