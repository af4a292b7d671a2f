// Random hands under house rules, such as an evening deals.
import { moveButton } from "../../core/formats/button.ts";
import { NEW_ACCOUNT } from "../../core/formats/ledger.ts";
import { applyAction, CALL, FOLD, legalActions, raiseTo, startBetting } from "../../core/poker/betting.ts";
import { shuffler } from "../../core/poker/deal.ts";
import { boardSize, MAX_PLAYERS } from "../../core/poker/game.ts";
import { mucksOf } from "../../core/poker/mucking.ts";
import { randomBelow } from "../../core/poker/random.ts";

/** Any players in any seats. Some are short of the ante or a blind, and the small blind or the button may be dead. */
export function randomHouseSetup(random) {
  const below = (limit) => randomBelow(random, limit);
  const seats = [...Array(MAX_PLAYERS).keys()];
  for (let left = below(MAX_PLAYERS - 1); left > 0; left--) seats.splice(below(seats.length), 1);
  const accounts = seats.map((seat) => ({ ...NEW_ACCOUNT, seat, stack: 1 + below(below(5) ? 400 : 15) }));
  const big = below(MAX_PLAYERS);
  const books = { accounts, blindSeats: { big, small: (big + MAX_PLAYERS - 1) % MAX_PLAYERS } };
  return moveButton(books, [...seats.keys()], { smallBlind: 5, bigBlind: 10, ante: below(4) }, 0).setup;
}

/** Under house rules, beaten hands are mucked. */
export function playedAtRandom(game, random) {
  const betting = startBetting(game);
  while (betting.actor !== null) {
    const { fold, raise } = legalActions(game, betting);
    const choice = randomBelow(random, 10);
    const size = raise && Math.min(raise.max, raise.min + randomBelow(random, choice === 0 ? raise.max : 9));
    applyAction(game, betting, raise && choice < 2 ? raiseTo(game, size) : fold && choice < 5 ? FOLD : CALL);
  }
  const { hole, board } = shuffler(game)(random);
  const hand = { number: 7, betting, hole, board: board.slice(0, boardSize(game, betting.round)) };
  const mucked = game.rules === "house" ? mucksOf(game, hand) : [];
  return mucked.length > 0 ? { ...hand, mucked } : hand;
}
