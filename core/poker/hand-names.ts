import { type Card, rankOf, suitOf } from "./cards.ts";
import { categoryOf, type HandValue, rankCards, ranksOf } from "./ranking.ts";

const RANK_NAMES = "two three four five six seven eight nine ten jack queen king ace".split(" ");
const SUIT_NAMES = ["clubs", "diamonds", "hearts", "spades"];

/** A card as it is spoken: "ace of spades". */
export function cardName(card: Card): string {
  return `${RANK_NAMES[rankOf(card)]} of ${SUIT_NAMES[suitOf(card)]}`;
}

/** A hand as players name it: "Two pair, kings and fours". */
export function handName(value: HandValue): string {
  const [first, second] = ranksOf(value).map((rank) => RANK_NAMES[rank]);
  switch (categoryOf(value)) {
    case "high card":
      return `${first[0].toUpperCase()}${first.slice(1)} high`;
    case "pair":
      return `Pair of ${plural(first)}`;
    case "two pair":
      return `Two pair, ${plural(first)} and ${plural(second)}`;
    case "three of a kind":
      return `Three ${plural(first)}`;
    case "straight":
      return `Straight, ${first} high`;
    case "flush":
      return `Flush, ${first} high`;
    case "full house":
      return `Full house, ${plural(first)} full of ${plural(second)}`;
    case "four of a kind":
      return `Four ${plural(first)}`;
    case "straight flush":
      return first === "ace" ? "Royal flush" : `Straight flush, ${first} high`;
  }
}

/** The rank by which a hand beats one of the same name, as it is spoken; null if their names differ. */
export function kickerOver(value: HandValue, beaten: HandValue): string | null {
  const theirs = ranksOf(beaten);
  const kicker = ranksOf(value).find((rank, index) => rank !== theirs[index]);
  return kicker === undefined || handName(value) !== handName(beaten) ? null : RANK_NAMES[kicker];
}

/** The five cards that give these cards their value, or all of them if there are fewer. */
export function bestFive(cards: readonly Card[]): Card[] {
  const value = rankCards(cards);
  let best = [...cards];
  for (const card of cards) {
    const without = best.filter((other) => other !== card);
    if (without.length >= 5 && rankCards(without) === value) best = without;
  }
  return best;
}

function plural(rank: string): string {
  return rank === "six" ? "sixes" : `${rank}s`;
}
