import { type Betting, isShowdown } from "../betting.ts";
import { type Card, makeCards, parseCards, rankOf, suitOf } from "../cards.ts";
import { type PokerError, pokerError, quote } from "../errors.ts";
import { boardSize, type Game } from "../game.ts";
import { type Ending, endingOf, type Hand, type MatchState } from "../hand.ts";
import { makeBetting, parseBetting } from "./action.ts";

/** Prints `<number>:<betting>:<cards>`, the part that `MATCHSTATE` and `STATE` lines share. */
export function makeHand(game: Game, hand: Hand): string {
  let cards = makeCards(hand.hole[0]);
  for (let position = 1; position < game.players; position++) cards += `|${makeCards(hand.hole[position])}`;
  for (let round = 0, dealt = 0; round <= hand.betting.round; round++) {
    if (round > 0) cards += "/";
    cards += makeCards(hand.board.slice(dealt, dealt + game.boardCards[round]));
    dealt += game.boardCards[round];
  }
  return `${hand.number}:${makeBetting(game, hand.betting)}:${cards}`;
}

/** Reads `<number>:<betting>:<cards>`, and checks that the game allows it. */
export function parseHand(game: Game, text: string): Hand {
  return readHand(game, text, []);
}

/** As `parseHand`, for a hand that may have had a muck or a rake. */
export function parseEndedHand(game: Game, text: string, ending: Ending): Hand {
  const { mucked, shown, rake } = ending;
  const hand = readHand(game, text, mucked ?? []);
  if (mucked === undefined && shown === undefined && rake === undefined) return hand;
  return { ...hand, ...endingOf(ending) };
}

function readHand(game: Game, text: string, mucked: readonly number[]): Hand {
  const fields = text.split(":", 4);
  if (fields.length !== 3 || !/^\d{1,10}$/.test(fields[0])) {
    throw pokerError(
      "invalid_state",
      `${quote(text)} is not a hand number, betting and cards, with colons between.`,
    );
  }
  const betting = parseBetting(game, fields[1]);
  if (
    mucked.some(
      (at, index) => !isShowdown(betting) || betting.folded[at] !== false || mucked.indexOf(at) < index,
    )
  )
    throw pokerError("invalid_state", "Only a player who is in the showdown can muck, and only once.");
  const { hole, board } = parseDealt(game, betting, fields[2], mucked);
  return { number: Number(fields[0]), betting, hole, board };
}

/** Prints a `MATCHSTATE` line, without its line end. */
export function makeMatchState(game: Game, state: MatchState): string {
  return `MATCHSTATE:${state.position}:${makeHand(game, state)}`;
}

/** Reads a `MATCHSTATE` line, and checks that the game allows it. */
export function parseMatchState(game: Game, line: string): MatchState {
  const head = /^MATCHSTATE:(\d{1,2}):/.exec(line);
  if (head === null) throw pokerError("invalid_state", `${quote(line)} is not a MATCHSTATE line.`);
  const position = Number(head[1]);
  if (position >= game.players) {
    throw pokerError("invalid_state", `A game for ${game.players} players has no position ${position}.`);
  }
  const { number, betting, hole, board } = parseHand(game, line.slice(head[0].length));
  if (hole[position].length === 0)
    throw pokerError("invalid_state", "The state lacks the player's own hole cards.");
  return { position, number, betting, hole, board };
}

function parseDealt(
  game: Game,
  betting: Betting,
  text: string,
  mucked: readonly number[],
): Pick<Hand, "hole" | "board"> {
  const [first, ...later] = text.split("/", game.rounds + 1);
  const hole = first.split("|", game.players + 1).map(parseCards);
  if (hole.length !== game.players) {
    throw pokerError(
      "invalid_state",
      `The game has ${game.players} players, but the cards ${quote(text)} do not.`,
    );
  }
  // The first round's board follows the last hole cards with no separator.
  const last = hole[game.players - 1];
  const byRound = [last.splice(last.length - game.boardCards[0]), ...later.map(parseCards)];
  const board: Card[] = [];
  for (const [round, cards] of byRound.entries()) {
    if (round > betting.round || cards.length !== game.boardCards[round])
      throw wrongBoard(game, betting, text);
    board.push(...cards);
  }
  if (board.length !== boardSize(game, betting.round)) throw wrongBoard(game, betting, text);
  const contested = isShowdown(betting) && betting.remaining - mucked.length > 1;
  for (const [position, cards] of hole.entries()) {
    const mayHide =
      cards.length === 0 && (betting.folded[position] || !contested || mucked.includes(position));
    if (cards.length !== game.holeCards && !mayHide) {
      throw pokerError(
        "invalid_state",
        `Position ${position} shows ${cards.length} hole cards; the game deals ${game.holeCards}.`,
      );
    }
  }
  checkDeck(game, board.concat(...hole));
  return { hole, board };
}

function wrongBoard(game: Game, betting: Betting, text: string): PokerError {
  const sizes = game.boardCards.slice(0, betting.round + 1).join(", ");
  return pokerError(
    "invalid_state",
    `The board in ${quote(text, 80)} does not fit rounds that deal ${sizes} cards.`,
  );
}

/** Throws unless the game can deal all these cards at once. */
export function checkDeck(game: Game, cards: readonly Card[]): void {
  for (const [index, card] of cards.entries()) {
    if (rankOf(card) < 13 - game.ranks || suitOf(card) < 4 - game.suits) {
      throw pokerError("invalid_state", `${makeCards([card])} is not in the game's deck.`);
    }
    if (cards.indexOf(card) < index)
      throw pokerError("invalid_state", `${makeCards([card])} is dealt twice.`);
  }
}
