import { asPlayer } from "../../core/bots/bot.ts";
import { createBot } from "../../core/bots/create.ts";
import { Dealer } from "../../core/dealer/dealer.ts";
import { seededDeals } from "../../core/dealer/decks.ts";
import { playMatch } from "../../core/dealer/play.ts";
import { houseHoldem } from "../../core/poker/holdem.ts";
import { quickRandom } from "../../core/poker/quick-random.ts";
import { randomBelow } from "../../core/poker/random.ts";

const SEATS = 5;
export const BUY_IN = 60;

/**
 * A made-up format in which no two hands in a row have the same stacks or the same players. Stacks carry over, and the
 * blinds and antes rise. After each hand, whoever is broke and whoever has sat longest get up, and everyone who has
 * asked for a seat takes an empty one. With fewer than two seated, the table waits. `meanwhile` gives the last hand,
 * and the numbers of the players who have asked.
 */
function merryGoRound(hands, meanwhile) {
  return {
    players: 0,
    nextSetup(handNumber) {
      if (handNumber >= hands) return "end";
      const { previous, requests } = meanwhile();
      // The dealer first asks before it has reported the hand that has just ended.
      if ((previous?.hand.number ?? -1) < handNumber - 1) return "wait";
      const bySeat = new Array(SEATS).fill(null);
      const { players = [], seats, game } = previous?.setup ?? {};
      for (const [position, player] of players.entries()) {
        const stack = game.stacks[position] + previous.payoffs[position];
        if (stack > 0 && player !== Math.min(...players)) bySeat[seats[position]] = { player, stack };
      }
      for (const player of requests) bySeat[bySeat.lastIndexOf(null)] = { player, stack: BUY_IN };
      const order = bySeat.map((_, step) => (handNumber + step) % SEATS).filter((seat) => bySeat[seat]);
      if (order.length < 2) return "wait";
      const level = 1 + Math.floor(handNumber / 10);
      return {
        game: houseHoldem(
          order.map((seat) => bySeat[seat].stack),
          { smallBlind: level, bigBlind: 2 * level, ante: level },
        ),
        seats: order,
        players: order.map((seat) => bySeat[seat].player),
      };
    },
  };
}

/** The most players that it deals in. */
export const FULL_TABLE = houseHoldem(new Array(SEATS).fill(BUY_IN), { smallBlind: 1, bigBlind: 2 });

/** Has bots play the format to its end, with newcomers arriving at random. `wrap` may stand between each and the dealer. */
export async function playEvening(count, seed, wrap = (player, _number) => player) {
  const random = quickRandom(seed);
  const bots = await Promise.all(
    Array.from({ length: SEATS * count }, (_, number) =>
      createBot(["call", "random", "shark", "fold"][number % 4], FULL_TABLE),
    ),
  );
  const players = bots.map((bot, number) =>
    wrap(
      asPlayer(bot, () => random),
      number,
    ),
  );
  const hands = [];
  const deals = seededDeals(FULL_TABLE, seed);
  let [arrived, waits, seated, requests] = [0, 0, 0, []];
  const arrive = () => {
    if (seated + requests.length < SEATS) requests.push(arrived++);
  };
  const dealer = new Dealer({
    format: merryGoRound(count, () => ({ previous: hands.at(-1), requests })),
    deal(number, setup) {
      // All who had asked are in this hand, and at least one of its players will get up after it.
      [seated, requests] = [setup.players.length - 1, []];
      for (let more = randomBelow(random, 4); more > 0; more--) arrive();
      return deals(number);
    },
  });
  while (!dealer.finished) {
    waits++;
    requests.push(arrived++);
    dealer.dealIfReady();
    await playMatch(dealer, players, {
      onHand(hand, payoffs, setup) {
        hands.push({ hand, payoffs, setup });
        dealer.dealIfReady();
      },
    });
  }
  return { dealer, hands, waits };
}
