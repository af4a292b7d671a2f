import { bettingOf, unreadable } from "../records/found.ts";
import { currencyIn, PLAY_MONEY, parseMoney, TOURNAMENT_CHIPS } from "../records/money.ts";
import { type Heading, timeIn } from "../records/record.ts";
import type { TextSite } from "../text/site.ts";

const HEADER = /^Winamax Poker - (.*) - HandId: #([\d-]+) - (.*?) \(([^()]*)\)(.*)/;

export const WINAMAX: TextSite = {
  start: /Winamax Poker - (?=.{0,300} HandId: #)/,
  heading,
  seat: /^Seat (\d{1,2}): (.*) \((\d[^()]*?)(?:, [^()]*)?\)$/,
  statesFees: true,
  winningsHoldUncalled: true,
};

function heading([header, table = ""]: readonly string[]): Heading {
  const match = HEADER.exec(header);
  if (match === null) throw unreadable("The header does not give the game and the stakes.");
  const [, kind, id, game, stakes, time] = match;
  const betting = bettingOf(game);
  // An ante comes before the blinds, and a limit game gives its small and big bets in their place.
  const [low, high = 0] = stakes.split("/").slice(-2).map(parseMoney);
  const isTournament = kind.startsWith("Tournament");
  const money = table.includes("(play money)") ? PLAY_MONEY : (currencyIn(stakes) ?? "EUR");
  return {
    site: "Winamax",
    id,
    table: /^Table:? '(.*)'/.exec(table)?.[1] ?? "",
    time: timeIn(time),
    betting,
    unit: isTournament ? TOURNAMENT_CHIPS : money,
    buyIn: /buyIn: (.{1,40}?) level/.exec(kind)?.[1] ?? "",
    smallBlind: betting === "limit" ? Math.floor(low / 2) : low,
    bigBlind: betting === "limit" ? low : high,
  };
}
