import { UNLIMITED_RAISES } from "../../core/poker/game.ts";
import { shipped } from "../support/games.ts";

export const KUHN = shipped("kuhn.limit.2p");
export const KUHN_3P = shipped("kuhn.limit.3p");
export const LEDUC = shipped("leduc.limit.2p");

export const noLimit = (game, stacks) => ({
  ...game,
  betting: "nolimit",
  raiseSizes: [],
  stacks,
  maxRaises: game.maxRaises.map(() => UNLIMITED_RAISES),
});

/** Tiny games that each use a rule which Kuhn and Leduc do not. */
export const ODD_GAMES = Object.entries({
  "unequal stacks and blinds": { ...LEDUC, stacks: [4, 7], blinds: [2, 1], firstPlayers: [1, 0] },
  "no limit": noLimit(LEDUC, [4, 3]),
  "two hole cards": { ...KUHN, suits: 2, holeCards: 2 },
  "three hole cards": { ...KUHN, suits: 2, ranks: 4, holeCards: 3 },
  "a board in the first round": { ...LEDUC, boardCards: [1, 1], maxRaises: [1, 1] },
  "two board cards at once": { ...LEDUC, boardCards: [0, 2], maxRaises: [1, 1] },
  "blinds that are all-in": { ...LEDUC, stacks: [1, 1] },
  "three players and side pots": { ...KUHN_3P, stacks: [2, 3, 4], maxRaises: [2] },
});
