// Checks a hand's money: what went in must equal what came out, plus the fees.
import { quote } from "../../poker/errors.ts";
import { HandFault } from "./found.ts";
import { isCurrency, makeMoney, TOURNAMENT_CHIPS } from "./money.ts";

/** One player's money in a hand. */
export interface Account {
  readonly name: string;
  folded: boolean;
  /** Their bets, less any that nobody called. */
  live: number;
  /** Their antes and dead blinds. */
  dead: number;
  /** What nobody called, as we work it out, and what the site says that it gave back. */
  uncalled: number;
  returned: number;
  collected: number;
  /** What the house paid them outside the pot, less what they paid it. */
  fromHouse: number;
  cashedOut: boolean;
}

/** What a file says of the house's share. */
export interface Fees {
  /** Null if it does not say, and they must be worked out. */
  readonly stated: number | null;
  /** The whole pot, fees included, if it says. */
  readonly pot?: number;
  /** Whether its site is known to count an uncalled bet among the winnings. Otherwise the sums show it. */
  readonly winningsHoldUncalled?: boolean;
}

/** No house takes this much of a pot, so winnings that fall further short must mean something else. */
const MOST_RAKE = 0.25;

/** Gives the fees, and leaves in each account's `collected` only what was won from the pot. */
export function settle(accounts: readonly Account[], added: number, fees: Fees, unit: string): number {
  const money = (amount: number): string => makeMoney(amount, unit);
  let pot = added;
  let paid = 0;
  let winners = 0;
  /** The uncalled bets that may be hidden in the winnings. */
  let hidden = 0;
  for (const account of accounts) {
    const extra = account.returned - account.uncalled;
    if (extra > 0 && (account.collected === 0 || extra > account.live))
      throw unbalanced(
        `${quote(account.name)} gets back ${money(account.returned)}, but ${money(account.uncalled)} was not called.`,
      );
    // Some converters give a winner their whole last bet back, and count that much less as won.
    if (extra > 0) [account.collected, account.returned] = [account.collected + extra, account.uncalled];
    pot += account.live + account.dead;
    paid += account.collected;
    hidden += hiddenIn(account);
    if (account.collected > 0) winners++;
  }

  const most = unit === TOURNAMENT_CHIPS ? 0 : MOST_RAKE * pot;
  const fits = (rest: number): boolean =>
    fees.stated === null ? rest >= 0 && rest <= most : rest === fees.stated;
  let rest = pot - paid;
  if (hidden > 0 && fits(rest + hidden) && (fees.winningsHoldUncalled || !fits(rest))) {
    for (const account of accounts) account.collected -= hiddenIn(account);
    rest += hidden;
  }
  const error = rest - (fees.stated ?? 0);
  const winner = accounts.find(({ collected }) => collected % 100 !== 0);
  // Chips that were split exactly, as the ACPC splits them, were rounded to be written down.
  if (winner !== undefined && !isCurrency(unit) && Math.abs(error) < winners) {
    winner.collected += error;
    rest -= error;
  }
  // The house keeps the pots that a player who cashed out would have won.
  const forfeits = error > 0 && fees.pot === pot && accounts.some(({ cashedOut }) => cashedOut);
  if (!fits(rest) && !forfeits) {
    const taken = fees.stated === null ? "" : ` and the fees are ${money(fees.stated)}`;
    throw unbalanced(
      `The hand does not add up: ${money(pot)} goes in, but ${money(paid)} is paid out${taken}.`,
    );
  }
  for (const account of accounts) checkClaim(account, accounts, added, money);
  return fees.stated ?? rest;
}

function hiddenIn({ uncalled, returned, collected }: Account): number {
  return collected >= uncalled - returned ? uncalled - returned : 0;
}

/** A player can win no more from each other player's bets than they bet themselves. */
function checkClaim(
  { name, folded, live, collected }: Account,
  accounts: readonly Account[],
  added: number,
  money: (amount: number) => string,
): void {
  if (collected === 0) return;
  if (folded) throw unbalanced(`${quote(name)} collects ${money(collected)} after folding.`);
  const alone = accounts.every((other) => other.folded || other.live <= live);
  const most = accounts.reduce((sum, other) => sum + other.dead + Math.min(other.live, live), added);
  if (!alone && collected > most)
    throw unbalanced(`${quote(name)} collects ${money(collected)}, but can win only ${money(most)}.`);
}

function unbalanced(reason: string): HandFault {
  return new HandFault("unbalanced", reason);
}
