import type { Blinds } from "../poker/holdem.ts";
import { moveButton } from "./button.ts";
import type { HouseFormat } from "./house.ts";
import { type Books, cashOut, NEW_ACCOUNT, payHand, sitDown } from "./ledger.ts";

/** A tournament at one table. Someone who sits out is still dealt in, and someone who leaves gives up their chips. */
export const TOURNAMENT: HouseFormat = {
  honour(books, { wishes, stack }, inHand) {
    if (books.blindSeats === null) {
      const accounts = wishes.map(({ seat }, player) => {
        const account = books.accounts[player] ?? NEW_ACCOUNT;
        return seat === null ? cashOut(account) : sitDown(account, seat, stack);
      });
      return { ...books, accounts };
    }
    const left = survivorsOf(books).filter(
      (player) => wishes[player].seat === null && !inHand.includes(player),
    );
    const accounts = withPlaces(books, byStack(books, left)).accounts.map((account, player) =>
      left.includes(player) ? cashOut(account) : account,
    );
    return { ...books, accounts };
  },

  next(books, { wishes, handNumber }, blinds) {
    const survivors = survivorsOf(books);
    if (survivors.length < 2) return "end";
    const people = survivors.map((player) => wishes[player]).filter(({ isBot }) => !isBot);
    const allSitOut = people.length > 0 && people.every(({ sitsOut }) => sitsOut);
    return allSitOut ? "wait" : moveButton(books, survivors, blinds, handNumber);
  },

  pay(books, setup, payoffs) {
    const paid = payHand(books, setup, payoffs);
    const out = setup.players.filter((player) => paid.accounts[player].stack === 0);
    return withPlaces(paid, byStack(books, out));
  },
};

/** The books of a tournament that is over, however it ended. Those who were still in are placed by their stacks. */
export function withFinalPlaces(books: Books): Books {
  return withPlaces(books, byStack(books, survivorsOf(books)));
}

/** The players who are still in. */
function survivorsOf({ accounts }: Books): number[] {
  return [...accounts.keys()].filter((player) => accounts[player].seated && accounts[player].place === null);
}

/** The largest stack first. Players with equal stacks keep their order. */
function byStack({ accounts }: Books, players: readonly number[]): number[] {
  return players.toSorted((a, b) => accounts[b].stack - accounts[a].stack);
}

/** Gives the last places that are still open to these survivors, of whom the first did best. */
function withPlaces(books: Books, out: readonly number[]): Books {
  const best = survivorsOf(books).length - out.length + 1;
  const accounts = books.accounts.map((account, player) =>
    out.includes(player) ? { ...account, place: best + out.indexOf(player) } : account,
  );
  return { ...books, accounts };
}

/**
 * The blinds at a level, counted from 0. They are 1, 1.5, 2, 3, 4, 6, 8... times the first, and stop rising once the
 * big blind is as large as all the `chips` in play.
 */
export function blindsAtLevel(first: Required<Blinds>, level: number, chips: number): Required<Blinds> {
  let times = 1;
  for (let reached = 1; reached <= level && first.bigBlind * times < chips; reached++)
    times = 2 ** Math.floor(reached / 2) * (reached % 2 === 1 ? 1.5 : 1);
  return {
    smallBlind: Math.floor(first.smallBlind * times),
    bigBlind: Math.ceil(first.bigBlind * times),
    ante: Math.floor(first.ante * times),
  };
}
