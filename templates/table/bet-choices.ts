import { potOrAllIn, potRaise, roundBase } from "../../core/poker/bet-sizes.ts";
import { type Betting, legalActions } from "../../core/poker/betting.ts";
import type { Game } from "../../core/poker/game.ts";
import { makeAmount, type Scale } from "../../core/poker/notation/amount.ts";
import type { Match } from "../../core/store/matches/document.ts";
import { type KeyName, potLabel } from "../components/keys.tsx";

/** What a player who may raise may raise to, in amounts for this round. */
export interface BetChoices {
  /** Whether it would be the round's first bet. */
  readonly opens: boolean;
  readonly min: number;
  readonly max: number;
  /** Whether only `min` and `max` are allowed, and nothing between. */
  readonly endsOnly: boolean;
  allows(amount: number): boolean;
}

export interface Preset {
  readonly key: KeyName;
  readonly label: string;
  readonly amount: number;
  /** Other presets' keys that choose this one. */
  readonly borrowed?: readonly KeyName[];
}

const POT_PRESET_KEYS = ["preset2", "preset3", "preset4", "preset5"] as const;

export function betChoices(game: Game, betting: Betting, sizes: Match["betSizes"]): BetChoices {
  const base = roundBase(game, betting);
  const raise = legalActions(game, betting).raise ?? { min: base, max: base };
  const endsOnly = sizes === "pot-or-all-in";
  const min = (endsOnly ? potOrAllIn(game, betting)[0] : raise.min) - base;
  const max = raise.max - base;
  const allows = (amount: number): boolean =>
    endsOnly ? amount === min || amount === max : amount >= min && amount <= max;
  return { opens: betting.bet <= base, min, max, endsOnly, allows };
}

/** The presets that are legal now. One that would take every chip leaves its key to All-in. */
export function presetsOf(
  game: Game,
  betting: Betting,
  choices: BetChoices,
  parts: readonly number[],
): Preset[] {
  const { min, max, endsOnly } = choices;
  const pots = POT_PRESET_KEYS.map((key, index) => ({
    key,
    label: potLabel(parts[index]),
    amount: potRaise(game, betting, parts[index]) - roundBase(game, betting),
  }));
  const borrowed = pots.filter(({ amount }) => amount >= max).map(({ key }) => key);
  const least: Preset = { key: "preset1", label: endsOnly ? "Pot" : "Min", amount: min };
  const sized = endsOnly ? [pots.find(({ label }) => label === "Pot") ?? least] : [least, ...pots];
  return [
    ...sized.filter(({ amount }) => amount >= min && amount < max),
    { key: "preset6", label: "All-in", amount: max, borrowed },
  ];
}

export function rangeSentence({ opens, min, max, endsOnly }: BetChoices, scale: Scale): string {
  const [least, most] = [min, max].map((amount) => makeAmount(amount, scale));
  const verb = opens ? "Bet" : "Raise to";
  if (min === max) return `The only ${opens ? "bet" : "raise"} is all-in, ${most}.`;
  return endsOnly
    ? `${verb} ${least} (the pot) or ${most} (all-in).`
    : `${verb} any amount from ${least} to ${most}.`;
}
