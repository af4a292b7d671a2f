import type { Player } from "../../core/dealer/play.ts";
import { rewindBetting } from "../../core/poker/betting.ts";
import { parseCards } from "../../core/poker/cards.ts";
import { PokerError, pokerError } from "../../core/poker/errors.ts";
import { boardSize, type Game } from "../../core/poker/game.ts";
import { type Hand, matchStateOf } from "../../core/poker/hand.ts";
import { makeSlumbotAction, parseSlumbotBetting } from "../../core/poker/notation/slumbot.ts";
import { makeHand, parseHand } from "../../core/poker/notation/state.ts";
import { payoffsOf } from "../../core/poker/payoffs.ts";
import type { ServerState, SlumbotServer } from "./server.ts";

export interface ServedHand {
  readonly hand: Hand;
  readonly position: number;
  /** The part of the winnings that the server puts down to luck, if it says. */
  readonly baseline: number | null;
}

/** Plays one hand, and shows the player every state of it, as an ACPC dealer would. */
export async function playHand(
  game: Game,
  server: SlumbotServer,
  player: Player,
  number: number,
): Promise<ServedHand> {
  let shown = 0;
  for (let state = await server.newHand(); ;) {
    const hand = readHand(game, state, number);
    const { client_pos: position, winnings } = state;
    const { moves, actor } = hand.betting;
    for (; shown < moves.length + (actor === null ? 0 : 1); shown++) {
      const betting = rewindBetting(game, hand.betting, shown);
      const earlier = { ...hand, betting, board: hand.board.slice(0, boardSize(game, betting.round)) };
      // A hand that was left unfinished may come again, with turns that the player is not to answer now.
      if (betting.actor !== position || shown === moves.length)
        player.see?.(matchStateOf(game, earlier, position), game);
    }
    const seen = matchStateOf(game, hand, position);
    if (actor === null) {
      const payoff = payoffsOf(hand)[position];
      if (winnings !== payoff)
        throw new Error(
          `The server paid ${winnings} for a hand that is worth ${payoff}: ${makeHand(game, hand)}`,
        );
      player.observe?.(seen, game);
      return { hand, position, baseline: state.baseline_winnings ?? null };
    }
    if (actor !== position) throw new Error(`The server stopped at its own turn: ${makeHand(game, hand)}`);
    state = await server.act(makeSlumbotAction(game, hand.betting, await player.decide(seen, game)));
  }
}

function readHand(game: Game, state: ServerState, number: number): Hand {
  try {
    const betting = parseSlumbotBetting(game, state.action);
    const [own, theirs, board] = [state.hole_cards, state.bot_hole_cards ?? [], state.board].map((cards) =>
      parseCards(cards.join("")),
    );
    if (own.length === 0) throw pokerError("invalid_state", "It has no hole cards.");
    // Reading it back checks the cards against the rules.
    return parseHand(
      game,
      makeHand(game, {
        number,
        betting,
        board,
        hole: state.client_pos === 0 ? [own, theirs] : [theirs, own],
      }),
    );
  } catch (error) {
    throw error instanceof PokerError
      ? new Error(`The server sent an impossible state. ${error.message}`)
      : error;
  }
}
