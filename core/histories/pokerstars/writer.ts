// Hand histories in the style of PokerStars, which players' trackers read.
import { anteOf, roundBase } from "../../poker/bet-sizes.ts";
import { isShowdown, potOf } from "../../poker/betting.ts";
import { type Card, makeCards } from "../../poker/cards.ts";
import { bigBlind, boardSize, deckOf, type Game, liveStack, UNLIMITED_STACK } from "../../poker/game.ts";
import type { Hand } from "../../poker/hand.ts";
import { handName } from "../../poker/hand-names.ts";
import { calledBets, finalPot, handValues, payoffsOf } from "../../poker/payoffs.ts";
import { bigBlindPosition, type Setup, smallBlindPosition } from "../../poker/setup.ts";
import { fitsPhh, phhOrder } from "../phh/game.ts";

export interface HandFacts {
  /** Trackers skip a hand whose number they have seen, in any match. */
  readonly id: number;
  readonly table: string;
  /** How many seats the table has, empty ones included. */
  readonly tableSize: number;
  readonly at: Date;
  /** By position. */
  readonly names: readonly string[];
  /** The position whose history this is. Without one, every player's cards are given as dealt. */
  readonly hero: number | null;
  /** The level counts from 1. */
  readonly tournament?: { readonly id: number; readonly level: number };
}

const STREETS = ["HOLE CARDS", "FLOP", "TURN", "RIVER"];
/** Stands for a stack without a limit, in big blinds. No limit hand can use a twentieth of it. */
const DEEP_STACK = 1000;
const ALL_IN = " and is all-in";

/** Whether the game is one that PokerStars deals: hold'em with a full deck, and a small and a big blind. */
export function fitsPokerStars(game: Game): boolean {
  if (!fitsPhh(game) || deckOf(game).length !== 52 || anteOf(game) > 0) return false;
  const [small, big] = blindPositions(game).map((position) =>
    position === null ? 0 : game.blinds[position],
  );
  return small > 0 && small < big && game.blinds.filter((blind) => blind > 0).length === 2;
}

/** A name that cannot be taken for the text around it. */
export function pokerStarsName(name: string): string {
  return name.replace(/[\s\p{Cc}:[\]()*']/gu, "_");
}

/** One finished hand, of a game that `fitsPokerStars` or is under house rules. */
export function makePokerStarsHand(setup: Setup, hand: Hand, facts: HandFacts): string {
  const { game, seats } = setup;
  const { names, hero } = facts;
  const bySeat = [...names.keys()].sort((a, b) => seats[a] - seats[b]);
  const stackOf = (position: number): number =>
    game.betting === "limit" && game.stacks[position] === UNLIMITED_STACK
      ? DEEP_STACK * bigBlind(game)
      : game.stacks[position];
  const dealt = bySeat.filter(
    (position) => hand.hole[position].length > 0 && (hero ?? position) === position,
  );
  return [
    ...headerLines(setup, facts),
    ...bySeat.map(
      (position) => `Seat ${seats[position] + 1}: ${names[position]} (${stackOf(position)} in chips)`,
    ),
    ...postLines(game, names, bySeat),
    `*** ${STREETS[0]} ***`,
    ...dealt.map((position) => `Dealt to ${names[position]} ${cardList(hand.hole[position])}`),
    ...playLines(game, hand, names),
    ...resultLines(setup, hand, names, bySeat),
    "\n\n",
  ].join("\n");
}

function headerLines(setup: Setup, { id, table, tableSize, at, tournament }: HandFacts): string[] {
  const { game, seats, smallBlind, button = seats[phhOrder(game)[game.players - 1]] } = setup;
  const stakes =
    game.betting === "limit"
      ? [game.raiseSizes[0], game.raiseSizes[2]]
      : [smallBlind ?? game.blinds[blindPositions(game)[0] ?? 0], bigBlind(game)];
  const title = `Hold'em ${game.betting === "limit" ? "Limit" : "No Limit"}`;
  const terms = tournament
    ? `Tournament #${tournament.id}, Freeroll  ${title} - Level ${romanNumeral(tournament.level)}`
    : title;
  const time = at.toISOString().slice(0, 19).replaceAll("-", "/").replace("T", " ");
  const [name, kind] = tournament ? [`${tournament.id} 1`, ""] : [pokerStarsName(table), " (Play Money)"];
  return [
    `PokerStars Hand #${id}: ${terms} (${stakes.join("/")}) - ${time} UTC`,
    `Table '${name}' ${tableSize}-max${kind} Seat #${button + 1} is the button`,
  ];
}

/** No tournament reaches level 90, since the blinds double every two levels. */
function romanNumeral(number: number): string {
  const tens = ["", "X", "XX", "XXX", "XL", "L", "LX", "LXX", "LXXX"];
  const ones = ["", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"];
  return tens[Math.floor(number / 10)] + ones[number % 10];
}

/** The small blind's is null if it is dead. */
function blindPositions(game: Game): [small: number | null, big: number] {
  if (game.rules === "house") return [smallBlindPosition(game), bigBlindPosition(game)];
  const [first, second] = phhOrder(game);
  return game.players === 2 ? [second, first] : [first, second];
}

function postLines(game: Game, names: readonly string[], bySeat: readonly number[]): string[] {
  const [small, big] = blindPositions(game);
  const post = (position: number | null, what: string, chips: readonly number[] | undefined): string[] => {
    if (position === null || !chips?.[position]) return [];
    const left = liveStack(game, position) - (chips === game.blinds ? chips[position] : 0);
    return [`${names[position]}: posts ${what} ${chips[position]}${left === 0 ? ALL_IN : ""}`];
  };
  return [
    ...bySeat.flatMap((position) => post(position, "the ante", game.antes)),
    ...post(small, "small blind", game.blinds),
    ...post(big, "big blind", game.blinds),
  ];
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
      Math.max(bigBlind(game), ...spent),
      roundBase(game, betting, round),
      move.spent - spent[move.position],
    ];
    const raise = bet > base ? `raises ${move.spent - bet} to ${move.spent - base}` : `bets ${paid}`;
    const words = { fold: "folds", call: paid > 0 ? `calls ${paid}` : "checks", raise }[move.type];
    lines.push(
      `${names[move.position]}: ${words}${move.spent === liveStack(game, move.position) ? ALL_IN : ""}`,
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
  { game, seats }: Setup,
  hand: Hand,
  names: readonly string[],
  bySeat: readonly number[],
): string[] {
  const { betting, hole, board } = hand;
  const values = handValues(hand);
  const called = calledBets(betting);
  const won = payoffsOf(hand).map((payoff, position) =>
    Number((payoff + called[position] + (game.antes?.[position] ?? 0)).toFixed(2)),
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
    ...bySeat.flatMap((position) =>
      won[position] > 0 ? `${names[position]} collected ${won[position]} from pot` : [],
    ),
    ...(hand.shown ?? []).map((position) => `${names[position]}: shows ${cardList(hole[position])}`),
    "*** SUMMARY ***",
    `Total pot ${finalPot(betting)} | Rake ${Number(rake.toFixed(2))}`,
    ...(betting.round > 0 ? [`Board ${cardList(board.slice(0, boardSize(game, betting.round)))}`] : []),
    ...bySeat.map((position) => `Seat ${seats[position] + 1}: ${names[position]} ${fate(position)}`),
  ];
}

function cardList(cards: readonly Card[]): string {
  return `[${cards.map((card) => makeCards([card])).join(" ")}]`;
}
