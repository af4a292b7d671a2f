// Hand histories in the style of PokerStars, which players' trackers read.
import { anteOf, roundBase } from "../../poker/bet-sizes.ts";
import { isShowdown, potOf } from "../../poker/betting.ts";
import { type Card, makeCards } from "../../poker/cards.ts";
import { bigBlind, boardSize, deckOf, type Game, UNLIMITED_STACK } from "../../poker/game.ts";
import type { Hand } from "../../poker/hand.ts";
import { handName } from "../../poker/hand-names.ts";
import { finalPot, handValues, payoffsOf } from "../../poker/payoffs.ts";
import { fitsPhh, phhOrder } from "../phh/game.ts";

export interface HandFacts {
  /** Trackers skip a hand whose number they have seen, in any match. */
  readonly id: number;
  readonly table: string;
  readonly at: Date;
  /** By position: the name, and the chair, counted from 0. */
  readonly names: readonly string[];
  readonly chairs: readonly number[];
  /** The position whose history this is. Without one, every player's cards are given as dealt. */
  readonly hero: number | null;
}

const STREETS = ["HOLE CARDS", "FLOP", "TURN", "RIVER"];
/** Stands for a stack without a limit, in big blinds. No limit hand can use a twentieth of it. */
const DEEP_STACK = 1000;

/** Whether the game is one that PokerStars deals: hold'em with a full deck, and a small and a big blind. */
export function fitsPokerStars(game: Game): boolean {
  if (!fitsPhh(game) || deckOf(game).length !== 52 || anteOf(game) > 0) return false;
  const [small, big] = blindPositions(game).map((position) => game.blinds[position]);
  return small > 0 && small < big && game.blinds.filter((blind) => blind > 0).length === 2;
}

/** A name that cannot be taken for the text around it. */
export function pokerStarsName(name: string): string {
  return name.replace(/[\s\p{Cc}:[\]()*']/gu, "_");
}

export function makePokerStarsHand(game: Game, hand: Hand, facts: HandFacts): string {
  const { names, chairs, hero } = facts;
  const [small, big] = blindPositions(game);
  const stakes =
    game.betting === "limit"
      ? [game.raiseSizes[0], game.raiseSizes[2]]
      : [game.blinds[small], game.blinds[big]];
  const time = facts.at.toISOString().slice(0, 19).replaceAll("-", "/").replace("T", " ");
  const button = phhOrder(game)[game.players - 1];
  const byChair = [...names.keys()].sort((a, b) => chairs[a] - chairs[b]);
  const stackOf = (position: number): number =>
    game.betting === "limit" && game.stacks[position] === UNLIMITED_STACK
      ? DEEP_STACK * bigBlind(game)
      : game.stacks[position];
  const dealt = byChair.filter(
    (position) => hand.hole[position].length > 0 && (hero ?? position) === position,
  );
  return [
    `PokerStars Hand #${facts.id}: Hold'em ${game.betting === "limit" ? "Limit" : "No Limit"} (${stakes.join("/")}) - ${time} UTC`,
    `Table '${pokerStarsName(facts.table)}' ${game.players}-max (Play Money) Seat #${chairs[button] + 1} is the button`,
    ...byChair.map(
      (position) => `Seat ${chairs[position] + 1}: ${names[position]} (${stackOf(position)} in chips)`,
    ),
    `${names[small]}: posts small blind ${game.blinds[small]}`,
    `${names[big]}: posts big blind ${game.blinds[big]}`,
    `*** ${STREETS[0]} ***`,
    ...dealt.map((position) => `Dealt to ${names[position]} ${cardList(hand.hole[position])}`),
    ...playLines(game, hand, names),
    ...resultLines(game, hand, facts, byChair),
    "\n\n",
  ].join("\n");
}

function blindPositions(game: Game): number[] {
  const [first, second] = phhOrder(game);
  return game.players === 2 ? [second, first] : [first, second];
}

function playLines(game: Game, { betting, board }: Hand, names: readonly string[]): string[] {
  const lines: string[] = [];
  const spent = [...game.blinds];
  let round = 0;
  const dealUpTo = (last: number): void => {
    for (; round < last; round++) {
      const earlier = board.slice(0, boardSize(game, round));
      const cards = [earlier, board.slice(earlier.length, boardSize(game, round + 1))].filter(
        ({ length }) => length > 0,
      );
      lines.push(`*** ${STREETS[round + 1]} *** ${cards.map(cardList).join(" ")}`);
    }
  };
  for (const move of betting.moves) {
    dealUpTo(move.round);
    const [bet, base, paid] = [
      Math.max(...spent),
      roundBase(game, betting, round),
      move.spent - spent[move.position],
    ];
    const raise = bet > base ? `raises ${move.spent - bet} to ${move.spent - base}` : `bets ${paid}`;
    const words = { fold: "folds", call: paid > 0 ? `calls ${paid}` : "checks", raise }[move.type];
    lines.push(
      `${names[move.position]}: ${words}${move.spent === game.stacks[move.position] ? " and is all-in" : ""}`,
    );
    spent[move.position] = move.spent;
  }
  const uncalled = potOf(betting) - finalPot(betting);
  if (uncalled > 0)
    lines.push(`Uncalled bet (${uncalled}) returned to ${names[spent.indexOf(Math.max(...spent))]}`);
  dealUpTo(betting.round);
  return lines;
}

function resultLines(
  game: Game,
  hand: Hand,
  { names, chairs }: HandFacts,
  byChair: readonly number[],
): string[] {
  const { betting, hole, board } = hand;
  const values = handValues(hand);
  const called = betting.spent.toSorted((a, b) => b - a)[1];
  const won = payoffsOf(hand).map((payoff, position) =>
    Number((payoff + Math.min(betting.spent[position], called)).toFixed(2)),
  );
  const shown = isShowdown(betting) ? phhOrder(game).filter((position) => !betting.folded[position]) : [];
  const shows = (position: number): boolean => values[position] >= 0 && hole[position].length > 0;
  const rake = hand.rake?.reduce((sum, chips) => sum + chips) ?? 0;
  const fate = (position: number): string => {
    if (betting.folded[position]) {
      const round = betting.moves.findLast((move) => move.position === position)?.round;
      return `folded ${["before Flop", "on the Flop", "on the Turn", "on the River"][round ?? 0]}`;
    }
    if (shown.length === 0) return `collected (${won[position]})`;
    if (!shows(position)) return won[position] > 0 ? `collected (${won[position]})` : "mucked";
    return `showed ${cardList(hole[position])} and ${won[position] > 0 ? `won (${won[position]})` : "lost"} with ${handName(values[position])}`;
  };
  return [
    ...(shown.length > 0 ? ["*** SHOW DOWN ***"] : []),
    ...shown.map((position) =>
      shows(position)
        ? `${names[position]}: shows ${cardList(hole[position])} (${handName(values[position])})`
        : `${names[position]}: ${won[position] > 0 ? "doesn't show hand" : "mucks hand"}`,
    ),
    ...byChair.flatMap((position) =>
      won[position] > 0 ? `${names[position]} collected ${won[position]} from pot` : [],
    ),
    "*** SUMMARY ***",
    `Total pot ${finalPot(betting)} | Rake ${Number(rake.toFixed(2))}`,
    ...(betting.round > 0 ? [`Board ${cardList(board.slice(0, boardSize(game, betting.round)))}`] : []),
    ...byChair.map((position) => `Seat ${chairs[position] + 1}: ${names[position]} ${fate(position)}`),
  ];
}

function cardList(cards: readonly Card[]): string {
  return `[${cards.map((card) => makeCards([card])).join(" ")}]`;
}
