// PokerStars' hand histories, and those of the sites and converters that copy them, such as GGPoker.
import { bettingOf, unreadable } from "../records/found.ts";
import { currencyIn, PLAY_MONEY, parseMoney, TOURNAMENT_CHIPS } from "../records/money.ts";
import { type Heading, timeIn } from "../records/record.ts";
import type { TextSite } from "../text/site.ts";

/** By the words that start a header, in lower case: the site. */
const SITES: Readonly<Record<string, string>> = {
  pokerstars: "PokerStars",
  "run it once poker": "Run It Once",
  "full tilt": "Full Tilt",
  pokerbros: "PokerBros",
  pokermaster: "PokerMaster",
  pppoker: "PPPoker",
  ggpoker: "GGPoker",
  poker: "GGPoker",
};

const START = new RegExp(
  `(${Object.keys(SITES)
    .join("|")
    .replace(/poker$/, "(?<![a-z] ?)poker(?= Hand)")})(?: Zoom| Rush| Home Game)? (?:Hand|Game) #(\\w+):`,
  "i",
);
/** Two amounts with a slash between them, and what follows them in their brackets, such as a currency. */
const STAKES = /[( ]([^\s\d(/]{0,3}\d[\d.,]*)[^\s\d(/)]{0,3}\/([^\s\d(/]{0,3}\d[\d.,]*)([^()]*)/;
/** The last words that name a game. A tournament's own name, which may name another, comes before them. */
const GAME =
  /^.*(?=(?<!\+ |Split |Swap )\bHold['’]?em |6\+ Hold|Split Hold|Swap Hold|Omaha|\bPLO|Stud|Razz|Draw|Badugi|Courchevel|ShortDeck|Fusion)/i;

export const POKERSTARS: TextSite = {
  start: START,
  heading,
  seat: /^Seat (\d{1,2}): (.*) \(([^()]*?) in chips[^()]*\)/,
  statesFees: true,
  winningsHoldUncalled: false,
};

function heading([header, table = ""]: readonly string[]): Heading {
  const [start, site, id] = START.exec(header) ?? [];
  const rest = header.slice(start?.length);
  const dated = rest.search(/ - \d{4}[/-]\d/);
  const terms = termsOf(dated < 0 ? rest : rest.slice(0, dated));
  return {
    site: SITES[site?.toLowerCase() ?? ""],
    id: id ?? "",
    table: /^Table (?:ID )?'(.*)'/.exec(table)?.[1] ?? "",
    time: timeIn(rest.slice(Math.max(0, dated))),
    betting: terms.betting,
    unit: terms.unit !== TOURNAMENT_CHIPS && table.includes("(Play Money)") ? PLAY_MONEY : terms.unit,
    buyIn: terms.buyIn,
    smallBlind: terms.smallBlind,
    bigBlind: terms.bigBlind,
  };
}

type Terms = Pick<Heading, "betting" | "unit" | "buyIn" | "smallBlind" | "bigBlind">;

/** Most hands have the same terms as the one before. */
let last: { readonly text: string; readonly terms: Terms } | undefined;

function termsOf(text: string): Terms {
  if (last?.text !== text) last = { text, terms: parseTerms(text) };
  return last.terms;
}

/** Reads the part of a header that lies between the hand's number and its time. */
function parseTerms(text: string): Terms {
  const before = GAME.exec(text)?.[0] ?? "";
  const game = text.slice(before.length);
  const betting = bettingOf(game);
  const stakes = STAKES.exec(game);
  if (stakes === null) throw unreadable("The header does not give the stakes.");
  const [low, high] = [parseMoney(stakes[1]), parseMoney(stakes[2])];
  const isTournament = /Tournament #/i.test(before);
  const buyIn = /(?:[^\s\d+]?\d[\d.,]*\+)+[^\s\d]?\d[\d.]*|[$€£¥₹]\d[\d.,]*\d?[KM]?|Freeroll/.exec(
    before.replace(/^.*?#\d+,/, ""),
  );
  const code = /\b(?!CAP)[A-Z]{3}\b/.exec(stakes[3])?.[0];
  return {
    betting,
    unit: isTournament ? TOURNAMENT_CHIPS : (code ?? currencyIn(stakes[0].split("/")[0]) ?? PLAY_MONEY),
    buyIn: isTournament ? (buyIn?.[0].replace(/[.,]$/, "") ?? "") : "",
    // A limit game's header gives its small and big bets.
    smallBlind: betting === "limit" ? Math.floor(low / 2) : low,
    bigBlind: betting === "limit" ? low : high,
  };
}
