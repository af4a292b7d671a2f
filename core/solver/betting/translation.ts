import { type Action, type Betting, potOf } from "../../poker/betting.ts";

/** One way to read an action: as the known action at `index`, with this chance. */
export interface Reading {
  readonly index: number;
  readonly chance: number;
}

/** An action's size as a part of the pot that a call would make. A call is 0, and a limit raise counts as 1. */
export function partOfPot(betting: Betting, action: Action): number {
  if (action.type !== "raise") return 0;
  if (action.to === undefined) return 1;
  const call = betting.bet - Math.min(...betting.spent);
  return (action.to - betting.bet) / Math.max(1, potOf(betting) + call);
}

/**
 * Reads a call or raise of any size as one of the known actions at a turn, by the pseudo-harmonic mapping of
 * Ganzfried and Sandholm (2013). The known actions go from fold, through call, to the largest raise.
 */
export function translateBet(part: number, betting: Betting, known: readonly Action[]): Reading[] {
  const above = known.findIndex((action) => action.type !== "fold" && partOfPot(betting, action) >= part);
  if (above < 0) return [{ index: known.length - 1, chance: 1 }];
  const large = partOfPot(betting, known[above]);
  if (large === part || above === 0 || known[above - 1].type === "fold") return [{ index: above, chance: 1 }];
  const small = partOfPot(betting, known[above - 1]);
  const chance = ((large - part) * (1 + small)) / ((large - small) * (1 + part));
  return [
    { index: above - 1, chance },
    { index: above, chance: 1 - chance },
  ];
}
