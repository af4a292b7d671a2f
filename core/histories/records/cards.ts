import { type Card, RANKS, SUITS } from "../../poker/cards.ts";
import { quote } from "../../poker/errors.ts";
import { unreadable } from "./found.ts";

/** The ways to write each suit. The last is its symbol after a spreadsheet has taken UTF-8 for Windows-1252. */
const SUIT_NAMES = [
  ["♣", "â™£"],
  ["♦", "â™¦"],
  ["♥", "â™¥"],
  ["♠", "â™"],
].map((names, suit) => [SUITS[suit], SUITS[suit].toUpperCase(), ...names]);

const CARDS = new Map<string, Card>();
for (let card = 0; card < 52; card++) {
  const rank = RANKS[card >> 2];
  for (const suit of SUIT_NAMES[card & 3]) {
    CARDS.set(rank + suit, card);
    if (rank === "T") CARDS.set(`10${suit}`, card);
  }
}

/** Reads cards with spaces or commas between them, such as `Ah Td` or `A♥, 10♦`. Those that are hidden are left out. */
export function parseCardList(text: string): Card[] {
  const cards: Card[] = [];
  for (const word of text.split(/[\s,]+/)) {
    const card = CARDS.get(word);
    if (card !== undefined) cards.push(card);
    else if (!/^(?:XX|\?\?|)$/i.test(word)) throw unreadable(`${quote(word)} is not a card${hintFor(word)}.`);
  }
  return cards;
}

function hintFor(word: string): string {
  return word.endsWith("?")
    ? ". Its suit was lost when the file was saved in an encoding without suits"
    : ". Cards are read in English only";
}
