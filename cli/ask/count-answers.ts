import { Dealer } from "../../core/dealer/dealer.ts";
import { type Player, playMatch } from "../../core/dealer/play.ts";
import { matchFormat } from "../../core/formats/match.ts";
import { type Action, actionOf, checkOrFold } from "../../core/poker/betting.ts";
import type { Card } from "../../core/poker/cards.ts";
import type { Deal } from "../../core/poker/deal.ts";
import { boardSize, deckOf, type Game } from "../../core/poker/game.ts";
import type { MatchState } from "../../core/poker/hand.ts";
import { without } from "../../core/poker/holdings.ts";
import type { Random } from "../../core/poker/random.ts";
import { finishBoard } from "../../core/solver/cards/deals.ts";
import type { PublicState } from "../../core/solver/policy.ts";

interface Target extends PublicState {
  /** Each hand deals the next of these to the player who is to act. */
  readonly holdings: readonly (readonly Card[])[];
}

/**
 * Asks a player what it would do in one state, many times over. Each hand is dealt with that state's cards and led to
 * it by playing the state's own actions, whatever the player answers on the way. After its answer, everyone checks or
 * folds.
 */
export async function answersAt(
  game: Game,
  target: Target,
  player: Player,
  terms: { hands: number; random: Random; signal: AbortSignal },
): Promise<Action[]> {
  const { moves } = target.betting;
  const answers: Action[] = [];
  const scripted = ({ betting }: MatchState): Action =>
    betting.moves.length < moves.length
      ? actionOf(game, moves[betting.moves.length])
      : checkOrFold(game, betting);
  const led: Player = {
    see: (state) => player.see?.(state, game),
    observe: (state) => player.observe?.(state, game),
    async decide(state) {
      const answer = await player.decide(state, game);
      if (state.betting.moves.length !== moves.length) return scripted(state);
      answers.push(answer);
      return answer;
    },
  };
  const dealer = new Dealer({
    format: matchFormat(game, terms.hands, { fixedPositions: true }),
    deal: (hand) => dealAround(game, target, hand, terms.random),
  });
  await playMatch(
    dealer,
    game.blinds.map((_, seat) => (seat === target.betting.actor ? led : { decide: scripted })),
    { signal: terms.signal },
  );
  return answers;
}

/** A deal with the state's own cards, and the rest at random. */
function dealAround(game: Game, { betting, board, holdings }: Target, hand: number, random: Random): Deal {
  const own = holdings[hand % holdings.length];
  const unseen: number[] = [];
  const count = boardSize(game) - board.length + (game.players - 1) * game.holeCards;
  finishBoard(unseen, 0, count, without(deckOf(game), [...own, ...board]), random);
  return {
    hole: game.blinds.map((_, each) => (each === betting.actor ? own : unseen.splice(0, game.holeCards))),
    board: [...board, ...unseen],
  };
}
