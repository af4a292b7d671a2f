import { type Betting, isShowdown } from "../../poker/betting.ts";
import type { Game } from "../../poker/game.ts";

/** Counts of how one player bets. It is plain JSON, and needs no cards, so any seat's view is enough. */
export interface Style {
  hands: number;
  /** Hands with a first-round raise, or a first-round call that cost chips. */
  entered: number;
  /** Hands with a first-round raise. */
  raised: number;
  showdowns: number;
  /** This and `callsAndFolds` count actions in every round. Checks are in neither. */
  raises: number;
  callsAndFolds: number;
}

/** Each is a share from 0 to 1, or null while there is nothing to divide by. */
export interface StyleRates {
  readonly voluntaryEntry: number | null;
  readonly raise: number | null;
  readonly aggression: number | null;
  readonly showdown: number | null;
}

export function newStyles(players: number): Style[] {
  return Array.from({ length: players }, () => ({
    hands: 0,
    entered: 0,
    raised: 0,
    showdowns: 0,
    raises: 0,
    callsAndFolds: 0,
  }));
}

/** Counts a finished hand. `players` gives, by position, an index into `styles`. */
export function addStyles(game: Game, styles: Style[], betting: Betting, players: readonly number[]): void {
  const spent = game.blinds.slice();
  // Sets of positions, a bit each.
  let entered = 0;
  let raised = 0;
  for (const move of betting.moves) {
    const style = styles[players[move.position]];
    const paid = move.spent > spent[move.position];
    spent[move.position] = move.spent;
    if (move.type === "raise") style.raises++;
    else if (paid || move.type === "fold") style.callsAndFolds++;
    if (move.round === 0 && paid) entered |= 1 << move.position;
    if (move.round === 0 && move.type === "raise") raised |= 1 << move.position;
  }
  for (let position = 0; position < players.length; position++) {
    const style = styles[players[position]];
    style.hands++;
    style.entered += (entered >> position) & 1;
    style.raised += (raised >> position) & 1;
    if (isShowdown(betting) && !betting.folded[position]) style.showdowns++;
  }
}

/** Adds the counts of some further hands. */
export function mergeStyle(style: Style, more: Style): void {
  style.hands += more.hands;
  style.entered += more.entered;
  style.raised += more.raised;
  style.showdowns += more.showdowns;
  style.raises += more.raises;
  style.callsAndFolds += more.callsAndFolds;
}

export function ratesOf({ hands, entered, raised, showdowns, raises, callsAndFolds }: Style): StyleRates {
  const share = (part: number, whole: number): number | null => (whole === 0 ? null : part / whole);
  return {
    voluntaryEntry: share(entered, hands),
    raise: share(raised, hands),
    aggression: share(raises, raises + callsAndFolds),
    showdown: share(showdowns, hands),
  };
}
