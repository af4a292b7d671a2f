import { aggressionIn, hasPosition, type Outlook, type Prospect } from "./prospects.ts";

interface Options {
  readonly call: Prospect;
  readonly raise: Prospect;
  readonly pot: number;
}

/**
 * The least edge for which to put in chips for value. An early bet may be a little behind when called, since
 * it also denies a free card. A raise needs more than a bet, since it reopens the betting to a strong range.
 */
const VALUE_EDGE = { opening: 0.05, firstRoundRaise: 0.02, raise: 0.12, earlyBet: -0.08, lastBet: 0.08 };
/** How readily the weakest hands bluff, for each share of the pot that the bluff makes up. */
const BLUFFING = { bet: 1.5, raise: 0.25 };
/** The edge of a hand that has little to fear from another card. */
const MONSTER = 0.6;
/** The equity above which a hand is too good to waste on a bluff. */
const SHOWDOWN_VALUE = 0.6;
/** The least share of its bets that it makes into a raiser. */
const LEAD = 0.25;
/** How often to slow-play a monster against an opponent who is sure to bet. */
const TRAPPING = 0.4;
/** How sharply bluffing rises and falls with what it is expected to gain. */
const OPPORTUNISM = 4;

/**
 * How often to be the first to raise the blinds. It opens its best hands, and more of them the fewer players
 * are left. `standing` is the share of all hands that are weaker.
 */
export function openingChance(outlook: Outlook, { raise, pot }: Options, standing: number): number {
  if (raise.steal * pot > (1 - raise.steal) * raise.cost) return 1;
  const opponents = outlook.rivals.length;
  const inPosition = hasPosition(outlook, outlook.game.rounds - 1);
  const usual = Math.min(inPosition ? 0.85 : 0.55, 0.9 / opponents);
  // Marginal hands need some hope of winning the blinds at once.
  const share = usual * Math.min(1, 0.7 + 1.5 * raise.steal ** (1 / opponents));
  return raise.edge > VALUE_EDGE.opening ? 1 : 0.5 + (standing - 1 + share) / (0.2 * share);
}

/** How often to bet or raise: for value if the hands that would call are mostly worse, or else as a bluff. */
export function raiseChance(outlook: Outlook, options: Options): number {
  if (options.raise.edge < valueEdge(outlook, options)) return bluffChance(outlook, options);
  return options.raise.edge > MONSTER ? 1 - slowPlayChance(outlook, options) : 1;
}

/** How many of its bets to make into the last round's raiser, where it could wait for his: few, unless he is meek. */
export function leadChance(outlook: Outlook): number {
  return Math.max(LEAD, 1 - 2 * aggressionIn(outlook, outlook.state.betting.round));
}

function valueEdge(outlook: Outlook, { call }: Options): number {
  if (call.cost > 0) return outlook.state.betting.round === 0 ? VALUE_EDGE.firstRoundRaise : VALUE_EDGE.raise;
  return isLastRound(outlook) ? VALUE_EDGE.lastBet : VALUE_EDGE.earlyBet;
}

/** The weakest hands bluff about enough to balance the value bets, and any hand does when folds are likely. */
function bluffChance(outlook: Outlook, { call, raise, pot }: Options): number {
  const stake = pot + raise.cost;
  const balanced =
    (call.cost > 0 ? BLUFFING.raise : BLUFFING.bet) * (raise.cost / stake) * (isLastRound(outlook) ? 1 : 1.3);
  const weakness = Math.max(0, 1 - (call.equity * (outlook.rivals.length + 1)) / 2 / SHOWDOWN_VALUE);
  // A bluff that is raised gives up the equity that `worth` counted on.
  const forfeit = raise.risk * raise.equity * pot;
  const gain = raise.worth - forfeit - Math.max(0, call.worth);
  return Math.min(1, balanced * weakness + (OPPORTUNISM * gain) / stake);
}

/** A slow play needs an opponent who will do the betting, and a turn for him to do it in. */
function slowPlayChance(outlook: Outlook, { call }: Options): number {
  if (isLastRound(outlook)) return call.cost > 0 ? 0 : TRAPPING * call.risk;
  return TRAPPING * aggressionIn(outlook, outlook.state.betting.round + 1);
}

function isLastRound({ game, state }: Outlook): boolean {
  return state.betting.round === game.rounds - 1;
}
