import {
  bettingAfter,
  CALL,
  FOLD,
  legalActions,
  nearestLegal,
  potOf,
  raiseTo,
  startBetting,
} from "../../core/poker/betting.ts";
import { boardSize, deckOf } from "../../core/poker/game.ts";
import { combinations, without } from "../../core/poker/holdings.ts";
import { makeHand } from "../../core/poker/notation/state.ts";
import { payoffsOf } from "../../core/poker/payoffs.ts";

/** Calls `visit` with every hand that these policies, by position, can play, and with its probability. */
export function everyHand(game, policies, visit, number = 0) {
  function dealHoles(hole, chance) {
    if (hole.length === game.players)
      return play({ number, betting: startBetting(game), hole, board: [] }, chance);
    const holes = combinations(without(deckOf(game), hole.flat()), game.holeCards);
    for (const cards of holes) dealHoles([...hole, cards], chance / holes.length);
  }
  function play(hand, chance) {
    const { betting, hole, board } = hand;
    if (board.length < boardSize(game, betting.round)) {
      const count = game.boardCards.find((_, round) => boardSize(game, round) > board.length);
      const deals = combinations(without(deckOf(game), [...hole.flat(), ...board]), count);
      for (const cards of deals)
        play({ ...hand, board: [...board, ...cards.toReversed()] }, chance / deals.length);
    } else if (betting.actor === null) {
      visit(hand, chance);
    } else {
      for (const { action, probability } of policies[betting.actor].choices(hand, hole[betting.actor]))
        if (probability > 0)
          play({ ...hand, betting: bettingAfter(game, betting, action) }, chance * probability);
    }
  }
  dealHoles([], 1);
}

/** The exact means and variances of a player's chips and AIVAT estimates against a known player, over both positions. */
export function sumAivat(game, aivat, knownPolicy, policy, number = 0) {
  const sums = { chips: 0, estimate: 0, chipSquares: 0, estimateSquares: 0, hands: 0 };
  for (const position of [0, 1]) {
    const policies = position === 0 ? [policy, knownPolicy] : [knownPolicy, policy];
    const estimates = new Map();
    const add = (hand, chance) => {
      const seen = { ...hand, hole: hand.hole.map((cards, at) => (at === position ? cards : [])) };
      const key = makeHand(game, seen);
      if (!estimates.has(key)) estimates.set(key, aivat.estimate(seen, position) ?? Number.NaN);
      const [chips, estimate] = [payoffsOf(hand)[position], estimates.get(key)];
      sums.chips += (chance * chips) / 2;
      sums.estimate += (chance * estimate) / 2;
      sums.chipSquares += (chance * chips ** 2) / 2;
      sums.estimateSquares += (chance * estimate ** 2) / 2;
      sums.hands++;
    };
    everyHand(game, policies, add, number);
  }
  return {
    ...sums,
    chipVariance: sums.chipSquares - sums.chips ** 2,
    estimateVariance: sums.estimateSquares - sums.estimate ** 2,
  };
}

/** Bets a tenth, 0.87 and 2.6 times the pot, which no trained tree has. How often depends on its cards. */
export function oddBettor(game) {
  return {
    choices({ betting }, hole) {
      const { fold, raise } = legalActions(game, betting);
      const high = hole[0] >= 44;
      const part = [high ? 0.87 : 0.1, 2.6, 0.1][(betting.round + betting.roundRaises) % 3];
      const bet = nearestLegal(game, betting, raiseTo(game, betting.bet + Math.round(part * potOf(betting))));
      const betChance = raise === null || betting.roundRaises > 1 ? 0 : high ? 0.6 : 0.25;
      const foldChance = fold && !high ? 0.3 : 0;
      return [
        { action: FOLD, probability: foldChance },
        { action: CALL, probability: 1 - betChance - foldChance },
        { action: bet, probability: betChance },
      ];
    },
  };
}
