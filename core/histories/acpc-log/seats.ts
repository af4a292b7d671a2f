import { quote } from "../../poker/errors.ts";
import type { Game } from "../../poker/game.ts";
import type { Hand } from "../../poker/hand.ts";
import { rotatedSetup } from "../../poker/setup.ts";
import { LOG_PRECISION } from "./check.ts";
import { type LoggedHand, type LogHeader, makeValue, type Provenance, type Scores } from "./format.ts";

/** A run of hands among the same players. A header, a `SCORE` line or other names end it. */
export interface LogMatch {
  readonly header: LogHeader | null;
  readonly game: Game;
  /** By seat. */
  readonly names: readonly string[];
  readonly fixedPositions: boolean;
}

export interface LogEntry extends Provenance {
  /** One object for all the hands of a match. */
  readonly match: LogMatch;
  readonly hand: Hand;
  /** By position, the seat that held it. */
  readonly seats: readonly number[];
  /** By position. They are exact, where the log's are rounded. */
  readonly payoffs: readonly number[];
}

/** How long hands wait for a `SCORE` line to tell apart players who all have one name. */
const MAX_HELD_HANDS = 10_000;

/** One guess at who sat where, and the totals that follow from it. */
interface Seating {
  readonly match: LogMatch;
  readonly totals: number[];
}

/**
 * Finds who holds which seat. A log does not say whether the button moved, so both seatings are followed, and
 * hands are held back, until the names or the `SCORE` line rule one out.
 */
export class SeatFinder {
  readonly header: LogHeader | null;
  /** The number that the next hand should have. */
  nextNumber = 0;
  #inOrder = true;
  #hands = 0;
  /** The moving button comes first, and is the one taken when nothing decides. */
  #seatings: Seating[];
  #held: LoggedHand[] = [];
  readonly #emit: (entry: LogEntry) => void;

  constructor(header: LogHeader | null, game: Game, first: LoggedHand, emit: (entry: LogEntry) => void) {
    this.header = header;
    this.#emit = emit;
    this.#seatings = [false, true].map((fixedPositions) => {
      const names = [...first.names];
      for (const [position, seat] of dueSeats({ game, fixedPositions }, first.hand).entries()) {
        names[seat] = first.names[position];
      }
      return { match: { header, game, names, fixedPositions }, totals: names.map(() => 0) };
    });
  }

  /** Takes the next hand, or gives false if other players played it. */
  add(logged: LoggedHand): boolean {
    const { match } = this.#seatings[0];
    const fitting = this.#seatings.filter((seating) => fits(seating.match, logged));
    if (fitting.length === 0 && seatsOf(match, logged).some((seat) => seat >= match.game.players))
      return false;
    this.#seatings = fitting.length > 0 ? fitting : [this.#seatings[0]];
    for (const { match, totals } of this.#seatings) {
      const seats = seatsOf(match, logged);
      for (let position = 0; position < seats.length; position++)
        totals[seats[position]] += logged.values[position];
    }
    this.#inOrder &&= logged.hand.number === this.nextNumber;
    this.nextNumber = logged.hand.number + 1;
    this.#held.push(logged);
    if (++this.#hands > MAX_HELD_HANDS || this.#seatings.length === 1) this.release();
    return true;
  }

  /** Gives out the hands that were held back, under the likeliest seating. */
  release(): void {
    const { match } = this.#seatings[0];
    for (const logged of this.#held) {
      const { hand, values: payoffs, occasion, anonymous } = logged;
      this.#emit({ match, hand, seats: seatsOf(match, logged), payoffs, occasion, anonymous });
    }
    this.#held = [];
  }

  /**
   * Ends the match with its `SCORE` line. Gives null if that agrees with the hands, or else how it differs, and
   * whether missing or repeated hands may explain it.
   */
  close(score: Scores): { readonly sentence: string; readonly explained: boolean } | null {
    const agreeing = this.#seatings.find(({ match, totals }) =>
      playersNamed([...match.names], score.names).every(
        (seat, at) => Math.abs(totals[seat] - score.values[at]) < LOG_PRECISION * this.#hands,
      ),
    );
    if (agreeing !== undefined && this.#held.length > 0) this.#seatings = [agreeing];
    this.release();
    if (agreeing === this.#seatings[0]) return null;
    const { names } = this.#seatings[0].match;
    const whole = this.#inOrder && this.#hands === this.header?.hands;
    const stranger = score.names.find((name) => !names.includes(name));
    if (stranger !== undefined) {
      const sentence = `The SCORE line names ${quote(stranger)}, but the hands were played by ${quote(names.join("|"), 200)}.`;
      return { sentence, explained: !whole };
    }
    const [stated, due] = [score.values, this.#seatings[0].totals].map((chips) =>
      chips.map(makeValue).join("|"),
    );
    const fault = `The SCORE line gives ${stated}, but the hands add up to ${due}.`;
    if (agreeing !== undefined) {
      const cause = "Positions were fixed, which the hands of players with one name do not show.";
      return { sentence: `${fault} ${cause} Give each a name of its own.`, explained: false };
    }
    return { sentence: fault, explained: !whole };
  }
}

function dueSeats(
  { game, fixedPositions }: Pick<LogMatch, "game" | "fixedPositions">,
  hand: Hand,
): readonly number[] {
  return rotatedSetup(game, fixedPositions ? 0 : hand.number).seats;
}

function fits(match: LogMatch, { hand, names }: LoggedHand): boolean {
  return dueSeats(match, hand).every((seat, position) => match.names[seat] === names[position]);
}

/**
 * The seats of a hand, by position. They follow from its number or, if the hands have been renumbered, from the
 * players' names.
 */
function seatsOf(match: LogMatch, logged: LoggedHand): readonly number[] {
  return fits(match, logged) ? dueSeats(match, logged.hand) : playersNamed([...match.names], logged.names);
}

/**
 * Gives the place in `roster` of each of a match's names, and adds to it those that it lacks. Players who share
 * a name stay apart: the second of that name in one match is taken for the second of that name in another.
 */
export function playersNamed(roster: string[], names: readonly string[]): number[] {
  const players: number[] = [];
  for (const name of names) {
    const found = roster.findIndex((known, player) => known === name && !players.includes(player));
    players.push(found >= 0 ? found : roster.push(name) - 1);
  }
  return players;
}
