// The public `acpc-poker/poker`: what an agent needs. Every name here is kept for good, so add few.
export {
  type Action,
  applyAction,
  type Betting,
  cloneBetting,
  type LegalActions,
  legalActions,
  type Move,
} from "./betting.ts";
export { type Card, makeCards, parseCards, rankOf, suitOf } from "./cards.ts";
export { PokerError, type PokerErrorCode } from "./errors.ts";
export { deckOf, type Game } from "./game.ts";
export { isTurn, type MatchState } from "./hand.ts";
export { handName } from "./hand-names.ts";
export { makeAction, parseAction } from "./notation/action.ts";
export { makeGame, parseGame } from "./notation/definition.ts";
export { makeMatchState, parseMatchState } from "./notation/state.ts";
export { payoffsOf } from "./payoffs.ts";
export { rankCards } from "./ranking.ts";
export { findShippedGame } from "./shipped-games.ts";
