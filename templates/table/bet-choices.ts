import { anteOf, potOrAllIn, potRaise, roundBase } from "../../core/poker/bet-sizes.ts";
import { type Betting, legalActions } from "../../core/poker/betting.ts";
import { bigBlind, type Game } from "../../core/poker/game.ts";
import { makeAmount, type Scale } from "../../core/poker/notation/amount.ts";
import type { Match } from "../../core/store/matches/document.ts";
import { type KeyName, potLabel } from "../components/keys.tsx";

/** The amounts that a player may bet or raise to, counting only this round's chips. */
export interface BetChoices {
  /** Whether it would be the round's first bet. */
  readonly opens: boolean;
  readonly min: number;
  readonly max: number;
  /** Whether only `min` and `max` are allowed, and nothing between. */
  readonly minOrMaxOnly: boolean;
  allows(amount: number): boolean;
}

export interface Preset {
  readonly key: KeyName;
  readonly label: string;
  readonly amount: number;
  /** The keys of other presets that also choose this one, because their amounts would be all-in. */
  readonly otherKeys?: readonly KeyName[];
}

const SIZED_PRESET_KEYS = ["preset2", "preset3", "preset4", "preset5"] as const;
/** Until someone raises before the flop, those four presets are in big blinds. */
const OPENING_BLINDS = [2.5, 3, 4, 5];

export function betChoices(game: Game, betting: Betting, sizes: Match["betSizes"]): BetChoices {
  const base = roundBase(game, betting);
  const raise = legalActions(game, betting).raise ?? { min: base, max: base };
  const minOrMaxOnly = sizes === "pot-or-all-in";
  const min = (minOrMaxOnly ? potOrAllIn(game, betting)[0] : raise.min) - base;
  const max = raise.max - base;
  const allows = (amount: number): boolean =>
    minOrMaxOnly ? amount === min || amount === max : amount >= min && amount <= max;
  return { opens: betting.bet <= base, min, max, minOrMaxOnly, allows };
}

/** The presets that are legal now. One that would take every chip is left out, and its key chooses All-in. */
export function presetsOf(
  game: Game,
  betting: Betting,
  choices: BetChoices,
  potFractions: readonly number[],
): Preset[] {
  const { min, max, minOrMaxOnly } = choices;
  const opensFirstRound =
    betting.round === 0 && betting.bet === bigBlind(game) && anteOf(game) === 0 && !minOrMaxOnly;
  const sizes = SIZED_PRESET_KEYS.map((key, index) =>
    opensFirstRound
      ? { key, label: `${OPENING_BLINDS[index]} bb`, amount: Math.round(OPENING_BLINDS[index] * betting.bet) }
      : {
          key,
          label: potLabel(potFractions[index]),
          amount: potRaise(game, betting, potFractions[index]) - roundBase(game, betting),
        },
  );
  const otherKeys = sizes.filter(({ amount }) => amount >= max).map(({ key }) => key);
  const least: Preset = { key: "preset1", label: minOrMaxOnly ? "Pot" : "Min", amount: min };
  const sized = minOrMaxOnly ? [sizes.find(({ label }) => label === "Pot") ?? least] : [least, ...sizes];
  return [
    ...sized.filter(({ amount }) => amount >= min && amount < max),
    { key: "preset6", label: "All-in", amount: max, otherKeys },
  ];
}

export function rangeSentence({ opens, min, max, minOrMaxOnly }: BetChoices, scale: Scale): string {
  const [least, most] = [min, max].map((amount) => makeAmount(amount, scale));
  const verb = opens ? "Bet" : "Raise to";
  if (min === max) return `The only ${opens ? "bet" : "raise"} is all-in, ${most}.`;
  return minOrMaxOnly
    ? `${verb} ${least} (the pot) or ${most} (all-in).`
    : `${verb} any amount from ${least} to ${most}.`;
}
