// The hand histories of 888poker, which has also been called Pacific Poker and Cassava, and of its other brands.
import { bettingOf, unreadable } from "../records/found.ts";
import { currencyIn, PLAIN_CHIPS, PLAY_MONEY, parseMoney, TOURNAMENT_CHIPS } from "../records/money.ts";
import { type Heading, timeOf } from "../records/record.ts";
import type { TextSite } from "../text/site.ts";

const START = /\*{5} ((?:888|Cassava|Pacific|LuckyAce)[^*]{0,40}) Hand History for Game (\d+)/;
const TERMS = /^([^/]*)\/(.*?) Blinds (.*?)(?: - \*\*\*(?: (\d\d) (\d\d) (\d{4}) (\d\d):(\d\d):(\d\d))?.*)?$/;

export const POKER_888: TextSite = {
  start: START,
  heading,
  seat: /^Seat (\d{1,2}): (.*) \( ([^()]*) \)$/,
  statesFees: false,
  winningsHoldUncalled: false,
};

function heading([header, terms = "", table = ""]: readonly string[]): Heading {
  const [, brand = "", id = ""] = START.exec(header) ?? [];
  const match = TERMS.exec(terms);
  if (match === null) throw unreadable("The header does not give the game and the stakes.");
  const [, small, big, game, day, month, year, ...clock] = match;
  const isTournament = table.startsWith("Tournament #");
  // Ontario's site deals in Canadian dollars, and writes them as the others write American ones.
  const currency = brand.includes(".ca") ? "CAD" : (currencyIn(small) ?? PLAIN_CHIPS);
  return {
    site: "888poker",
    id,
    table: table.replace(/^Table |(?: \d+ Max)? \([^()]*\)$/g, ""),
    time: timeOf([year, month, day, ...clock]),
    betting: bettingOf(game),
    unit: isTournament
      ? TOURNAMENT_CHIPS
      : /\((?:Practice|Play)[^()]*\)$/.test(table)
        ? PLAY_MONEY
        : currency,
    buyIn: /^Tournament #\d+ (.{1,40}?)(?: - Table| \d+ Max| \()/.exec(table)?.[1] ?? "",
    smallBlind: parseMoney(small),
    bigBlind: parseMoney(big),
  };
}
