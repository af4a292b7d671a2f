import { pokerError } from "./errors.ts";
import { bigBlind, type Game, liveStack } from "./game.ts";

/** A check is a call of nothing, and a bet is a raise. `to` is the player's total for the hand, in no-limit only. */
export type Action =
  { readonly type: "fold" } | { readonly type: "call" } | { readonly type: "raise"; readonly to?: number };

export const FOLD: Action = { type: "fold" };
export const CALL: Action = { type: "call" };

/** An action as it was played. */
export interface Move {
  readonly type: Action["type"];
  readonly position: number;
  readonly round: number;
  /** The player's total for the hand afterwards. */
  readonly spent: number;
}

/** An ante as it was posted. */
interface Ante {
  readonly chips: number;
  /** Whether it took the whole stack. Such a player can win no more than this from each other ante. */
  readonly allIn: boolean;
}

/** The betting of one hand, which everyone sees. Only `applyAction` changes it. */
export interface Betting {
  round: number;
  /** The position to act, or null once the hand is over. */
  actor: number | null;
  moves: Move[];
  /** By position: the total bet in this hand, with any blind and without any ante. */
  spent: number[];
  folded: boolean[];
  /** The total that a player must match. */
  bet: number;
  /** The least full no-limit raise, as a total. */
  minRaiseTo: number;
  /** Players who have not folded. */
  remaining: number;
  /** Players who have neither folded nor gone all-in. */
  active: number;
  /** Active players who have called or made the current bet. */
  settled: number;
  roundRaises: number;
  roundMoves: number;
  /** By position, in a game that has antes. */
  readonly antes?: readonly Ante[];
  /** The game's own, kept here so that a hand can be paid without its game. */
  readonly rules?: Game["rules"];
}

export interface LegalActions {
  readonly fold: boolean;
  /** The chips that a call adds; 0 is a check. */
  readonly call: number;
  /** Totals for the hand. In limit games the two are equal. */
  readonly raise: { readonly min: number; readonly max: number } | null;
}

const MAX_MOVES_PER_ROUND = 64;

/** The betting once the antes and blinds are in. */
export function startBetting(game: Game): Betting {
  const spent = game.blinds.slice();
  const folded = new Array<boolean>(game.players);
  let bet = game.bigBlind ?? 0;
  let active = 0;
  for (let position = 0; position < game.players; position++) {
    const stack = liveStack(game, position);
    folded[position] = false;
    bet = Math.max(bet, spent[position]);
    if (spent[position] < stack) active++;
    else spent[position] = stack;
  }
  const betting: Betting = {
    round: 0,
    actor: null,
    moves: [],
    spent,
    folded,
    bet,
    minRaiseTo: bet > 0 ? 2 * bet : 1,
    remaining: game.players,
    active,
    settled: 0,
    roundRaises: 0,
    roundMoves: 0,
    antes: game.antes && postAntes(game.antes, game.stacks),
    rules: game.rules,
  };
  if (active < 2) dropUnpostedBlind(betting);
  if (active > 0) betting.actor = firstActive(game, betting, game.firstPlayers[0]);
  if (active === 0 || blindCoversTable(game, betting)) closeBetting(game, betting);
  return betting;
}

function postAntes(antes: readonly number[], stacks: readonly number[]): Ante[] {
  return stacks.map((stack, position) => ({
    chips: Math.min(antes[position], stack),
    allIn: stack <= antes[position],
  }));
}

export function cloneBetting(betting: Betting): Betting {
  // Trees are built from many copies, and naming each field is five times as quick as a spread.
  return {
    round: betting.round,
    actor: betting.actor,
    moves: betting.moves.slice(),
    spent: betting.spent.slice(),
    folded: betting.folded.slice(),
    bet: betting.bet,
    minRaiseTo: betting.minRaiseTo,
    remaining: betting.remaining,
    active: betting.active,
    settled: betting.settled,
    roundRaises: betting.roundRaises,
    roundMoves: betting.roundMoves,
    antes: betting.antes,
    rules: betting.rules,
  };
}

/** What the player to act may do. Throws if the hand is over. */
export function legalActions(game: Game, betting: Betting): LegalActions {
  const actor = actorOf(betting);
  const stack = liveStack(game, actor);
  const call = Math.min(betting.bet, stack) - betting.spent[actor];
  const mayRaise =
    betting.roundRaises < game.maxRaises[betting.round] &&
    betting.active > 1 &&
    stack > betting.bet &&
    betting.roundMoves + game.players <= MAX_MOVES_PER_ROUND &&
    (game.rules !== "house" || houseAllowsRaise(game, betting, actor));
  if (!mayRaise) return { fold: call > 0, call, raise: null };
  const limit = game.betting === "limit";
  const min = Math.min(limit ? betting.bet + game.raiseSizes[betting.round] : betting.minRaiseTo, stack);
  return { fold: call > 0, call, raise: { min, max: limit ? min : stack } };
}

/** A check where that is free, and otherwise a fold. */
export function checkOrFold(game: Game, betting: Betting): Action {
  return legalActions(game, betting).fold ? FOLD : CALL;
}

/** The rule that an action would break, as a sentence, or null if it is legal. */
export function whyIllegal(game: Game, betting: Betting, action: Action): string | null {
  if (betting.actor === null) return "The hand is over.";
  if (action.type === "call") return null;
  const { fold, raise } = legalActions(game, betting);
  if (action.type === "fold") return fold ? null : "A player who can check may not fold.";
  if (raise === null) return "No raise is allowed now.";
  const { to } = action;
  if (game.betting === "limit") return to === undefined ? null : "A raise in a limit game has no size.";
  if (to !== undefined && Number.isInteger(to) && to >= raise.min && to <= raise.max) return null;
  const range = raise.min === raise.max ? `${raise.max}` : `${raise.min} to ${raise.max}`;
  return `A raise must bring the player's total for the hand to ${range}.`;
}

/** The legal action that an ACPC dealer plays in place of this one: the nearest size, or else a call. */
export function nearestLegal(game: Game, betting: Betting, action: Action): Action {
  if (action.type === "call") return action;
  const { fold, raise } = legalActions(game, betting);
  if (action.type === "fold") return fold ? action : CALL;
  if (raise === null) return CALL;
  if (game.betting === "limit") return raiseTo(game, raise.min);
  return action.to === undefined ? CALL : raiseTo(game, Math.min(Math.max(action.to, raise.min), raise.max));
}

const LIMIT_RAISE: Action = { type: "raise" };

/** A raise to a total for the hand. In limit games, where the size is fixed, the total is dropped. */
export function raiseTo(game: Game, to: number): Action {
  return game.betting === "limit" ? LIMIT_RAISE : { type: "raise", to };
}

/** Plays an action, changing `betting` in place. Throws, and changes nothing, if it is illegal. */
export function applyAction(game: Game, betting: Betting, action: Action): void {
  const broken = whyIllegal(game, betting, action);
  if (broken !== null) throw pokerError(betting.actor === null ? "hand_over" : "illegal_action", broken);
  const actor = actorOf(betting);
  const stack = liveStack(game, actor);
  if (action.type === "fold") {
    betting.folded[actor] = true;
    betting.remaining--;
    betting.active--;
  } else {
    if (action.type === "raise") {
      const to = action.to ?? Math.min(betting.bet + game.raiseSizes[betting.round], stack);
      const least = game.rules === "house" ? to + betting.minRaiseTo - betting.bet : betting.minRaiseTo;
      betting.minRaiseTo = Math.max(least, 2 * to - betting.bet);
      betting.bet = to;
      betting.roundRaises++;
      betting.settled = 0;
    }
    betting.spent[actor] = Math.min(betting.bet, stack);
    if (betting.bet < stack) betting.settled++;
    else betting.active--;
  }
  betting.moves.push({
    type: action.type,
    position: actor,
    round: betting.round,
    spent: betting.spent[actor],
  });
  betting.roundMoves++;
  passTurn(game, betting, actor);
}

/** A copy of the betting, with one more action. */
export function bettingAfter(game: Game, betting: Betting, action: Action): Betting {
  const next = cloneBetting(betting);
  applyAction(game, next, action);
  return next;
}

/** The action that a move records. */
export function actionOf(game: Game, move: Move): Action {
  if (move.type === "raise") return raiseTo(game, move.spent);
  return move.type === "fold" ? FOLD : CALL;
}

/** The betting as it stood after its first `count` moves. */
export function rewindBetting(game: Game, betting: Betting, count: number): Betting {
  const earlier = startBetting(game);
  for (const move of betting.moves.slice(0, count)) applyAction(game, earlier, actionOf(game, move));
  return earlier;
}

export function isShowdown(betting: Betting): boolean {
  return betting.actor === null && betting.remaining > 1;
}

/** All the chips put in so far, antes included. */
export function potOf(betting: Betting): number {
  return betting.spent.reduce((pot, spent) => pot + spent, antesOf(betting));
}

/** The sum of the antes. */
export function antesOf({ antes }: Pick<Betting, "antes">): number {
  return antes === undefined ? 0 : antes.reduce((sum, { chips }) => sum + chips, 0);
}

/**
 * A raise needs an opponent who can call some of it. A player who has acted in this round also needs to face a full
 * raise since then, which several short all-ins may add up to.
 */
function houseAllowsRaise(game: Game, betting: Betting, actor: number): boolean {
  const { bet, folded, moves, round } = betting;
  if (!folded.some((out, other) => !out && other !== actor && liveStack(game, other) > bet)) return false;
  const fullRaise = game.betting === "limit" ? game.raiseSizes[round] : betting.minRaiseTo - bet;
  if (bet - betting.spent[actor] >= fullRaise) return true;
  return moves.findLast(({ position }) => position === actor)?.round !== round;
}

/** Once only one player has chips left, they need match only what was really bet, and not a big blind that was short. */
function dropUnpostedBlind(betting: Betting): void {
  if (betting.round === 0 && betting.roundRaises === 0) betting.bet = Math.max(...betting.spent);
}

function actorOf(betting: Betting): number {
  if (betting.actor === null) throw pokerError("hand_over", "The hand is over.");
  return betting.actor;
}

function passTurn(game: Game, betting: Betting, actor: number): void {
  if (betting.remaining === 1) {
    betting.actor = null;
    return;
  }
  if (betting.active < 2) dropUnpostedBlind(betting);
  if (betting.settled < betting.active) {
    betting.actor = firstActive(game, betting, actor + 1);
    if (blindCoversTable(game, betting)) closeBetting(game, betting);
  } else if (betting.active < 2 || betting.round === game.rounds - 1) {
    closeBetting(game, betting);
  } else {
    betting.round++;
    betting.settled = betting.roundRaises = betting.roundMoves = 0;
    betting.minRaiseTo = betting.bet + bigBlind(game);
    betting.actor = firstActive(game, betting, game.firstPlayers[betting.round]);
  }
}

/**
 * Whether the last player with chips has posted as much as any other stack held. Under house rules they are then not
 * asked to act, though an ACPC dealer would ask them to check.
 */
function blindCoversTable(game: Game, { active, actor, spent }: Betting): boolean {
  if (active !== 1 || actor === null || game.rules !== "house") return false;
  return spent.every((_, other) => other === actor || liveStack(game, other) <= spent[actor]);
}

/** Ends the hand at a showdown, with the whole board dealt. */
function closeBetting(game: Game, betting: Betting): void {
  betting.actor = null;
  betting.round = game.rounds - 1;
}

function firstActive(game: Game, betting: Betting, from: number): number {
  for (let position = from; ; position++) {
    if (position === game.players) position = 0;
    if (!betting.folded[position] && betting.spent[position] < liveStack(game, position)) return position;
  }
}
