// Who is dealt in, and where the blinds and the button go. The big blind moves to the next player, always. The small
// blind goes to the seat that had the big one, and the button to the seat that had the small one, even if these are empty.
import { MAX_PLAYERS, UNLIMITED_STACK } from "../poker/game.ts";
import { type Blinds, houseHoldem } from "../poker/holdem.ts";
import type { Setup } from "../poker/setup.ts";
import type { Account, BlindSeats, Books } from "./ledger.ts";

interface Sitter {
  readonly player: number;
  readonly seat: number;
  readonly owesBlind: boolean;
}

interface Layout extends BlindSeats {
  readonly button: number;
  readonly dealtIn: readonly Sitter[];
}

/** A hand that is about to be dealt, and the books with the blinds moved on. */
export interface Dealing {
  readonly setup: Setup;
  readonly books: Books;
}

/** Sets up a hand among the `ready` players, who are at least two, seated and have chips. Some may have to wait. */
export function moveButton(books: Books, ready: readonly number[], blinds: Blinds, hand: number): Dealing {
  const sitters = books.accounts.flatMap(({ seat, owesBlind }, player) =>
    seat !== null && ready.includes(player) ? { player, seat, owesBlind } : [],
  );
  const last = books.blindSeats;
  const { small, big, button, dealtIn } = last === null ? firstLayout(sitters) : nextLayout(sitters, last);
  const inOrder = clockwiseAfter(button, dealtIn);
  const players = inOrder.map(({ player }) => player);
  const seats = inOrder.map(({ seat }) => seat);
  // Chips beyond the largest stack that a game may have stay out of the hand.
  const stacks = players.map((player) => Math.min(books.accounts[player].stack, UNLIMITED_STACK));
  const game = houseHoldem(stacks, blinds, { deadSmallBlind: !seats.includes(small) });
  const accounts = books.accounts.map((account, player): Account => {
    if (players.includes(player))
      return { ...account, owesBlind: false, firstHand: account.firstHand ?? hand };
    const { seat } = account;
    const wasPassed = last !== null && seat !== null && (seat === big || isBetween(last.big, seat, big));
    return wasPassed ? { ...account, owesBlind: true } : account;
  });
  return {
    setup: { game, seats, players, button, smallBlind: blinds.smallBlind },
    books: { accounts, blindSeats: { small, big } },
  };
}

/** As in an ACPC match, the lowest seat has position 0. */
function firstLayout(sitters: readonly Sitter[]): Layout {
  const inOrder = clockwiseAfter(MAX_PLAYERS - 1, sitters);
  return fullLayout(sitters, inOrder[sitters.length === 2 ? 0 : 1].seat);
}

function nextLayout(sitters: readonly Sitter[], { small: button, big: small }: BlindSeats): Layout {
  const big = clockwiseAfter(small, sitters)[0].seat;
  // Someone who has sat down between the button and the small blind waits a hand, or they would act before the blinds.
  const dealtIn = sitters.filter(
    ({ seat, owesBlind }) => seat === big || !(owesBlind || isBetween(button, seat, small)),
  );
  // Nobody is kept waiting if there would be no hand without them.
  if (dealtIn.length < 2) return fullLayout(sitters, big);
  return dealtIn.length === 2 ? fullLayout(dealtIn, big) : { small, big, button, dealtIn };
}

/** A layout with nothing dead. Heads-up, the button posts the small blind. */
function fullLayout(dealtIn: readonly Sitter[], big: number): Layout {
  const [, small, button = small] = clockwiseAfter(big, dealtIn)
    .map(({ seat }) => seat)
    .reverse();
  return { small, big, button, dealtIn };
}

/** In the order of play, ending with the seat `from` itself. */
function clockwiseAfter(from: number, sitters: readonly Sitter[]): Sitter[] {
  return sitters.toSorted((a, b) => stepsTo(from, a.seat) - stepsTo(from, b.seat));
}

function isBetween(from: number, seat: number, to: number): boolean {
  return stepsTo(from, seat) < stepsTo(from, to);
}

/** From 1, for the next seat, to a whole lap. Seats that the table lacks change no order, so it counts as the largest. */
function stepsTo(from: number, to: number): number {
  return ((to - from + MAX_PLAYERS - 1) % MAX_PLAYERS) + 1;
}
